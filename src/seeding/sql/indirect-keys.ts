import { isRule } from '../../generate/overrides/apply-override';
import { ExactValue } from '../../generate/overrides/exact';
import type { Row } from '../../model/table';
import { isObject } from '../../support/guards';
import { RowErrors } from './row-errors';
import { rowOf } from './row-maker';
import type { RowRules } from './row-rules';
import type { Session } from './session';
import type { SqlTable } from './sql-table';
import type { Path } from './table-mapping';

/**
 * The foreign keys that the caller gives through a lazy relation or a relation's id. They cannot be read from each
 * generated object as others are, so they are the same for every row.
 */
export async function indirectKeys(table: SqlTable, rules: RowRules, session: Session): Promise<Row> {
  const constantAt = (path: Path): unknown => {
    const given = rules.at(path);
    if (!isRule(given)) return given instanceof ExactValue ? given.value : given;
    throw new RowErrors(table, session).failed(
      'a rule cannot give a lazy relation or the id of a relation',
      'Give one value for all rows, or declare the join column as a property and give that the rule',
      path.join('.'),
    );
  };
  const keys: Row = {};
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
