import { invalidArgument } from '../../../core/errors/errors';
import type { Row } from '../../../core/model/row';
import { unlessThrown } from '../../../core/support/attempt';
import { isArray } from '../../../core/support/guards';
import { valueAt } from '../../../core/support/properties';
import type { Query } from '../../dialects/dialect';
import { mysqlInZone } from '../../dialects/mysql/dialect';
import { type ClientAdapter, finishTransaction, SAVEPOINT } from '../client-adapter';

interface MysqlClient {
  query(statement: object): Promise<[unknown]>;
  execute(statement: object, parameters: unknown[]): Promise<[unknown]>;
  unprepare(statement: object): unknown;
  getConnection(): Promise<MysqlClient>;
  release(): void;
  /** On a client that takes callbacks. */
  promise?(): MysqlClient;
}

/** A client's options, which are in one of these places for each kind of connection and pool. */
const OPTION_PATHS = [['config'], ['config', 'connectionConfig'], ['pool', 'config', 'connectionConfig']];
/** These outrank the client's own options, which would change the form of a statement or of its rows. */
const PLAIN = { rowsAsArray: false, nestTables: false, namedPlaceholders: false };
const IN_TRANSACTION = 1;
const AUTOCOMMIT = 2;

/** The adapter for a connection or a pool of `mysql2`, or undefined for anything else. */
export function mysql2Adapter(given: object): ClientAdapter | undefined {
  if (!('execute' in given && 'escapeId' in given)) return undefined;
  const isPool = 'getConnection' in given;
  const zone = OPTION_PATHS.map((path) => valueAt(given, [...path, 'timezone'])).find(
    (each) => typeof each === 'string',
  );
  return {
    dialect: mysqlInZone(zone ?? 'local'),
    owner: given,
    connection: isPool ? undefined : given,
    async transaction(work) {
      const own = given as unknown as MysqlClient;
      const promised = own.promise?.() ?? own;
      const client = isPool ? await promised.getConnection() : promised;
      try {
        const query = queryOn(client);
        const [{ serverStatus }] = (await client.query({ sql: 'DO 0' })) as [{ serverStatus: number }];
        const [isOpen, commitsItself] = [
          (serverStatus & IN_TRANSACTION) !== 0,
          (serverStatus & AUTOCOMMIT) !== 0,
        ];
        // Nobody may ever commit that transaction, and we must not, since it may hold another caller's writes.
        if (isPool && isOpen && !commitsItself)
          throw invalidArgument(
            'Cannot use this pool: its connection has autocommit off, and an earlier statement left a transaction open. Nothing was written.\nCommit or roll back before releasing a connection, or pass the connection whose transaction the rows should join.',
          );
        const isWithin = isOpen || (!isPool && !commitsItself);
        await query(isWithin ? `SAVEPOINT ${SAVEPOINT}` : 'BEGIN');
        return await finishTransaction(query, isWithin, work);
      } finally {
        if (isPool) client.release();
      }
    },
  };
}

function queryOn(client: MysqlClient): Query {
  return async (sql, parameters = []) => {
    const statement = { ...PLAIN, sql };
    const [result] = await (parameters.length === 0
      ? client.query(statement)
      : // The server keeps only so many prepared statements.
        client.execute(statement, parameters).finally(() => unlessThrown(() => client.unprepare(statement))));
    return isArray(result) ? (result as Row[]) : [];
  };
}
