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
  /** A BEGIN within a transaction is no error, so the COMMIT after it would end the caller's transaction. */
  readonly ignoresSecondBegin?: boolean;
  /** Two databases have the same version only if they have the same schema. */
  readonly versionNamesDatabase?: boolean;
  /** Lists the tables on which an INSERT does more than store a row. No version shows a change in that, so it is not kept. */
  readEffects?(query: Query): Promise<InsertEffects[]>;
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
  /** The size that the values of one statement should stay within, where the server limits that. */
  readonly maxStatementBytes?: number;
  /** An expression for the id that the last INSERT was given, where there is one. It names no row if that stored none. */
  insertedId?(column: ColumnDefinition): { readonly sql: string; readonly values?: unknown[] } | undefined;
  /** An UPDATE of `table` from the rows of the query `source`, which is known by that name. */
  updateFrom(table: string, source: string, set: string, match: string): string;
  /** Puts off the check of a foreign key, or makes it at once again. */
  deferral?(table: TableName, name: string | undefined, isDeferred: boolean): string;

  /** Makes one statement of several INSERTs, whose foreign keys are then checked at its end. */
  joinInserts?(inserts: readonly string[]): string;
  /** Runs some statements with no check of foreign keys, where those are checked row by row and cannot be deferred. */
  withoutKeyChecks?(query: Query, work: () => Promise<void>): Promise<void>;
  /** Counts the rows that refer to no parent, where the database does not check them once it has let them in. */
  countOrphans?(query: Query, table: TableDefinition): Promise<number>;

  /** Reads where the database's own counter for a column stands. */
  readCounter(query: Query, table: TableName, column: ColumnDefinition): Promise<CounterState>;
  /** An expression that draws from the sequence in a parameter, for a database in which a rollback does not undo that. */
  nextId?(placeholder: string): string;
  /** Present where that counter does not see ids that were given, so that ordinary inserts would repeat them. */
  moveCounter?(query: Query, sequence: string, from: CounterState, to: CounterState): Promise<unknown>;
  /**
   * Deletes every row of these tables, to which no other table's rows refer. `all` has every table that is being reset.
   * Gives true if it is sure that no trigger has run.
   */
  emptyTables?(
    query: Query,
    filled: readonly TableDefinition[],
    all: readonly TableDefinition[],
  ): Promise<boolean | void>;
  /** Restarts the counters of some empty tables, except any that the `others` draw from too. */
  restartCounters?(
    query: Query,
    tables: readonly TableDefinition[],
    others: readonly TableDefinition[],
  ): Promise<void>;
  /** Restarting a counter commits the open transaction. */
  readonly restartCommits?: boolean;
  /** Lists the tables of other databases that refer to this one's, where its catalogue does not show them. */
  readOutsideKeys?(
    query: Query,
  ): Promise<Pick<TableDefinition, 'name' | 'schema' | 'tableName' | 'foreignKeys'>[]>;
  /** How statements are written to a file. */
  readonly script?: {
    /** What opens the file's transaction, with every key deferred that can be. */
    readonly start: readonly string[];
    /** A parameter's value as SQL. */
    literal(value: unknown): string;
    /** The statement that moves a sequence to an id in any database of this schema, where there are sequences. */
    moveCounter?(query: Query, sequence: string, last: bigint): Promise<string>;
  };
  causeOf(error: QueryFailure): FailureCause | undefined;
  /** How one connection finds out which lock another waits for. */
  readonly locks?: {
    /** An expression for the connection's id. */
    readonly connectionId: string;
    /** Says what that connection waits for, if it does. */
    describeWait(query: Query, id: unknown): Promise<string | undefined>;
  };
}

/** Why a database refused a statement. */
export type FailureCause =
  | 'unique'
  | 'foreign key'
  | 'permission'
  | 'row security'
  | 'trigger'
  | 'read only'
  | 'lock'
  | 'too large'
  | 'connection';

/** What an INSERT into one table sets off, for the connection's present role. */
export interface InsertEffects extends TableName {
  /** The code of its triggers and rules. */
  readonly triggers: readonly string[];
  /** The names of those triggers that run only at the end of the transaction. */
  readonly deferredTriggers?: readonly string[];
  /** Set where row-level security applies: whether any policy lets the role insert. */
  readonly rowSecurity?: 'some rows' | 'no rows';
}

const LOST_CONNECTION = /^(ECONN|EPIPE|ETIMEDOUT)|connection (terminated|lost|error|is in closed state)/i;

/** Where a counter stands. */
export interface CounterState {
  /** The id before the next one that it would give out. */
  readonly last: bigint;
  /** 1 if it counts up, and -1 if it counts down. */
  readonly direction: bigint;
  /** The role may neither read nor move it, so only the database can number rows. */
  readonly isHidden?: boolean;
}

/** What is read of the error with which a client reports a failed statement. */
export interface QueryFailure {
  readonly code?: unknown;
  readonly message?: unknown;
}

/** Finds the first cause whose pattern matches an error's code and message, which are joined by a space. */
export function causesBy(patterns: readonly (readonly [RegExp, FailureCause])[]): Dialect['causeOf'] {
  const all = [...patterns, [LOST_CONNECTION, 'connection'] as const];
  return ({ code, message }) =>
    all.find(([pattern]) => pattern.test(`${String(code)} ${String(message)}`))?.[1];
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
