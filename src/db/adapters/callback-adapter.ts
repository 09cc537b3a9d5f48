import type { Dialect, Query } from '../dialects/dialect';
import { sqlite } from '../dialects/sqlite/dialect';
import {
  type ClientAdapter,
  finishTransaction,
  holdsNoTransaction,
  SAVEPOINT,
  setSavepoint,
  type TransactionWork,
} from './client-adapter';

const NO_SUPPORT = /transactions?\b.*\b(support|implement)|support.*\btransactions?\b/i;

/** A client that opens its transactions itself, and gives a callback a handle like the client. */
export interface CallbackClient<Handle> {
  readonly dialect: Dialect;
  /** The handle that we were given is a transaction's. */
  readonly isTransaction: boolean;
  /** Every statement goes to one connection, on which the caller may have said BEGIN. */
  readonly hasOneConnection?: boolean;
  queryOn(handle: Handle): Query;
  begin<T>(work: (handle: Handle) => Promise<T>): PromiseLike<T>;
}

/** The adapter for such a client, or for one of its transactions. */
export function callbackAdapter<Handle extends object>(
  handle: Handle,
  client: CallbackClient<Handle>,
): ClientAdapter {
  const { dialect, isTransaction, hasOneConnection } = client;
  return {
    dialect,
    // Each test has a new transaction, which does not show its client. The version then has to tell databases apart.
    owner: isTransaction && dialect.versionNamesDatabase ? dialect : handle,
    connection: isTransaction || hasOneConnection ? handle : undefined,
    async transaction<T>(work: TransactionWork<T>): Promise<T> {
      const query = client.queryOn(handle);
      const withinCallers = async (): Promise<T> => {
        await query(`SAVEPOINT ${SAVEPOINT}`);
        return finishTransaction(query, true, work);
      };
      if (isTransaction) return withinCallers();
      // Only SQLite refuses a second BEGIN. The others would let us end the caller's transaction.
      if (hasOneConnection && dialect !== sqlite && (await setSavepoint(query, dialect)))
        return finishTransaction(query, true, work);
      let hasBegun = false;
      try {
        return await client.begin(
          (own) => ((hasBegun = true), work(client.queryOn(own), { isWithin: false })),
        );
      } catch (error) {
        const answer = hasBegun ? '' : String((Object(error) as Error).message);
        if (hasOneConnection && /transaction within a transaction/.test(answer)) return withinCallers();
        throw NO_SUPPORT.test(answer) ? holdsNoTransaction() : error;
      }
    },
  };
}
