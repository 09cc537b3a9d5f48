import type { RowCheck } from '../../core/model/sql/expression';
import type { StoredType } from '../../core/model/sql/stored-type';

export interface TableName {
  readonly schema?: string;
  readonly tableName: string;
}

/** What a catalogue or an ORM says of a table's columns and constraints. Expressions are in the database's SQL. */
export interface TableDefinition extends TableName {
  /** The name used in calls and messages, which has no schema where the database would find it without. */
  readonly name: string;
  readonly columns: readonly ColumnDefinition[];
  readonly uniques: readonly UniqueDefinition[];
  readonly foreignKeys: readonly ForeignKeyDefinition[];
  readonly checks: readonly CheckDefinition[];
  /** The table belongs to an extension or to another database, so it is filled only when it is asked for or needed. */
  readonly isForeign?: boolean;
  /** A rollback does not undo writes to the table. */
  readonly lacksRollback?: boolean;
  /** What an INSERT or an UPDATE must say so that a conflict is an error, where the table would resolve it silently. */
  readonly onConflict?: string;
  /** What stands before the table's name to leave out the rows of tables that inherit from it. */
  readonly ownRows?: string;
  /** For a partition: the table at the top, whose rows its own are. */
  readonly partitionOf?: TableName;
}

export type CheckDefinition = Omit<RowCheck, 'expression'>;

export interface ColumnDefinition {
  readonly name: string;
  readonly type: StoredType;
  readonly nullable: boolean;
  readonly default?: string;
  /** The expression of a generated column, which cannot be written. */
  readonly computed?: string;
  /** The database numbers the column. An identity column takes a given number only on request. */
  readonly counter?: { readonly sequence?: string; readonly isIdentity?: boolean };
  /** A sequence that the default draws from in a longer expression. It must be moved past the values that are written. */
  readonly drawsFrom?: string;
}

export interface UniqueDefinition {
  readonly name?: string;
  readonly isKey?: boolean;
  /** Each part is a quoted column or an expression. */
  readonly parts: readonly { readonly sql: string; readonly ignoresCase?: boolean }[];
  readonly where?: string;
  readonly nullsCollide?: boolean;
}

export interface ForeignKeyDefinition {
  readonly name?: string;
  readonly columns: readonly string[];
  readonly target: TableName;
  readonly targetColumns: readonly string[];
  /** If one of the columns is null, all must be. */
  readonly matchesFull?: boolean;
  /** Whether the key's check can wait until the end of the transaction, or always does. */
  readonly deferred?: 'on request' | 'always';
}

/** Finds a name from SQL: an exact match, or else one that differs in case. */
export function findByName<T extends { readonly name: string }>(
  all: readonly T[],
  name: string,
): T | undefined {
  const lower = name.toLowerCase();
  return all.find((each) => each.name === name) ?? all.find((each) => each.name.toLowerCase() === lower);
}
