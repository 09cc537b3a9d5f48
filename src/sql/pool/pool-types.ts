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
  /** Copies of all that reached the server, in order, whether expected or not. */
  readonly calls: SqlCall[];
}

/** One thing that was sent to the fake server. */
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

/** The ways to answer. */
export interface Answers {
  /** Answers with these sets, or with none. The last argument may be `{ rowsAffected, output, returnValue }`. */
  returns(...results: RecordSet[] | [...sets: RecordSet[], outcome: Outcome]): void;
  /** Fails. The driver makes its own `RequestError` of this one, with the same code, message and details. */
  throws(error: Error): void;
}

/** A query that is waiting for its answer, which holds for every call unless it is given `once`. */
export interface Expectation extends Answers {
  /** Makes the answer good for one call. */
  once(): Answers;
}
