import type { Row } from '../../../core/model/table';
import { unlessThrown } from '../../../core/support/attempt';
import { isArray } from '../../../core/support/guards';
import type { Driver, Query } from '../dialect';
import { mysql } from './dialect';

interface MysqlClient {
  query(sql: string): Promise<[unknown]>;
  execute(sql: string, parameters: unknown[]): Promise<[unknown]>;
  unprepare(sql: string): unknown;
  getConnection(): Promise<MysqlClient>;
  release(): void;
  /** On a client that takes callbacks. */
  promise?(): MysqlClient;
}

const IN_TRANSACTION = 1;
const AUTOCOMMIT = 2;

export const mysql2: Driver = {
  dialect: mysql,
  name: 'mysql2',
  recognises: (client) => 'execute' in client && 'escapeId' in client,
  isPool: (client) => 'getConnection' in client,
  async open(given) {
    const promised = (given as MysqlClient).promise?.() ?? (given as MysqlClient);
    const isPool = mysql2.isPool(given);
    const client = isPool ? await promised.getConnection() : promised;
    const query: Query = async (sql, parameters = []) => {
      const [result] = await (parameters.length === 0
        ? client.query(sql)
        : // The server keeps only so many prepared statements.
          client.execute(sql, parameters).finally(() => unlessThrown(() => client.unprepare(sql))));
      return isArray(result) ? (result as Row[]) : [];
    };
    const begin = async (name: string): Promise<boolean> => {
      const [{ serverStatus }] = (await client.query('DO 0')) as [{ serverStatus: number }];
      const isWithin =
        (serverStatus & IN_TRANSACTION) !== 0 || (!isPool && (serverStatus & AUTOCOMMIT) === 0);
      await query(isWithin ? `SAVEPOINT ${name}` : 'BEGIN');
      return isWithin;
    };
    return { query, begin, release: () => (isPool ? client.release() : undefined) };
  },
};
