import type { SqlInput } from '../columns/sql-type';
import type { ConnectionPool } from '../driver/mssql-types';
import type { RecordSet } from '../records/record-set';

/** A real `mssql` ConnectionPool whose connections answer from a script. */
export interface FakeMssqlPool extends ConnectionPool {
  /**
   * Scripts the answer to a query or a procedure. Text must match in full, though the white space between words
   * may differ. Answers given `once` are used first, in order; after them, the latest that matches.
   *
   * @example
   * pool.when(/FROM Orders/).once().throws(sqlError.deadlock());
   * pool.when(/FROM Orders/).returns(orders);
   */
  when(textOrPattern: string | RegExp): Expectation;
  /** A copy of every call that the pool received, in order, whether or not it was scripted. */
  readonly calls: SqlCall[];
}

/** One query, procedure call or transaction command that the fake pool received. */
export interface SqlCall {
  /** How it was sent. Running a prepared statement is a query. */
  readonly kind: 'query' | 'batch' | 'execute' | 'begin' | 'commit' | 'rollback';
  /** The SQL or the procedure's name; for a transaction, `BEGIN`, `COMMIT` or `ROLLBACK`. */
  readonly text: string;
  /** The values of its input and output parameters, by name. */
  readonly parameters: Record<string, unknown>;
  /** Whether its connection had begun a transaction. */
  readonly inTransaction: boolean;
}

/** What a result has besides its record sets. */
export interface Outcome {
  /** A count for each statement. The default is the row count of each set. */
  readonly rowsAffected?: readonly number[];
  /** Values for the output parameters that the request declares. */
  readonly output?: Readonly<Record<string, SqlInput | null>>;
  /** What a procedure returns. The default is 0. */
  readonly returnValue?: number;
}

/** Sets the answer to a scripted query. */
export interface Answers {
  /** Answers with these sets, or with none. The last argument may be `{ rowsAffected, output, returnValue }`. */
  returns(...results: RecordSet[] | [...sets: RecordSet[], outcome: Outcome]): void;
  /** Fails the request. The driver wraps the error in its own `RequestError`, with the same code, message and details. */
  throws(error: Error): void;
}

/** A query to set an answer for. The answer is used for every matching call, unless `once` is called first. */
export interface Expectation extends Answers {
  /** Uses the answer for one call only. */
  once(): Answers;
}
