import type { TableModel } from '../schema/table';
import type { RowRequest } from './row-request';

/** The tables that a call has yet to fill, and how many rows each is to get. */
export class RowPlan {
  /** The tables that are left, in the order in which they are filled. */
  readonly left: Map<TableModel, number> = new Map<TableModel, number>();
  /** The tables whose size the caller has fixed, so that no parent may be added to them. */
  readonly closed: Set<TableModel> = new Set<TableModel>();

  /** Adds the tables that have a count, in this order. */
  add(order: readonly TableModel[], counts: ReadonlyMap<TableModel, number>): void {
    for (const table of order) if (counts.has(table)) this.left.set(table, counts.get(table)!);
  }

  /** How many rows a table may still be given as the parents of others. */
  roomIn(table: TableModel): number {
    return this.closed.has(table) ? 0 : (this.left.get(table) ?? Infinity);
  }

  /** Rows that are made early, as parents, count towards those that were asked for. */
  take(table: TableModel, count: number): void {
    if (this.left.has(table)) this.left.set(table, this.left.get(table)! - count);
  }
}

export function countsOf(requests: readonly RowRequest[]): Map<TableModel, number> {
  return new Map(requests.map(({ table, count }) => [table, count]));
}
