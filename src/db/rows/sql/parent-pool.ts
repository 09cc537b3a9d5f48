import { entryOf } from '../../../core/model/sameness';
import type { Row } from '../../../core/model/table';
import { cached } from '../../../core/support/cache';
import type { ParentRows } from '../parent-chooser';
import { comparable } from './comparable';
import type { SqlTable } from './sql-table';

interface PoolIndex {
  length: number;
  readonly groups: Map<unknown, Row[]>;
}

const NONE: readonly Row[] = [];

/** The keys of the rows that a foreign key may refer to. */
export class ParentPool implements ParentRows {
  private readonly indices: Map<string, PoolIndex> = new Map<string, PoolIndex>();

  constructor(
    private readonly table: SqlTable,
    readonly rows: Row[] = [],
  ) {}

  get size(): number {
    return this.rows.length;
  }

  /** Those that have these values. */
  matching(values: Row): readonly Row[] {
    const names = Object.keys(values);
    if (names.length === 0) return this.rows;
    const entry = (row: Row): unknown =>
      entryOf(names.map((name) => comparable(row[name], this.table.column(name).values)));
    const index = cached(this.indices, names.join('\0'), () => ({
      length: 0,
      groups: new Map<unknown, Row[]>(),
    }));
    for (; index.length < this.rows.length; index.length++) {
      const row = this.rows[index.length]!;
      cached(index.groups, entry(row), () => []).push(row);
    }
    return index.groups.get(entry(values)) ?? NONE;
  }
}
