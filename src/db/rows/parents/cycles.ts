import { isFalse } from '../../../core/model/sql/evaluate-expression';
import { columnsOf, conjunctsOf } from '../../../core/model/sql/expression';
import { OPAQUE } from '../../../core/model/sql/sql-values';
import type { ForeignKey, TableModel } from '../../schema/table';
import { isSameSet } from '../../schema/table-mapping';

/** Whether a table's CHECKs rule out a row that is its own parent by this key, as `deputy_id <> id` does. */
export function needsAnotherRow(
  table: TableModel,
  { target, nullable, columns, targetColumns }: ForeignKey,
): boolean {
  if (target !== table || nullable) return false;
  const own = columns.filter((name) => !targetColumns.includes(name));
  const both = [...own, ...own.map((name) => targetColumns[columns.indexOf(name)]!)];
  const state = { now: Date.now(), read: (name: string): unknown => (both.includes(name) ? 1 : OPAQUE) };
  return table.checks
    .flatMap(({ expression }) => conjunctsOf(expression))
    .some(
      (each) =>
        own.length > 0 && both.every((name) => columnsOf(each).includes(name)) && isFalse(each, state),
    );
}

/** Whether a required key asks for a parent that refers back to this very row, as a team's owner must be its member. */
export function needsOwnChild(
  table: TableModel,
  { nullable, target, columns, parentFor }: ForeignKey,
): boolean {
  if (
    nullable ||
    target === table ||
    table.key.length === 0 ||
    !table.key.every((name) => columns.includes(name))
  )
    return false;
  const shared = Object.keys(parentFor(Object.fromEntries(table.key.map((name) => [name, true]))));
  return target.references.some((each) => each.target === table && isSameSet(each.columns, shared));
}

/** Whether a key and the required key that leads back are both one-to-one, so that stored rows have no room for a new one. */
export function isClosedRing(table: TableModel, foreignKey: ForeignKey): boolean {
  const { target } = foreignKey;
  return (
    table.isOneToOne(foreignKey) &&
    target.references.some((each) => each.target === table && !each.nullable && target.isOneToOne(each))
  );
}

/** Whether a single row is stored before the parent in this key of a cycle, whatever rows there are. */
export function waitsForParent(table: TableModel, foreignKey: ForeignKey): boolean {
  const { target, isDeferrable } = foreignKey;
  const isAwaited = target.references.some((each) => each.target === table && needsOwnChild(target, each));
  return needsOwnChild(table, foreignKey) || (isDeferrable && target !== table && !isAwaited);
}
