import type { Class } from '../support/class';
import type { Expression } from './sql/expression';

export type OnDelete = 'restrict' | 'cascade' | 'set null';

/** A property that holds the key of another class. */
export interface Reference {
  readonly target: () => Class;
  readonly onDelete: OnDelete;
}

export interface TableReference extends Reference {
  readonly properties: readonly string[];
  readonly targetProperties: readonly string[];
}

/** What the database does for a mapped column. */
export interface ColumnModel {
  readonly role: 'increment' | 'uuid' | 'created' | 'updated' | 'deleted' | 'version' | undefined;
  /** A value, or a function that gives SQL. */
  readonly default: unknown;
}

/** A property that holds rows of another table. */
export interface RelationModel {
  readonly target: Class<object>;
  readonly toMany: boolean;
  readonly isOneToOne: boolean;
  /** The target's property that points back. */
  readonly inverse: string | undefined;
  /** Empty on the side that has no join columns. */
  readonly joins: readonly JoinModel[];
  readonly onDelete: OnDelete;
  /** The database has no foreign key for the relation. */
  readonly isUnenforced?: boolean;
  /** A property, mapped to no column, that repeats a key of the related rows. */
  readonly idProperty?: { readonly name: string; readonly key: string };
}

export interface JoinModel {
  /** The target's property that is referred to, or its path within an embedded object. */
  readonly key: string;
  /** The join column's name in the database, as far as that is known. */
  readonly column?: string;
  /** The property that maps the join column, if one does. */
  readonly property: string | undefined;
}

/** The name by which joins that share a column are told. A many-to-many relation has no such column. */
export function joinColumnOf({ property, column }: JoinModel): string[] {
  return [property ?? column].filter((name) => name !== undefined);
}

/** Properties whose values never repeat in combination. */
export interface UniqueGroup {
  readonly kind: 'key' | 'unique';
  readonly properties: readonly string[];
  /** Where the values are, if any lies within a property: `['customer', 'id']`. */
  readonly paths?: readonly (readonly string[])[];
  readonly source: string;
  /** The group is a table's own, and not declared by a decorator of ours. */
  readonly isMapped?: boolean;
  /** The group comes with corrections, so it changes a named value only where that would repeat. */
  readonly isCorrection?: boolean;
  /** The group holds only for the rows that meet this. */
  readonly where?: () => Expression;
  /** Types with the same scope, such as a class and its subclasses, draw on the same values. */
  readonly scope: object;
}
