import { columnsOf } from '../../../core/model/sql/expression';
import { isAbsent } from '../../../core/support/guards';
import type { TableColumn } from '../../schema/column';
import type { TableModel } from '../../schema/table';
import type { RowRules } from './row-rules';

/** Tells the columns that get no generated value. */
export type IsOmitted = (column: TableColumn, table: TableModel, rules: RowRules) => boolean;

/**
 * Whether seeding leaves a column of a table that has no entity to its default. Unless values are named, that is only so
 * where the default knows better than we do: for free text, such as a status, and for documents.
 */
export function keepsDefault(
  column: TableColumn,
  table: TableModel,
  { settings: { values: mode } }: RowRules,
): boolean {
  const { name, definition, values, property } = column;
  if (!table.mapping.isPlain || (definition.default === undefined && !property?.automatic)) return false;
  if (table.isInForeignKey(name)) return false;
  // A unique value must be known before it is stored, which only that of an ORM's own default is.
  if (table.uniques.some(({ columns }) => columns.includes(name)))
    return property?.automatic !== undefined && values.kind !== 'date';
  if (mode === 'named' || ['json', 'other'].includes(values.kind) || values.holds.kind === 'unsupported')
    return true;
  const isChecked = table.checks.some(({ expression }) => columnsOf(expression).includes(name));
  return values.kind === 'text' && !definition.type.values && !isChecked && column.defaultAt(0) !== '';
}

/** Whether an insert leaves a column out. A property that its class gives a value keeps that, as in the application. */
export function isOptional(column: TableColumn, table: TableModel, rules: RowRules): boolean {
  const { name, nullable, hasDefault, definition, property } = column;
  if (table.isInForeignKey(name)) return true;
  const isOwnParent = table.references.some(
    (each) => each.target === table && !each.nullable && each.targetColumns.includes(name),
  );
  if (definition.counter || property?.automatic) return true;
  return (nullable || hasDefault) && !isOwnParent && isAbsent(rules.propertyAt(property?.path)?.initial);
}
