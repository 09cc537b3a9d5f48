import type { Row } from '../../../core/model/row';
import type { Query, QueryFailure } from '../../dialects/dialect';
import { postgres } from '../../dialects/postgres/dialect';
import { type ClientAdapter, finishTransaction, SAVEPOINT } from '../client-adapter';

interface PgClient {
  query(sql: string, parameters?: unknown[]): Promise<{ rows: Row[] }>;
  connect(): Promise<PgClient>;
  release(): void;
}

const NO_ACTIVE_TRANSACTION = '25P01';

/** The adapter for a client or a pool of `pg`, or undefined for anything else. */
export function pgAdapter(given: object): ClientAdapter | undefined {
  const isPool = 'totalCount' in given;
  if (!('query' in given) || !(isPool || 'escapeIdentifier' in given)) return undefined;
  return {
    dialect: postgres,
    owner: given,
    connection: isPool ? undefined : given,
    async transaction(work) {
      const client = isPool ? await (given as unknown as PgClient).connect() : (given as unknown as PgClient);
      const query: Query = async (sql, parameters) => (await client.query(sql, parameters)).rows;
      try {
        const isWithin = !isPool && (await setSavepoint(query));
        if (!isWithin) await query('BEGIN');
        return await finishTransaction(query, isWithin, work);
      } finally {
        if (isPool) client.release();
      }
    },
  };
}

/** False if no transaction is open. */
function setSavepoint(query: Query): Promise<boolean> {
  return query(`SAVEPOINT ${SAVEPOINT}`).then(
    () => true,
    (error: QueryFailure) => {
      if (error.code !== NO_ACTIVE_TRANSACTION) throw error as Error;
      return false;
    },
  );
}
