import { supplyFor } from '../../../core/generate/options/find-type-rule';
import type { Settings } from '../../../core/generate/options/settings';
import { Delegate } from '../../../core/generate/overrides/delegate';
import type { Row } from '../../../core/model/row';
import { isObject, isPlainObject } from '../../../core/support/guards';
import { rowOf } from '../../schema/row-objects';
import type { ForeignKey, TableModel } from '../../schema/table';
import type { RowGenerator } from '../generate/row-generator';
import type { ParentPool } from '../parent-pool';

/**
 * The instance that `typeRule` gives for every value of a foreign key's type. It serves as the parent only if it is
 * stored, since the same rule may be meant for objects in memory.
 */
export function suppliedParent(
  table: TableModel,
  foreignKey: ForeignKey,
  { typeRules }: Settings,
): object | undefined {
  const { mapping } = foreignKey.target;
  if (typeRules.length === 0 || mapping.isPlain || table.isOneToOne(foreignKey)) return undefined;
  const given = supplyFor(typeRules, mapping.root().type)?.given;
  return isObject(given) && !isPlainObject(given) && !Delegate.from(given) ? given : undefined;
}

/** The keys that refer to such instances, which are the same for every row. */
export function suppliedKeys(
  { table, layout, settings }: RowGenerator,
  poolOf: (foreignKey: ForeignKey) => ParentPool,
): Row {
  const keys: Row = {};
  for (const each of table.references) {
    const supplied = suppliedParent(table, each, settings);
    if (!supplied || each.columns.some((name) => layout.ruled.has(name))) continue;
    const [stored] = poolOf(each).matching(rowOf(each.target, supplied, each.targetColumns));
    if (stored) Object.assign(keys, each.pointAt(stored));
  }
  return keys;
}
