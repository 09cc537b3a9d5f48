import type { Row } from '../../core/model/row';
import { cached } from '../../core/support/cache';
import { comparableEntry } from '../schema/comparable';
import { assignRow } from '../schema/row-objects';
import type { ForeignKey, TableModel } from '../schema/table';

interface PoolIndex {
  length: number;
  readonly groups: Map<unknown, Row[]>;
}

const NONE: readonly Row[] = [];

/** The rows that a foreign key may refer to. Each has its key, and whichever other columns its children asked for. */
export class ParentPool {
  private readonly indices: Map<string, PoolIndex> = new Map<string, PoolIndex>();

  constructor(
    private readonly table: TableModel,
    private readonly rows: Row[] = [],
  ) {}

  /** The number of rows. */
  get size(): number {
    return this.rows.length;
  }

  /** The number of positions, which is greater than `size` where removed rows have left holes. */
  get length(): number {
    return this.rows.length;
  }

  /** The row at a position, or undefined for a hole. */
  at(position: number): Row | undefined {
    return this.rows[position];
  }

  /** How many holes there are from this position to the next row. */
  holesAt(_position: number): number {
    return 0;
  }

  add(row: Row): void {
    this.rows.push(row);
  }

  /** The rows that have these values. The first use of each set of columns builds an index. */
  matching(values: Row): readonly Row[] {
    const names = Object.keys(values);
    const entry = (row: Row): unknown => comparableEntry(this.table, row, names);
    const index = cached(this.indices, names.join('\0'), () => ({
      length: 0,
      groups: new Map<unknown, Row[]>(),
    }));
    for (; index.length < this.length; index.length++) {
      const row = this.at(index.length);
      if (row) cached(index.groups, entry(row), () => []).push(row);
    }
    return index.groups.get(entry(values)) ?? NONE;
  }
}

/** Every column of a foreign key's table, for rules that read their parents. */
export function allColumnsOf({ target }: ForeignKey): string[] {
  return target.definition.columns.map(({ name }) => name);
}

/** The object for the row of a pool that a child refers to. The pool must carry every column. */
export function parentIn(
  pool: ParentPool,
  { target, parentFor }: ForeignKey,
  child: Row,
): object | undefined {
  const [row] = pool.matching(parentFor(child));
  return row && assignRow(target, target.mapping.instance(), row);
}
