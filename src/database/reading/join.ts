import { invalidArgument } from '../../errors/errors';
import { show } from '../../errors/show';
import { deepClone } from '../../model/instances/clone';
import { entryOf } from '../../model/sameness';
import type { Row } from '../../model/table';
import { cached } from '../../support/cache';
import { isArray } from '../../support/guards';
import type { Store } from '../storage/store';
import { checkColumns } from '../writing/rows';

export interface JoinSide {
  readonly store: Store;
  readonly on: unknown;
}

/** A hash join, in the order of the left table and then of the right. Null matches nothing. */
export function joinRows(left: JoinSide, right: JoinSide, keepUnmatched: boolean): [Row, Row | null][] {
  const [leftRows, rightRows] = [left, right].map(({ store }) =>
    store.rows.filter((row) => row !== undefined),
  ) as [Row[], Row[]];
  const [leftEntry, rightEntry] = [entryReader(left), entryReader(right)];
  const byEntry = new Map<unknown, Row[]>();
  for (const row of rightRows) cached(byEntry, rightEntry(row), () => []).push(row);
  byEntry.delete(undefined);
  return leftRows.flatMap((row) => {
    const matches = byEntry.get(leftEntry(row)) ?? (keepUnmatched ? [null] : []);
    return matches.map((match): [Row, Row | null] => [deepClone(row), deepClone(match)]);
  });
}

function entryReader({ store, on }: JoinSide): (row: Row) => unknown {
  if (typeof on === 'string') {
    checkColumns(store.schema, [on]);
    return (row) => entryOf([row[on]]);
  }
  if (typeof on !== 'function')
    throw invalidArgument(
      `Cannot join ${store.schema.name} on ${show(on)}.\nPass a column's name, or a function of the row.`,
    );
  return (row) => {
    const value = (on as (row: Row) => unknown)(deepClone(row));
    return entryOf(isArray(value) ? value : [value]);
  };
}
