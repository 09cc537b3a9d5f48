import { ANYTHING, BOOLEAN } from '../../core/errors/check-options';
import { invalidArgument, invalidOption } from '../../core/errors/errors';
import { nearestName } from '../../core/errors/nearest-name';
import { listOf, show } from '../../core/errors/show';
import { isObject } from '../../core/support/guards';
import { checkSqlOptions } from '../check-options';
import { copyValue } from '../copy-value';
import type { SqlInput, SqlType, SqlValue } from './sql-type';
import { storeValue } from './store-value';
import { isSqlType, SQL_TYPES, TYPE_TABLE } from './type-table';

/** One column of a result. Only {@link column} and `RecordSet` make them, and they never change. */
export interface Column<
  Name extends string = string,
  Type extends SqlType = SqlType,
  Nullable extends boolean = boolean,
> {
  /** The column's name. As in a real result, it may be empty or the same as another's. */
  readonly name: Name;
  /** The SQL type, without its sizes. */
  readonly type: Type;
  /** The length of a text or binary type. */
  readonly length: number | 'max' | undefined;
  /** The precision of a decimal or numeric. */
  readonly precision: number | undefined;
  /** The scale of a decimal, numeric, time, datetime2 or datetimeoffset. */
  readonly scale: number | undefined;
  /** Whether it takes null. */
  readonly nullable: Nullable;
  /** Whether `RecordSet.fromEntities` made it from a `@Key()`. */
  readonly key: boolean;
  /** The value used when a row leaves this column out, if one was set. */
  readonly default: SqlValue<Type> | null | undefined;
}

/** Options of {@link column}. A size that the type does not have is an error. */
export interface ColumnOptions<Type extends SqlType = SqlType, Nullable extends boolean = boolean> {
  /** Characters or bytes. The default is `'max'` for varying types, and 1 for fixed ones. */
  readonly length?: number | 'max';
  /** The total number of digits. The default is 18. */
  readonly precision?: number;
  /** Digits after the point. The default is 0 for numbers, and 7 for times. */
  readonly scale?: number;
  /** Whether the column takes null. The default is true. */
  readonly nullable?: Nullable;
  /** The value used when a row leaves this column out. */
  readonly default?: SqlInput<Type> | null;
}

const made = new WeakSet<object>();

/**
 * Describes one column of a result.
 *
 * @example
 * column('price', 'decimal', { precision: 9, scale: 2, nullable: false });
 */
export function column<Name extends string, Type extends SqlType, Nullable extends boolean = true>(
  name: Name,
  sqlType: Type,
  options: ColumnOptions<Type, Nullable> = {},
): Column<Name, Type, NoInfer<Nullable>> {
  return makeColumn(name, sqlType, options, false) as Column<Name, Type, Nullable>;
}

export function makeColumn(name: string, type: SqlType, options: ColumnOptions, key: boolean): Column {
  if (typeof name !== 'string')
    throw invalidArgument(
      `column needs a name, but got ${show(name)}.\nWrite, for example, column('id', 'int').`,
    );
  if (!isSqlType(type)) throw unknownType(name, type);
  const where = `column(${show(name)}, ${show(type)})`;
  const { sizeChecks, defaultSizes = {} } = TYPE_TABLE[type];
  checkSqlOptions(where, options, {
    ...sizeChecks,
    nullable: BOOLEAN,
    default: ANYTHING,
  });
  const {
    length = defaultSizes.length,
    precision = defaultSizes.precision,
    scale = defaultSizes.scale,
    nullable = true,
  } = options;
  if (precision !== undefined && scale! > precision)
    throw invalidOption(
      `${where} has a scale of ${scale}, above its precision of ${precision}.\nRaise the precision.`,
    );

  const shape = { name, type, length, precision, scale, nullable, key };
  const fallback =
    options.default === undefined
      ? undefined
      : storeValue(shape, options.default, () => `the default of ${where}`, 'INVALID_OPTION');
  const result = Object.freeze({
    ...shape,
    get default() {
      return copyValue(fallback);
    },
  });
  made.add(result);
  return result;
}

export function isColumn(value: unknown): value is Column {
  return isObject(value) && made.has(value);
}

function unknownType(name: string, type: unknown): Error {
  const nearest = typeof type === 'string' ? nearestName(type.replace(/\(.*/s, ''), SQL_TYPES) : undefined;
  const names = nearest === undefined ? `one of the strings ${listOf(SQL_TYPES, 'or')}` : show(nearest);
  return invalidArgument(
    `column(${show(name)}) does not know the type ${show(type)}.\nUse ${names}, and give any length, precision or scale as an option.`,
  );
}
