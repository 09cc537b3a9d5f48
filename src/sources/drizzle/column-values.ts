import type { OrmValues } from '../../core/model/sql/orm-column';
import { isArray } from '../../core/support/guards';
import { SECOND } from '../../core/support/time';
import type { DrizzleColumn } from './drizzle-api';

const HELD_AS = /^(?:object )?(string|number|bigint|boolean|date|json)\b/;

/** The column of an array's items, and how many arrays are around them. */
export function itemsOf(column: DrizzleColumn): { readonly item: DrizzleColumn; readonly depth: number } {
  if (!column.baseColumn)
    return { item: column, depth: /Vector/.test(column.columnType) ? 0 : (column.dimensions ?? 0) };
  const { item, depth } = itemsOf(column.baseColumn);
  return { item, depth: depth + 1 };
}

/** How Drizzle holds a column's values. */
export function valuesOf(column: DrizzleColumn): OrmValues {
  const { item, depth } = itemsOf(column);
  const values = itemValues(item);
  if (depth === 0 || (depth === 1 && !values.conversion)) return values;
  const { write, read } = values.conversion ?? {
    write: (each: unknown) => each,
    read: (each: unknown) => each,
  };
  const within =
    (levels: number, convert: (each: unknown) => unknown) =>
    (value: unknown): unknown =>
      value === null ? null : levels === 0 ? convert(value) : [value].flat().map(within(levels - 1, convert));
  // In 1.0 the column's own conversions go through its arrays.
  const levels = item === column && values.conversion ? 0 : depth;
  return { conversion: { write: within(levels, write), read: within(levels, read) } };
}

function itemValues(column: DrizzleColumn): OrmValues {
  const { columnType, dataType, enumValues, mode, length } = column;
  const write = (value: unknown): unknown => column.mapToDriverValue(value);
  const textIn = (bytes: unknown): string => new TextDecoder().decode(bytes as Uint8Array);
  if (/Custom/.test(columnType))
    return { conversion: { write, read: (value) => column.mapFromDriverValue(value) } };
  if (/^Pg(Point|Line|Geometry|(Half)?Vector)/.test(columnType))
    return { conversion: { write, read: (value) => figureIn(value, column) } };
  const heldAs = HELD_AS.exec(dataType)?.[1] as OrmValues['heldAs'];
  switch (columnType) {
    case 'SQLiteTimestamp': {
      const [unit, precision] = mode === 'timestamp' ? [SECOND, 0] : [1, 3];
      const read = (value: unknown): Date => new Date(Number(value) * unit);
      return { heldAs, meant: { name: 'timestamp', precision }, conversion: { write, read } };
    }
    case 'SQLiteBoolean':
      return { heldAs, meant: { name: 'boolean' } };
    case 'SQLiteTextJson':
      return { heldAs, meant: { name: 'json' } };
    case 'SQLiteBlobJson':
      return {
        heldAs,
        meant: { name: 'json' },
        conversion: { write, read: (value): unknown => JSON.parse(textIn(value)) },
      };
    case 'SQLiteBigInt':
      return {
        heldAs,
        meant: { name: 'bigint' },
        conversion: { write, read: (value) => BigInt(textIn(value)) },
      };
  }
  if (/^MySql.*Binary$/.test(columnType) && heldAs === 'string')
    return { meant: { name: 'varchar', length } };
  return {
    heldAs,
    members: enumValues?.length ? new Map(enumValues.map((each) => [each, each])) : undefined,
  };
}

/** A point, a line or a vector, from the text or the GeoJSON that has its numbers. */
function figureIn(value: unknown, column: DrizzleColumn): unknown {
  if (isArray(value)) return value.map((each) => figureIn(each, column));
  const text = JSON.stringify(value);
  if (/^"[\da-f]{16}/i.test(text)) return column.mapFromDriverValue(value);
  const numbers = (text.match(/-?\d[\d.]*(e[+-]?\d+)?/g) ?? []).map(Number);
  const names = /Object$/.test(column.columnType)
    ? ['x', 'y']
    : /ABC$/.test(column.columnType)
      ? ['a', 'b', 'c']
      : undefined;
  return names ? Object.fromEntries(names.map((name, index) => [name, numbers[index]])) : numbers;
}
