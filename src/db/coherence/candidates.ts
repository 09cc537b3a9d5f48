import type { Row } from '../../core/model/row';
import { cached } from '../../core/support/cache';
import type { LinkedRows } from './link';

/** Some rows that may be parents. */
export type CandidateList = Pick<LinkedRows, 'length' | 'at'>;

const NONE: readonly Row[] = [];
/** A call that makes a few rows looks no further than this while it finds any, so that its cost does not grow with a table. */
const FIRST_ROWS = 200;

/** The rows of a pool, grouped by the row of a scope that they belong to. It keeps up with a pool that grows. */
export class ScopeIndex {
  /** The scope's rows that have any, in the order in which they were first seen. */
  readonly entries: unknown[] = [];
  private readonly groups: Map<unknown, Row[]> = new Map<unknown, Row[]>();
  private length: number = 0;

  /** `read` gives each row's scope, and the row that it offers as a parent. */
  constructor(
    private readonly rows: CandidateList,
    private readonly read: (row: Row) => readonly [entry: unknown, parent: Row | undefined],
    private readonly isBrief: boolean,
  ) {
    this.extend(isBrief ? FIRST_ROWS : Infinity);
  }

  /** With undefined, gives the rows that belong to no row of the scope. */
  within(entry: unknown): readonly Row[] {
    if (!this.isBrief || (entry !== undefined && !this.groups.has(entry))) this.extend(Infinity);
    return this.groups.get(entry) ?? NONE;
  }

  private extend(limit: number): void {
    for (; this.length < Math.min(limit, this.rows.length); this.length++) {
      const row = this.rows.at(this.length);
      const [entry, parent] = row ? this.read(row) : [];
      if (!parent) continue;
      if (entry !== undefined && !this.groups.has(entry)) this.entries.push(entry);
      cached(this.groups, entry, () => []).push(parent);
    }
  }
}
