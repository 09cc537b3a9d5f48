import { GENERATED, isRule } from '../../../core/generate/overrides/apply-override';
import { withoutExact } from '../../../core/generate/overrides/exact';
import type { Row } from '../../../core/model/row';
import { isAbsent, isObject } from '../../../core/support/guards';
import { isPromise } from '../../../core/support/promises';
import { requires } from '../../schema/foreign-key';
import { hasKey, isParentIn, rowOf } from '../../schema/row-objects';
import type { ForeignKey, TableModel } from '../../schema/table';
import type { Path } from '../../schema/table-mapping';
import type { RowRules } from '../generate/row-rules';
import { ask, type Steps } from '../steps';

/** Tells what the caller gave at a path, or undefined. */
export type GivenAt = (path: Path | undefined) => unknown;

/** What a table's rules give, apart from those that are functions. */
export function constantsOf(rules: RowRules): GivenAt {
  return (path) => {
    const given = rules.at(path);
    return given === GENERATED || isRule(given) ? undefined : withoutExact(given);
  };
}

/** Whether a key is given something from which its value cannot be read at once, such as partial values or a promise. */
export function isGivenAParent(table: TableModel, foreignKey: ForeignKey, givenAt: GivenAt): boolean {
  const { path, namedBy, target, targetColumns } = foreignKey;
  const parent = givenAt(path);
  if (isObject(parent) && (isPromise(parent) || !hasKey(target, parent, targetColumns))) return true;
  return namedBy.map((name) => table.column(name)).some((each) => isParentIn(each, givenAt(each.givenAt)));
}

/** Whether a key is given through a lazy relation or a relation's id, which generated objects do not show. */
export function isGivenIndirectly(
  table: TableModel,
  { path, columns }: ForeignKey,
  givenAt: GivenAt,
): boolean {
  return (
    (givenAt(path) !== undefined && table.mapping.isLazy?.(path!) === true) ||
    columns.some((name) => givenAt(table.column(name).property?.idPath) !== undefined)
  );
}

/** What the caller gave for some foreign keys: a parent for each, and the values of their columns. */
export function* readGiven(
  table: TableModel,
  foreignKeys: readonly ForeignKey[],
  givenAt: GivenAt,
): Steps<{ parents: Map<ForeignKey, unknown>; values: Row }> {
  const [parents, values] = [new Map<ForeignKey, unknown>(), Object.create(null) as Row];
  for (const each of foreignKeys) {
    // A lazy relation is given a promise.
    parents.set(each, yield* ask(givenAt(each.path)));
    for (const column of each.columns.map((name) => table.column(name))) {
      const { name, property } = column;
      const given = yield* ask(givenAt(column.givenAt));
      if (isParentIn(column, given)) {
        if (each.namedBy.includes(name)) parents.set(each, given);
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
  foreignKeys: readonly ForeignKey[],
  parents: ReadonlyMap<ForeignKey, unknown>,
): ForeignKey[] {
  const required = ({ target }: ForeignKey): number =>
    foreignKeys.filter((other) => requires(target, other.target)).length;
  const namesParent = (each: ForeignKey): boolean => {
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
  { target, targetColumns, parentFor }: ForeignKey,
  row: Row,
  given: unknown,
): boolean {
  if (!isObject(given)) return false;
  const [key, wanted] = [rowOf(target, given, targetColumns), parentFor(row)];
  return targetColumns.every((name) => !isAbsent(key[name]) && key[name] === wanted[name]);
}
