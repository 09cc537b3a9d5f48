import type { Dialect, Query } from '../dialects/dialect';
import { type ClientAdapter, finishTransaction, SAVEPOINT, setSavepoint } from './client-adapter';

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
    async transaction(work) {
      const query = client.queryOn(handle);
      if (isTransaction) await query(`SAVEPOINT ${SAVEPOINT}`);
      if (isTransaction || (hasOneConnection && dialect.ignoresSecondBegin && (await setSavepoint(query))))
        return finishTransaction(query, true, work);
      return client.begin((own) => work(client.queryOn(own), { isWithin: false }));
    },
  };
}
