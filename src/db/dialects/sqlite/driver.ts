import type { Row } from '../../../core/model/table';
import type { Driver, Query } from '../dialect';
import { sqlite } from './dialect';

interface SqliteDatabase {
  readonly inTransaction: boolean;
  prepare(sql: string): {
    readonly reader: boolean;
    all(values: unknown[]): Row[];
    run(values: unknown[]): unknown;
  };
}

export const betterSqlite3: Driver = {
  dialect: sqlite,
  name: 'better-sqlite3',
  recognises: (client) => 'prepare' in client && 'pragma' in client,
  isPool: () => false,
  open(client) {
    const database = client as SqliteDatabase;
    const run = (sql: string, parameters: unknown[]): Row[] => {
      const statement = database.prepare(sql);
      // The driver binds every number as a float, which a column of text would store as "1.0".
      const values = parameters.map((each) => (Number.isSafeInteger(each) ? BigInt(each as number) : each));
      return statement.reader ? statement.all(values) : (statement.run(values), []);
    };
    const query: Query = (sql, parameters = []) => new Promise((resolve) => resolve(run(sql, parameters)));
    const begin = async (name: string): Promise<boolean> => {
      const { inTransaction } = database;
      await query(inTransaction ? `SAVEPOINT ${name}` : 'BEGIN IMMEDIATE');
      return inTransaction;
    };
    return Promise.resolve({ query, begin, release: () => undefined });
  },
};
