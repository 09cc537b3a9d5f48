import { invalidArgument } from '../../core/errors/errors';
import type { Row } from '../../core/model/row';
import type { Dialect, Query, QueryFailure } from '../dialects/dialect';
import type { CallTerms } from '../rows/row-errors';
import type { DatabaseCatalogue } from '../schema/catalogue';
import type { OrmTable } from '../schema/orm-table';
import type { TableMapping } from '../schema/table-mapping';
import type { CatalogueAccess } from '../stores/catalogue-cache';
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
  /** Set for an ORM whose rows are plain objects. */
  readonly terms?: OrmTerms;
  /** Shows how a caller of the ORM's own functions would give a table these overrides. */
  readonly howToGive?: (verb: CallTerms['verb'], table: string, overrides: string) => string;
  /**
   * Runs `work` in a transaction, or in a savepoint if the client is in one already. What `work` wrote is kept if it
   * resolves, and undone if it rejects. The connection is left as it was found.
   */
  transaction<T>(work: TransactionWork<T>): Promise<T>;
}

/** How an ORM whose rows are plain objects names tables and reads rows. */
export interface OrmTerms {
  /** Gives the catalogue in the ORM's terms. */
  view(access: CatalogueAccess): DatabaseCatalogue | Promise<DatabaseCatalogue>;
  /** Reads the row whose properties have these values through the ORM. It is called after our transaction has ended. */
  read(table: OrmTable, key: Row): PromiseLike<object | null | undefined>;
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

const NO_TRANSACTION: readonly unknown[] = ['25P01', 'ER_SP_DOES_NOT_EXIST'];

/** Sets our savepoint on a connection to PostgreSQL or MySQL. False if no transaction is open. */
export async function setSavepoint(query: Query, { ignoresSecondBegin }: Dialect): Promise<boolean> {
  try {
    await query(`SAVEPOINT ${SAVEPOINT}`);
    // Outside a transaction MySQL takes a savepoint, and says only now that it has not kept it.
    if (!ignoresSecondBegin) await query(`ROLLBACK TO SAVEPOINT ${SAVEPOINT}`);
    return true;
  } catch (error) {
    if (!NO_TRANSACTION.includes((error as QueryFailure).code)) throw error;
    return false;
  }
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

export function holdsNoTransaction(): Error {
  return invalidArgument(
    'Cannot use a client that holds no transaction open, as one over HTTP does not.\nPass one that keeps a connection to the same database, such as a pg pool.',
  );
}
