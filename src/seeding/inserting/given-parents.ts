import type { Row } from '../../model/table';
import { isAbsent, isObject } from '../../support/guards';
import { rowOf } from '../sql/row-maker';
import { requires } from '../sql/sql-foreign-key';
import type { SqlForeignKey } from '../sql/sql-table';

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
    return (
      isObject(given) &&
      each.target.references.some(({ path, columns }) =>
        [path, ...columns.map((name) => each.target.column(name).property?.path)].some(
          (one) => one && Object.hasOwn(given, one[0]!),
        ),
      )
    );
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
