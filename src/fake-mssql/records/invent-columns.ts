import { invalidArgument } from '../../core/errors/errors';
import type { Random } from '../../core/random/random';
import { type Column, column, type ColumnOptions } from '../columns/column';
import type { Sizes } from '../columns/type-entry';
import { SQL_TYPES, TYPE_TABLE } from '../columns/type-table';

/** SQL Server's own limit for a SELECT. */
const MAX_COLUMNS = 4096;

/** Nullable columns of any type, named column1, column2 and so on. */
export function inventColumns(count: number, random: Random): readonly Column[] {
  if (!Number.isInteger(count) || count < 1 || count > MAX_COLUMNS)
    throw invalidArgument(
      `RecordSet.random can invent 1 to ${MAX_COLUMNS} columns, but was asked for ${count}.`,
    );
  return Object.freeze(
    Array.from({ length: count }, (_, index) => {
      const type = random.pick(SQL_TYPES, (each) => !TYPE_TABLE[each].isRare);
      return column(`column${index + 1}`, type, inventSizes(TYPE_TABLE[type].defaultSizes ?? {}, random));
    }),
  );
}

function inventSizes(defaults: Sizes, random: Random): Pick<ColumnOptions, keyof Sizes> {
  if (defaults.length !== undefined)
    return { length: defaults.length === 'max' && random.boolean(0.2) ? 'max' : random.int32(1, 100) };
  if (defaults.precision === undefined)
    return defaults.scale === undefined ? {} : { scale: random.int32(0, 7) };
  const precision = random.int32(1, 38);
  return { precision, scale: random.int32(0, precision) };
}
