import { DATE_TYPES } from './date-types';
import { NUMBER_TYPES } from './number-types';
import type { SqlType } from './sql-type';
import { TEXT_TYPES } from './text-types';
import type { Sizes, TypeEntry } from './type-entry';
import { VARIANT } from './variant-type';

export const TYPE_TABLE: Readonly<Record<SqlType, TypeEntry>> = {
  ...NUMBER_TYPES,
  ...TEXT_TYPES,
  ...DATE_TYPES,
  sql_variant: VARIANT,
};

export const SQL_TYPES = Object.keys(TYPE_TABLE) as readonly SqlType[];

export function isSqlType(name: unknown): name is SqlType {
  return typeof name === 'string' && Object.hasOwn(TYPE_TABLE, name);
}

/** The type as T-SQL writes it: `decimal(9, 2)`. */
export function declaration({ type, length, precision, scale }: Sizes & { readonly type: SqlType }): string {
  const sizes = [length, precision, scale].filter((size) => size !== undefined);
  return sizes.length === 0 ? type : `${type}(${sizes.join(', ')})`;
}
