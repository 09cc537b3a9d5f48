import { GENERATED } from '../../../core/generate/overrides/apply-override';
import { Delegate } from '../../../core/generate/overrides/delegate';
import { withoutExact } from '../../../core/generate/overrides/exact';
import type { Row } from '../../../core/model/table';
import { isAbsent, isObject, isPlainObject } from '../../../core/support/guards';
import { isPromise } from '../../../core/support/promises';
import { rowOf } from '../sql/row-maker';
import { requires } from '../sql/sql-foreign-key';
import type { SqlForeignKey, SqlTable } from '../sql/sql-table';
import type { Path } from '../sql/table-mapping';

/** What the caller gave for some foreign keys: a parent for each, and the values of their columns. */
export async function readGiven(
  table: SqlTable,
  foreignKeys: readonly SqlForeignKey[],
  givenAt: (path: Path | undefined) => unknown,
): Promise<{ parents: Map<SqlForeignKey, unknown>; values: Row }> {
  const read = (path: Path | undefined): unknown => {
    const given = givenAt(path);
    return given === GENERATED ? undefined : withoutExact(given);
  };
  const isInShorterKey = (name: string, foreignKey: SqlForeignKey): boolean =>
    table.references.some(
      ({ columns }) => columns.length < foreignKey.columns.length && columns.includes(name),
    );
  const [parents, values] = [new Map<SqlForeignKey, unknown>(), Object.create(null) as Row];
  for (const each of foreignKeys) {
    const parent = read(each.path);
    // A lazy relation is given a promise.
    parents.set(each, isPromise(parent) ? await parent : parent);
    for (const column of each.columns.map((name) => table.column(name))) {
      const { name, property } = column;
      const given = read(column.givenAt);
      // Where no property holds a parent, one of its columns may be given the parent itself.
      if ((isPlainObject(given) && column.values.kind !== 'json') || Delegate.from(given)) {
        if (!isInShorterKey(name, each)) parents.set(each, given);
      } else if (given !== undefined) values[name] = property!.toStored(given);
    }
  }
  return { parents, values };
}

/**
 * The order in which to make the parents that were given partial values, so that the later can share what the earlier
 * bring: first those that others require, and then those that name a parent of their own.
 */
export function inOrderOfMaking(
  foreignKeys: readonly SqlForeignKey[],
  parents: ReadonlyMap<SqlForeignKey, unknown>,
): SqlForeignKey[] {
  const required = ({ target }: SqlForeignKey): number =>
    foreignKeys.filter((other) => requires(target, other.target)).length;
  const namesParent = (each: SqlForeignKey): boolean => {
    const given = parents.get(each);
    const { target } = each;
    const paths = target.references.flatMap((own) => target.pathsOf(own));
    return isObject(given) && paths.some(([name]) => Object.hasOwn(given, name!));
  };
  return foreignKeys.toSorted(
    (a, b) => required(a) - required(b) || Number(namesParent(b)) - Number(namesParent(a)),
  );
}

/** Whether an object has the key that a row's columns hold, as when both a parent and its id are given. */
export function refersTo(
  { target, targetColumns, parentFor }: SqlForeignKey,
  row: Row,
  given: unknown,
): boolean {
  if (!isObject(given)) return false;
  const [key, wanted] = [rowOf(target, given, targetColumns), parentFor(row)];
  return targetColumns.every((name) => !isAbsent(key[name]) && key[name] === wanted[name]);
}
