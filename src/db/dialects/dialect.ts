import type { Row } from '../../core/model/row';
import type { StoredType } from '../../core/model/sql/stored-type';
import type { SqlForms } from '../schema/table';
import type { ColumnDefinition, TableDefinition, TableName } from '../schema/table-definition';

/** Runs a statement with its parameters. One that gives no rows resolves to none. */
export type Query = (sql: string, parameters?: unknown[]) => Promise<Row[]>;

/**
 * What differs from one SQL database to another: how statements are written, and how the catalogue is read. A dialect
 * holds no state, and knows nothing of the client that runs its SQL.
 */
export interface Dialect extends SqlForms {
  quote(name: string): string;
  table(name: TableName): string;
  /** The placeholder for the parameter at this position, from 0. */
  placeholder(position: number): string;
  /** A table of one row, where a SELECT must have a FROM. */
  readonly dummyTable?: string;

  readCatalogue(query: Query): Promise<TableDefinition[]>;
  /** Queries whose results change with the schema, or when the connection moves to another. */
  readonly schemaVersion: readonly string[];
  /** Whether an INSERT into the table may run a trigger or a rule that drops the row or draws from a sequence. */
  hasTriggers?(query: Query, table: TableName): Promise<boolean>;
  /**
   * An expression for a number that no other open transaction has, from 0 up. Transactions cannot see each other's
   * rows, so each takes its unique values from a range of its own.
   */
  readonly workerNumber?: string;
  /** A quicker expression, which is true if this transaction has the number 0. */
  readonly isFirstWorker?: string;

  /** What stands for a parameter's value in a statement, where that is more than its placeholder. */
  written?(placeholder: string, type: StoredType, value: unknown): string;
  /** Where many rows are quicker to pass as an array for each column. */
  readonly arrays?: {
    /** The type of that array, if it has one. */
    typeFor(type: StoredType): string | undefined;
    /** Writes scalars and dates as such an array. */
    parameter(values: readonly unknown[]): unknown;
  };
  /** A parameter where no column gives it a type. */
  typed(placeholder: string, type: StoredType): string;
  /** Reads a column in a form that can be written back without loss. */
  exactly(column: string, type: StoredType): string;

  /** What an INSERT must say to give an identity column its value. */
  readonly overridingIdentity: string;
  /** What follows the table's name in an INSERT of nothing but defaults. */
  readonly onlyDefaults: string;
  /** Whether one row of an INSERT can say DEFAULT where another has a value. */
  readonly mixesDefaults: boolean;
  readonly hasReturning: boolean;
  /** An expression for the id that the last INSERT was given, where there is one. It names no row if that stored none. */
  insertedId?(column: ColumnDefinition): { readonly sql: string; readonly values?: unknown[] } | undefined;
  /** An UPDATE of `table` from the rows of the query `source`, which is known by that name. */
  updateFrom(table: string, source: string, set: string, match: string): string;
  /** Puts off the check of a foreign key, or makes it at once again. */
  deferral?(table: TableName, name: string | undefined, isDeferred: boolean): string;

  /** Counts the rows that refer to no parent, where the database forgets them once it stops deferring. */
  countOrphans?(query: Query, table: TableName): Promise<number>;

  /** Reads where the database's own counter for a column stands. */
  readCounter(query: Query, table: TableName, column: ColumnDefinition): Promise<CounterState>;
  /** An expression that draws from the sequence in a parameter, for a database in which a rollback does not undo that. */
  nextId?(placeholder: string): string;
  /** Present where that counter does not see ids that were given, so that ordinary inserts would repeat them. */
  moveCounter?(query: Query, sequence: string, to: CounterState): Promise<unknown>;
  isUniqueViolation(error: QueryFailure): boolean;
  /** Present wherever `deferral` is. */
  isForeignKeyViolation?(error: QueryFailure): boolean;
}

/** Where a counter stands. */
export interface CounterState {
  /** The id before the next one that it would give out. */
  readonly last: bigint;
  /** 1 if it counts up, and -1 if it counts down. */
  readonly direction: bigint;
}

/** What is read of the error with which a client reports a failed statement. */
export interface QueryFailure {
  readonly code?: unknown;
  readonly message?: unknown;
}

/** As the SQL standard does it. */
export function doubleQuote(name: string): string {
  return `"${name.includes('"') ? name.replaceAll('"', '""') : name}"`;
}

export function qualified(quote: Dialect['quote']): Dialect['table'] {
  return ({ schema, tableName }) => (schema ? [schema, tableName] : [tableName]).map(quote).join('.');
}

export function updateFrom(table: string, source: string, set: string, match: string): string {
  return `UPDATE ${table} SET ${set} FROM (${source}) AS source WHERE ${match}`;
}
