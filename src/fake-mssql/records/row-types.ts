import type { Random } from '../../core/random/random';
import type { Column } from '../columns/column';
import type { SqlInput, SqlValue } from '../columns/sql-type';

type NullOf<C extends Column> = true extends C['nullable'] ? null : never;
type InputOf<C extends Column> = SqlInput<C['type']> | NullOf<C> | undefined;

/** A row whose columns are not known to the compiler. */
export type AnyRow = Record<string, SqlValue | null>;

/** A row as the driver gives it. */
export type RowOf<Columns extends readonly Column[]> = {
  [C in Columns[number] as C['name']]: SqlValue<C['type']> | NullOf<C>;
};

/** A row as it is written: values in the columns' order, or by name. */
export type RowInput<Columns extends readonly Column[]> =
  | { readonly [Index in keyof Columns]?: InputOf<Columns[Index]> }
  | { readonly [C in Columns[number] as C['name']]?: InputOf<C> };

/** What a column's generator is given. */
export interface CellContext {
  /** The row number, from 0. */
  readonly index: number;
  /** Seeded random values. Each cell has its own stream. */
  readonly random: Random;
}

/** Options of `RecordSet.random`. */
export interface RandomOptions<Columns extends readonly Column[] = readonly Column[]> {
  /** The minimum number of rows. The default is 1. */
  readonly minRows?: number;
  /** The maximum number of rows. The default is 20, or `minRows` if that is more. */
  readonly maxRows?: number;
  /** The chance of null in a nullable column that has no generator. The default is 0.1. */
  readonly nullProbability?: number;
  /** Functions that give a column's values, by column name. The values are checked against the column's type. */
  readonly generators?: {
    readonly [C in Columns[number] as C['name']]?: (context: CellContext) => InputOf<C>;
  };
  /** The random seed. The default is `ENTITY_GENERATOR_SEED` if that is set, and otherwise a new seed. */
  readonly seed?: number;
}
