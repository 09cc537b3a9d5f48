import { invalidArgument } from '../../core/errors/errors';
import type { Dialect, Query, QueryFailure } from '../dialects/dialect';
import type { CallTerms } from '../rows/row-errors';
import type { TableMapping } from '../schema/table-mapping';
import type { OrmHooks, Session } from '../stores/session';

/** Runs our SQL through one of the user's clients. An adapter is a transaction and a query. */
export interface ClientAdapter {
  readonly dialect: Dialect;
  /** The catalogue is kept for as long as this object lives. */
  readonly owner: object;
  /** Calls with the same connection take turns. Absent where each transaction gets a connection of its own. */
  readonly connection?: object;
  /** The tables that the client's ORM declares. */
  readonly mappings?: () => readonly TableMapping[];
  /** Shows how a caller of the ORM's own functions would give a table these overrides. */
  readonly howToGive?: (verb: CallTerms['verb'], table: string, overrides: string) => string;
  /**
   * Runs `work` in a transaction, or in a savepoint if the client is in one already. What `work` wrote is kept if it
   * resolves, and undone if it rejects. The connection is left as it was found.
   */
  transaction<T>(work: TransactionWork<T>): Promise<T>;
}

/** What an adapter tells of a transaction that it has opened. */
export interface TransactionDetails {
  /** The transaction is the caller's, or may be, so nothing in it may cause a commit. */
  readonly isWithin: boolean;
  readonly orm?: (session: Session) => OrmHooks;
}

/** What runs in an adapter's transaction. */
export type TransactionWork<T> = (query: Query, details: TransactionDetails) => Promise<T>;

/** The name of the savepoint that a call sets within the caller's transaction. */
export const SAVEPOINT = 'entity_generator';

const NO_ACTIVE_TRANSACTION = '25P01';

/** Sets our savepoint on a connection to PostgreSQL. False if no transaction is open. */
export function setSavepoint(query: Query): Promise<boolean> {
  return query(`SAVEPOINT ${SAVEPOINT}`).then(
    () => true,
    (error: QueryFailure) => {
      if (error.code !== NO_ACTIVE_TRANSACTION) throw error as Error;
      return false;
    },
  );
}

/** Runs the work after a BEGIN, or after our savepoint if `isWithin` the caller's transaction, and ends that. */
export async function finishTransaction<T>(
  query: Query,
  isWithin: boolean,
  work: TransactionWork<T>,
): Promise<T> {
  const release = `RELEASE SAVEPOINT ${SAVEPOINT}`;
  try {
    const result = await work(query, { isWithin });
    await query(isWithin ? release : 'COMMIT');
    return result;
  } catch (error) {
    // If the connection is lost, the database rolls back by itself, and the first error is the one to tell.
    for (const sql of isWithin ? [`ROLLBACK TO SAVEPOINT ${SAVEPOINT}`, release] : ['ROLLBACK'])
      await query(sql).catch(() => undefined);
    throw error;
  }
}

export function unsupportedDatabase(name: string): Error {
  return invalidArgument(
    `Cannot read the schema of a ${name} database.\nUse PostgreSQL, SQLite, MySQL or MariaDB.`,
  );
}
