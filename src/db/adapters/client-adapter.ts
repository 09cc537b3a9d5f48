import type { Dialect, Query } from '../dialects/dialect';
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
  transaction<T>(work: (query: Query, orm?: (session: Session) => OrmHooks) => Promise<T>): Promise<T>;
}

/** The name of the savepoint that a call sets within the caller's transaction. */
export const SAVEPOINT = 'entity_generator';

/** Runs the work after a BEGIN, or after our savepoint if `isWithin` the caller's transaction, and ends that. */
export async function finishTransaction<T>(
  query: Query,
  isWithin: boolean,
  work: (query: Query) => Promise<T>,
): Promise<T> {
  const release = `RELEASE SAVEPOINT ${SAVEPOINT}`;
  try {
    const result = await work(query);
    await query(isWithin ? release : 'COMMIT');
    return result;
  } catch (error) {
    // If the connection is lost, the database rolls back by itself, and the first error is the one to tell.
    for (const sql of isWithin ? [`ROLLBACK TO SAVEPOINT ${SAVEPOINT}`, release] : ['ROLLBACK'])
      await query(sql).catch(() => undefined);
    throw error;
  }
}
