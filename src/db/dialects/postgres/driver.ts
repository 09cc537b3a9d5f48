import type { Row } from '../../../core/model/table';
import type { Driver, QueryFailure, Query } from '../dialect';
import { postgres } from './dialect';

interface PgClient {
  query(sql: string, parameters?: unknown[]): Promise<{ rows: Row[] }>;
  connect(): Promise<PgClient>;
  release(): void;
}

const NO_ACTIVE_TRANSACTION = '25P01';

export const pg: Driver = {
  dialect: postgres,
  name: 'pg',
  recognises: (client) => 'query' in client && ('escapeIdentifier' in client || pg.isPool(client)),
  isPool: (client) => 'totalCount' in client,
  async open(given) {
    const isPool = pg.isPool(given);
    const client = isPool ? await (given as PgClient).connect() : (given as PgClient);
    const query: Query = async (sql, parameters) => (await client.query(sql, parameters)).rows;
    const setSavepoint = (name: string): Promise<boolean> =>
      query(`SAVEPOINT ${name}`).then(
        () => true,
        (error: QueryFailure) => {
          if (error.code !== NO_ACTIVE_TRANSACTION) throw error as Error;
          return false;
        },
      );
    return {
      query,
      begin: async (name) => (!isPool && (await setSavepoint(name))) || query('BEGIN').then(() => false),
      release: () => (isPool ? client.release() : undefined),
    };
  },
};
