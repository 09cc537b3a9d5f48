import type { Row } from '../../core/model/row';
import { SqlText } from '../../core/model/sql/sql-values';
import { isDate, isObject } from '../../core/support/guards';
import type { Dialect } from '../dialects/dialect';
import type { TableColumn } from '../schema/column';
import type { TableModel } from '../schema/table';
import { StatementValues } from './session';

/** What a number, a date or the length of a text takes up. */
const BYTES_PER_VALUE = 20;

/** An INSERT of the columns that some row has a value for, and its parameters. They continue those in `values`. */
export function insertStatement(
  table: TableModel,
  dialect: Dialect,
  rows: readonly Row[],
  values: StatementValues = new StatementValues(dialect),
): [string, unknown[]] {
  const columns = columnsSetIn(table, rows);
  const start = ['INSERT', table.definition.onConflict, 'INTO', dialect.table(table.definition)]
    .filter(Boolean)
    .join(' ');
  if (columns.length === 0) return [`${start} ${dialect.onlyDefaults}`, []];
  const overriding = columns.some(({ definition }) => definition.counter?.isIdentity)
    ? dialect.overridingIdentity
    : '';
  const into = `${start} (${columns.map((each) => dialect.quote(each.name)).join(', ')}) ${overriding}`;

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
    if (value instanceof SqlText) return `(${value.sql})`;
    const placeholder = values.add(value);
    return dialect.written?.(placeholder, definition.type, value) ?? placeholder;
  };
  const tuples = rows.map((row) => `(${columns.map((each) => cell(row[each.name], each)).join(', ')})`);
  return [`${into} VALUES ${tuples.join(', ')}`, values.all];
}

/** Cuts rows into runs that one INSERT each can store. */
export function statementRuns(table: TableModel, dialect: Dialect, rows: readonly Row[]): (readonly Row[])[] {
  const { mixesDefaults, maxStatementBytes } = dialect;
  const set = columnsSetIn(table, rows);
  if (set.length === 0) return rows.map((row) => [row]);
  const defaulted = mixesDefaults ? [] : set.filter(({ hasDefault }) => hasDefault);
  const runs: Row[][] = [];
  let bytes = 0;
  for (const row of rows) {
    const [run, size] = [runs.at(-1), maxStatementBytes ? bytesIn(row) : 0];
    const isAlike =
      run && defaulted.every(({ name }) => (row[name] === undefined) === (run[0]![name] === undefined));
    const joins =
      isAlike && bytes + size <= (maxStatementBytes ?? 0) && set.some(({ name }) => row[name] !== undefined);
    bytes = joins ? bytes + size : size;
    if (joins) run.push(row);
    else runs.push([row]);
  }
  return runs;
}

function columnsSetIn(table: TableModel, rows: readonly Row[]): TableColumn[] {
  return table.columns.filter(({ name }) => rows.some((row) => row[name] !== undefined));
}

/** An upper bound, in which each character takes three bytes. */
function bytesIn(row: Row): number {
  const sizeOf = (value: unknown): number =>
    typeof value === 'string' ? 3 * value.length : ArrayBuffer.isView(value) ? value.byteLength : 0;
  return Object.values(row).reduce<number>((sum, value) => sum + BYTES_PER_VALUE + sizeOf(value), 0);
}

function fitsArray({ name, hasDefault, definition }: TableColumn, rows: readonly Row[]): boolean {
  const fits = (value: unknown): boolean =>
    value === undefined
      ? !hasDefault
      : !isObject(value) || (definition.type.name === 'bytea' ? ArrayBuffer.isView(value) : isDate(value));
  // A type that only an entity declares may not be the column's.
  return definition.type.sql !== undefined && rows.every((row) => fits(row[name]));
}
