import { setAt } from '../../../core/support/properties';
import type { Row } from '../../../core/model/table';
import { cached } from '../../../core/support/cache';
import { isAbsent } from '../../../core/support/guards';
import { ParentPool } from '../sql/parent-pool';
import type { SqlForeignKey, SqlTable } from '../sql/sql-table';

/** A stored row that one call has made, or was given. */
export interface KnownRow {
  readonly table: SqlTable;
  /** It may have no more than the columns by which another row refers to it. */
  readonly row: Row;
  entity: object | undefined;
  /** The call made it, so no older row refers to it. */
  readonly isNew?: boolean;
}

/** The rows that one call can give as parents, in the order in which they are preferred. */
export class KnownRows {
  private readonly byRow: Map<Row, KnownRow> = new Map<Row, KnownRow>();
  private readonly pools: Map<SqlForeignKey, ParentPool> = new Map<SqlForeignKey, ParentPool>();

  add(known: KnownRow): KnownRow {
    this.byRow.set(known.row, known);
    for (const [foreignKey, pool] of this.pools) if (suits(known, foreignKey)) pool.rows.push(known.row);
    return known;
  }

  poolOf(foreignKey: SqlForeignKey): ParentPool {
    const rows = (): Row[] =>
      [...this.byRow.values()].filter((each) => suits(each, foreignKey)).map(({ row }) => row);
    return cached(this.pools, foreignKey, () => new ParentPool(foreignKey.target, rows()));
  }

  /** The parents that agree with these values of a child. */
  *agreeing(foreignKey: SqlForeignKey, child: Row): Generator<KnownRow, undefined> {
    for (const row of this.poolOf(foreignKey).matching(foreignKey.parentFor(child)))
      yield this.byRow.get(row)!;
  }

  /** The one that a child refers to. */
  parentOf(foreignKey: SqlForeignKey, child: Row): KnownRow | undefined {
    if (foreignKey.columns.some((name) => isAbsent(child[name]))) return undefined;
    const [row] = this.poolOf(foreignKey).matching(foreignKey.parentFor(child));
    return row && this.byRow.get(row);
  }
}

function suits({ table, row }: KnownRow, { target, targetColumns }: SqlForeignKey): boolean {
  return (
    (table === target || target.subtables.includes(table)) &&
    targetColumns.every((name) => !isAbsent(row[name]))
  );
}

/** Gives an object the values of a stored row. */
export function assignRow({ mapping }: SqlTable, entity: object, row: Row): object {
  for (const [name, { isVirtual, readPath, idPath, fromStored }] of mapping.properties) {
    const path = isVirtual ? idPath : readPath;
    if (path && row[name] !== undefined) setAt(entity, path, fromStored(row[name]));
  }
  return entity;
}
