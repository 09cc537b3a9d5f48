import type { More } from '../../core/generate/options/options';
import type { Changes, Values } from '../../core/generate/override-types';

/** Some of a row's columns. */
export type Columns<T> = Partial<Values<T>>;

/** A function of a copy of the row, or values that its columns must equal. Values can use an index. */
export type Filter<T> =
  ((row: T) => unknown) | { readonly [Name in keyof Values<T>]?: Values<T>[Name] | null };

/** A column's name, or a function that gives a value, or several in an array. */
export type JoinKey<T> = (keyof Values<T> & string) | ((row: T) => unknown);

/**
 * A table of a {@link FakeDatabase}. Rows go in and out as copies, and every write is all or nothing.
 * Iteration is over the rows that were there when it began, in the order added.
 */
export interface Table<T> extends Iterable<T> {
  /** The id that the next row gets, for a single number or bigint key. It can be set. */
  nextId: number | bigint;
  /** Adds an instance, or plain values over the class's defaults. Gives the row as stored, with its id. */
  add(row: T | Columns<T>): T;
  /** Adds several rows, which may refer to each other in any order. */
  addRange(rows: Iterable<T | Columns<T>>): T[];
  /** Generates and adds a row that fits what is stored, with any parents that it needs. */
  create(overrides?: Changes<T>, ...more: More<T>): T;
  /** Generates and adds `count` rows. */
  createMany(count: number, overrides?: Changes<T>, ...more: More<T>): T[];
  /** The row with this key. For a composite key, pass an object with its columns. */
  get(
    key: string | number | bigint | Date | Extract<T[keyof Values<T> & keyof T], object> | Columns<T>,
  ): T | undefined;
  /** The first row that the filter takes. */
  find(filter: Filter<T>): T | undefined;
  /** Every row that the filter takes. */
  where(filter: Filter<T>): T[];
  /** How many rows there are, or how many the filter takes. */
  count(filter?: Filter<T>): number;
  /** Changes the rows that the filter takes, by a function that alters each or to new values. Gives their number. */
  updateWhere(filter: Filter<T>, change: ((row: T) => void) | Columns<T>): number;
  /** Removes the rows that the filter takes. Gives their number, not counting cascades. */
  removeWhere(filter: Filter<T>): number;
  /** Removes every row, as `removeWhere` would. `nextId` is not reset. */
  clear(): void;
  /** An inner join: a pair for each match. Null matches nothing. */
  join<Other>(other: Table<Other>, on: JoinKey<T>, otherOn: JoinKey<Other>): [T, Other][];
  /** A left join: as `join`, and a row with no match is paired with null. */
  leftJoin<Other>(other: Table<Other>, on: JoinKey<T>, otherOn: JoinKey<Other>): [T, Other | null][];
}
