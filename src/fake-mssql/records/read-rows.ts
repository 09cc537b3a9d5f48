import { EntityGeneratorError, invalidArgument } from '../../core/errors/errors';
import { isArray, isObject } from '../../core/support/guards';
import { suggestName } from '../../core/errors/nearest-name';
import { formatPath } from '../../core/errors/path';
import { countOf, show } from '../../core/errors/show';
import { type Column, isColumn } from '../columns/column';
import { type Cell, storeValue } from '../columns/store-value';

export function readColumns(method: string, columns: unknown): readonly Column[] {
  if (isArray(columns) && columns.length > 0 && [...columns].every(isColumn))
    return Object.freeze([...columns] as Column[]);
  throw invalidArgument(
    `${method} needs an array of one or more columns, but got ${show(columns)}.\nMake each with column(), as in [column('id', 'int')].`,
  );
}

export function readList(method: string, noun: string, items: unknown): unknown[] {
  if (isObject(items) && Symbol.iterator in items) return [...(items as Iterable<unknown>)];
  throw invalidArgument(
    `${method} needs an array of ${noun}, but got ${show(items)}.\nPut even a single one in an array.`,
  );
}

/** One row, given as an array or an object, as checked cells. */
export function readRow(columns: readonly Column[], row: unknown, index: number): Cell[] {
  const values = isArray(row) ? row : valuesByName(columns, row, index);
  if (values.length > columns.length)
    throw invalidRow(
      index,
      `it has ${countOf(values.length, 'value')} for ${countOf(columns.length, 'column')}`,
      'Remove the rest, or add columns',
    );
  return columns.map((column, ordinal) => readCell(column, values[ordinal], index));
}

export function readCell(column: Column, value: unknown, index: number, list: string = 'rows'): Cell {
  const given = value === undefined ? (column.default ?? null) : value;
  return storeValue(column, given, () => formatPath(list, [index, column.name]));
}

/** A property of the object or its class. What every object inherits, such as `constructor`, is not one. */
export function propertyOf(row: Record<string, unknown>, name: string): unknown {
  return Object.hasOwn(row, name) || !(name in Object.prototype) ? row[name] : undefined;
}

function valuesByName(columns: readonly Column[], row: unknown, index: number): unknown[] {
  if (!isObject(row) || Object.prototype.toString.call(row) !== '[object Object]')
    throw invalidRow(index, `it is ${show(row)}`, 'Write each row as an array or an object');
  const names = columns.map(({ name }) => name);
  for (const key of Object.keys(row)) {
    if (!names.includes(key))
      throw invalidRow(index, `there is no column ${show(key)}`, suggestName(key, names));
    if (names.indexOf(key) !== names.lastIndexOf(key))
      throw invalidRow(index, `several columns are named ${show(key)}`, 'Write the row as an array');
  }
  return names.map((name) => propertyOf(row, name));
}

function invalidRow(index: number, reason: string, fix: string): EntityGeneratorError {
  const path = `rows[${index}]`;
  return new EntityGeneratorError('INVALID_ROW', `Cannot read ${path}: ${reason}.\n${fix}.`, { path });
}
