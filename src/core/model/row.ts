import { groupBy } from '../support/group-by';

/** Values by column. */
export type Row = Record<string, unknown>;

/** Whether two keys or constraints have a column in common. */
export function overlap(one: { readonly columns: readonly string[] }, other: typeof one): boolean {
  return one.columns.some((name) => other.columns.includes(name));
}

/**
 * The columns that several foreign keys hold, such as a tenant's id, each with the keys that hold it. The parents of
 * those keys must agree on the column's value.
 */
export function sharedColumns<Key>(
  keys: readonly Key[],
  columnsOfKey: (key: Key) => readonly string[],
): Map<string, Key[]> {
  const uses = keys.flatMap((key) => columnsOfKey(key).map((column) => ({ column, key })));
  const shared = [...groupBy(uses, ({ column }) => column)].filter(([, all]) => all.length > 1);
  return new Map(shared.map(([column, all]) => [column, all.map(({ key }) => key)]));
}

/** As `Object.assign`, but a column with no value leaves the row as it is. */
export function assignDefined(row: Row, values: Row): Row {
  for (const name in values) if (values[name] !== undefined) row[name] = values[name];
  return row;
}
