import type { Row } from '../../core/model/row';
import { isDate, isObject } from '../../core/support/guards';
import type { Dialect } from '../dialects/dialect';
import type { TableColumn } from '../schema/column';
import type { TableModel } from '../schema/table';
import { StatementValues } from './session';

/** An INSERT of these columns, and its parameters. */
export function insertStatement(
  table: TableModel,
  dialect: Dialect,
  columns: readonly TableColumn[],
  rows: readonly Row[],
): [string, unknown[]] {
  const start = ['INSERT', table.definition.onConflict, 'INTO', dialect.table(table.definition)]
    .filter(Boolean)
    .join(' ');
  if (columns.length === 0) return [`${start} ${dialect.onlyDefaults}`, []];
  const overriding = columns.some(({ definition }) => definition.counter?.isIdentity)
    ? dialect.overridingIdentity
    : '';
  const into = `${start} (${columns.map((each) => dialect.quote(each.name)).join(', ')}) ${overriding}`;
  const values = new StatementValues(dialect);

  const types = rows.length > 1 && columns.map(({ definition }) => dialect.arrays?.typeFor(definition.type));
  if (types && !types.includes(undefined) && columns.every((each) => fitsArray(each, rows))) {
    const arrays = columns.map(
      (each, index) =>
        `${values.add(dialect.arrays!.parameter(rows.map((row) => row[each.name])))}::${types[index]}`,
    );
    return [`${into} SELECT * FROM unnest(${arrays.join(', ')})`, values.all];
  }
  const cell = (value: unknown, { definition, hasDefault }: TableColumn): string => {
    if (value === undefined && hasDefault) return 'DEFAULT';
    const placeholder = values.add(value);
    return dialect.written?.(placeholder, definition.type, value) ?? placeholder;
  };
  const tuples = rows.map((row) => `(${columns.map((each) => cell(row[each.name], each)).join(', ')})`);
  return [`${into} VALUES ${tuples.join(', ')}`, values.all];
}

function fitsArray({ name, hasDefault, definition }: TableColumn, rows: readonly Row[]): boolean {
  const fits = (value: unknown): boolean =>
    value === undefined ? !hasDefault : !isObject(value) || isDate(value);
  // A type that only an entity declares may not be the column's.
  return definition.type.sql !== undefined && rows.every((row) => fits(row[name]));
}
