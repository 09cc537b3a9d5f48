import type { ForeignKeyModel } from '../../../core/model/table';
import { ParentPool } from './parent-pool';
import type { SqlForeignKey, SqlTable } from './sql-table';
import type { SqlUnique } from './sql-unique';
import type { TableStatements } from './table-statements';
import { TableState } from './taken-values';

/** Reads what seeding must know of stored rows: the keys of parents, and the unique values that are taken. */
export class StoredTables {
  constructor(readonly statementsOf: (table: SqlTable) => TableStatements) {}

  async poolsOf(foreignKeys: readonly SqlForeignKey[]): Promise<Map<ForeignKeyModel, ParentPool>> {
    const pools = new Map<ForeignKeyModel, ParentPool>();
    for (const each of foreignKeys) pools.set(each, await this.poolOf(each));
    return pools;
  }

  async poolOf({ target, targetColumns }: SqlForeignKey): Promise<ParentPool> {
    const keys = await this.statementsOf(target).scan(targetColumns, 'own');
    return new ParentPool(
      target,
      keys.filter((key) => targetColumns.every((name) => key[name] !== null)),
    );
  }

  async stateOf(table: SqlTable, isTracked: (unique: SqlUnique) => boolean): Promise<TableState> {
    const state = new TableState(table, table.uniques.filter(isTracked));
    const columns = [...new Set(state.taken.flatMap((each) => each.columns))];
    for (const row of columns.length > 0 ? await this.statementsOf(table).scan(columns, 'all') : [])
      state.add(row);
    return state;
  }
}
