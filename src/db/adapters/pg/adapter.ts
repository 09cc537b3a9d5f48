import { invalidArgument } from '../../../core/errors/errors';
import type { Row } from '../../../core/model/row';
import type { Query } from '../../dialects/dialect';
import { postgres } from '../../dialects/postgres/dialect';
import { type ClientAdapter, finishTransaction, setSavepoint } from '../client-adapter';

interface PgClient {
  query(sql: string, parameters?: unknown[]): Promise<{ rows: Row[] }>;
  connect(): Promise<PgClient>;
  release(error?: Error): void;
  on(event: 'error', listener: (error: Error) => void): unknown;
  off(event: 'error', listener: (error: Error) => void): unknown;
  /** In newer versions: `I` if no transaction is open. */
  getTransactionStatus?(): string | null;
  readonly _connecting?: boolean;
  readonly _connected?: boolean;
}

/** The adapter for a client or a pool of `pg`, or undefined for anything else. */
export function pgAdapter(given: object): ClientAdapter | undefined {
  const isPool = 'totalCount' in given;
  if (!('query' in given) || !(isPool || 'escapeIdentifier' in given)) return undefined;
  return {
    dialect: postgres,
    owner: given,
    connection: isPool ? undefined : given,
    async transaction(work) {
      const own = given as unknown as PgClient;
      // Such a client would queue our first query for ever.
      if (own._connecting === false && own._connected === false)
        throw invalidArgument(
          'Cannot use a pg client that is not connected.\nAwait its connect() first, or pass a pool.',
        );
      const client = isPool ? await own.connect() : own;
      const query: Query = async (sql, parameters) => (await client.query(sql, parameters)).rows;
      // A pool does not listen to a client that it has lent out, and an error event with no listener ends the process.
      let lost: Error | undefined;
      const noteLoss = (error: Error): Error => (lost = error);
      if (isPool) client.on('error', noteLoss);
      try {
        // A pool of one connection may have been told BEGIN, and that transaction is not ours to commit.
        const isWithin =
          !(isPool && client.getTransactionStatus?.() === 'I') && (await setSavepoint(query, postgres));
        if (!isWithin) await query('BEGIN');
        return await finishTransaction(query, isWithin, work);
      } finally {
        if (isPool) {
          client.release(lost);
          client.off('error', noteLoss);
        }
      }
    },
  };
}
