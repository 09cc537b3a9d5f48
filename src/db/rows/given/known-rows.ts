import type { Row } from '../../../core/model/row';
import { cached } from '../../../core/support/cache';
import { isAbsent } from '../../../core/support/guards';
import type { ForeignKey } from '../../schema/table';
import { ParentPool } from '../parent-pool';
import type { KnownRow } from '../row-request';

/** The rows that one call can give as parents, in the order in which they are preferred. */
export class KnownRows {
  /** The rows of which only a key was known when they were added. */
  readonly unloaded: KnownRow[] = [];
  private readonly byRow: Map<Row, KnownRow> = new Map<Row, KnownRow>();
  private readonly pools: Map<ForeignKey, ParentPool> = new Map<ForeignKey, ParentPool>();

  add(known: KnownRow): KnownRow {
    if (this.byRow.has(known.row)) return known;
    if (!known.entity) this.unloaded.push(known);
    this.byRow.set(known.row, known);
    for (const [foreignKey, pool] of this.pools) if (suits(known, foreignKey)) pool.add(known.row);
    return known;
  }

  poolOf(foreignKey: ForeignKey): ParentPool {
    const rows = (): Row[] =>
      [...this.byRow.values()].filter((each) => suits(each, foreignKey)).map(({ row }) => row);
    return cached(this.pools, foreignKey, () => new ParentPool(foreignKey.target, rows()));
  }

  /** The parents that agree with these values of a child. */
  *agreeing(foreignKey: ForeignKey, child: Row): Generator<KnownRow, undefined> {
    for (const row of this.poolOf(foreignKey).matching(foreignKey.parentFor(child)))
      yield this.byRow.get(row)!;
  }

  /** The row that a child refers to. */
  parentOf(foreignKey: ForeignKey, child: Row): KnownRow | undefined {
    if (foreignKey.columns.some((name) => isAbsent(child[name]))) return undefined;
    const [row] = this.poolOf(foreignKey).matching(foreignKey.parentFor(child));
    return row && this.byRow.get(row);
  }
}

function suits({ table, row }: KnownRow, { target, targetColumns }: ForeignKey): boolean {
  return (
    (table === target || target.subtables.includes(table)) &&
    targetColumns.every((name) => !isAbsent(row[name]))
  );
}
