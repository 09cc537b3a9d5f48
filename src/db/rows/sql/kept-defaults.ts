import type { Settings } from '../../../core/generate/options/settings';
import { columnsOf } from '../../../core/model/sql/expression';
import type { SqlColumn } from './sql-column';
import type { SqlTable } from './sql-table';

/**
 * Whether seeding leaves a column of a table that has no entity to its default. Unless values are named, that is only so
 * where the default knows better than we do: for free text, such as a status, and for documents.
 */
export function keepsDefault(column: SqlColumn, table: SqlTable, { values: mode }: Settings): boolean {
  const { name, definition, values } = column;
  if (!table.mapping.isPlain || definition.default === undefined) return false;
  if ([...table.uniques, ...table.references].some(({ columns }) => columns.includes(name))) return false;
  if (mode === 'named' || ['json', 'other'].includes(values.kind) || values.holds.kind === 'unsupported')
    return true;
  const isChecked = table.checks.some(({ expression }) => columnsOf(expression).includes(name));
  return values.kind === 'text' && !definition.type.values && !isChecked && column.defaultAt(0) !== '';
}
