import { isRule } from '../../../core/generate/overrides/apply-override';
import { withoutExact } from '../../../core/generate/overrides/exact';
import type { ForeignKeyModel, Row } from '../../../core/model/table';
import { isObject } from '../../../core/support/guards';
import type { ParentPool } from './parent-pool';
import { RowErrors } from './row-errors';
import { type RowMaker, rowOf } from './row-maker';
import type { Session } from './session';
import type { SqlTable } from './sql-table';
import { suppliedParent } from './supplied-parent';
import type { Path } from './table-mapping';

/**
 * The foreign keys that the caller gives through a lazy relation, a relation's id, or a rule for the parent's type. They
 * cannot be read from each generated object as others are, so they are the same for every row.
 */
export async function indirectKeys(
  table: SqlTable,
  { layout, settings }: RowMaker,
  pools: ReadonlyMap<ForeignKeyModel, ParentPool>,
  session: Session,
): Promise<Row> {
  const { rules, ruled } = layout;
  const constantAt = (path: Path): unknown => {
    const given = rules.at(path);
    if (!isRule(given)) return withoutExact(given);
    throw new RowErrors(table, session).failed(
      'a rule cannot give a lazy relation or the id of a relation',
      'Give one value for all rows, or declare the join column as a property and give that the rule',
      path.join('.'),
    );
  };
  const keys: Row = {};
  for (const each of table.references) {
    const supplied = suppliedParent(table, each, settings);
    if (!supplied || each.columns.some((name) => ruled.has(name))) continue;
    const [stored] = pools.get(each)!.matching(rowOf(each.target, supplied, each.targetColumns));
    if (stored) Object.assign(keys, each.pointAt(stored));
  }
  for (const { path, target, targetColumns, pointAt } of table.references) {
    if (!path || !table.mapping.isLazy?.(path) || !rules.gives(path)) continue;
    const parent: unknown = await constantAt(path);
    Object.assign(keys, pointAt(isObject(parent) ? rowOf(target, parent, targetColumns) : null));
  }
  for (const { name, property } of table.columns)
    if (property?.idPath && rules.gives(property.idPath))
      keys[name] = property.toStored(constantAt(property.idPath));
  return keys;
}
