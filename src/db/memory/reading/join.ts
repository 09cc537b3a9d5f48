import { invalidArgument } from '../../../core/errors/errors';
import { show } from '../../../core/errors/show';
import { deepClone } from '../../../core/model/instances/clone';
import type { Row } from '../../../core/model/row';
import { entryOf, singleEntry } from '../../../core/model/sameness';
import { cached } from '../../../core/support/cache';
import { ownClassOf } from '../../../core/support/class';
import { isAbsent, isArray, isDate, isObject } from '../../../core/support/guards';
import type { TableData } from '../storage/table-data';
import { checkReadable } from './criteria';

type JoinValues = readonly unknown[];

export interface JoinSide {
  readonly store: TableData;
  readonly on: unknown;
}

/** A hash join, in the order of the left table and then of the right. Null matches nothing. */
export function joinRows(left: JoinSide, right: JoinSide, keepUnmatched: boolean): [Row, Row | null][] {
  const [leftRows, rightRows] = [left, right].map(({ store }) =>
    store.rows.filter((row) => row !== undefined),
  ) as [Row[], Row[]];
  const [leftKeys, rightKeys] = [leftRows.map(keyReader(left)), rightRows.map(keyReader(right))];
  checkAlike(left, leftKeys, right, rightKeys);
  const byEntry = new Map<unknown, Row[]>();
  rightRows.forEach((row, index) => cached(byEntry, entryOf(rightKeys[index]!), () => []).push(row));
  byEntry.delete(undefined);

  return leftRows.flatMap((row, index) => {
    const matches = byEntry.get(entryOf(leftKeys[index]!)) ?? (keepUnmatched ? [null] : []);
    return matches.map((match): [Row, Row | null] => [deepClone(row), deepClone(match)]);
  });
}

/** Keys of unlike types never match, which would look as though no row had a partner. */
function checkAlike(
  left: JoinSide,
  leftKeys: readonly JoinValues[],
  right: JoinSide,
  rightKeys: readonly JoinValues[],
): void {
  const typesIn = (keys: readonly JoinValues[]): string[] => [
    ...new Set(keys.filter((key) => !key.some(isAbsent)).map((key) => key.map(typeOfValue).join(' and '))),
  ];
  const [one, other] = [typesIn(leftKeys), typesIn(rightKeys)];
  if (
    one.length === 0 ||
    other.length === 0 ||
    one.some((type) => other.includes(type) && !type.includes('object'))
  )
    return;
  const [first, second] = [left, right].map(
    ({ store, on }) => store.schema.name + (typeof on === 'string' ? `.${on}` : ''),
  );
  throw invalidArgument(
    `Cannot join ${first} with ${second}: a key of the type ${one[0]} never equals one of the type ${other[0]}.\nJoin on functions that give plain values of one type, such as (row) => String(row.id).`,
  );
}

function typeOfValue(value: unknown): string {
  return isObject(value) && singleEntry(value) !== undefined
    ? isDate(value)
      ? 'Date'
      : ArrayBuffer.isView(value)
        ? 'bytes'
        : ownClassOf(value)!.name
    : typeof value;
}

function keyReader({ store, on }: JoinSide): (row: Row) => JoinValues {
  if (typeof on === 'string') {
    checkReadable(store, on);
    return (row) => [row[on]];
  }
  if (typeof on !== 'function')
    throw invalidArgument(
      `Cannot join ${store.schema.name} on ${show(on)}.\nPass a column's name, or a function of the row.`,
    );
  return (row) => {
    const value = (on as (row: Row) => unknown)(deepClone(row));
    return isArray(value) ? value : [value];
  };
}
