import { invalidArgument } from '../../../core/errors/errors';
import { listOf, show } from '../../../core/errors/show';
import type { Row } from '../../../core/model/row';
import { singleEntry } from '../../../core/model/sameness';
import { isAbsent, isObject, isPlainObject } from '../../../core/support/guards';
import { refusePromise } from '../refuse-promise';
import type { TableData } from '../storage/table-data';
import { checkComparable, indexedSlots, matcher } from './criteria';

/** A stored row and its place. */
export interface Found {
  readonly slot: number;
  readonly row: Row;
}

/** The rows that a filter takes, in the order added, from those stored when it starts. */
export function select(
  store: TableData,
  filter: unknown,
  purpose: 'first' | 'all' | 'write' = 'all',
): Found[] {
  const limit = purpose === 'first' ? 1 : Infinity;
  const isCriteria = isPlainObject(filter);
  if (!isCriteria && typeof filter !== 'function') {
    throw invalidArgument(
      `Cannot filter ${store.schema.name} by ${show(filter)}.\nPass a function, or values such as { name: 'Ann' }.`,
    );
  }
  const takes = isCriteria
    ? matcher(store, filter, purpose === 'write')
    : (row: Row): unknown => refusePromise((filter as (row: Row) => unknown)(store.copy(row)));
  const slots = isCriteria ? indexedSlots(store, filter) : undefined;
  // A predicate may write to the table, so it runs over a copy of the list.
  const rows = isCriteria ? store.rows : [...store.rows];
  const found: Found[] = [];
  for (let index = 0; index < (slots ?? rows).length && found.length < limit; index++) {
    const slot = slots ? slots[index]! : index;
    const row = rows[slot];
    if (row !== undefined && takes(row)) found.push({ slot, row });
  }
  return found;
}

export function findByKey(store: TableData, key: unknown): Row | undefined {
  const { name, key: group } = store.schema;
  if (group === undefined)
    throw invalidArgument(`${name} has no key.\nMark a property with @Key(), or use find.`);
  const { properties } = group;
  const index = store.uniqueIndex(group);
  const entry = properties.length === 1 ? singleEntry(key) : undefined;
  const slot = index.slots.get(entry ?? (isObject(key) ? index.entry(key) : undefined));
  if (slot !== undefined) return store.rows[slot];

  // Not there, or not a key at all: '1' for 1 would otherwise look like a missing row.
  const values = entry === undefined && isObject(key) ? key : { [properties[0]!]: key };
  if (properties.some((column) => isAbsent(values[column]))) {
    const wanted = properties.length > 1 ? `an object with ${listOf(properties)}` : `its ${properties[0]}`;
    throw invalidArgument(`Cannot look up ${show(key)} in ${name}.\nPass ${wanted}.`);
  }
  for (const column of properties) checkComparable(store, column, values[column]);
  return undefined;
}
