import type { Row } from '../../../core/model/row';
import type { Query } from '../../dialects/dialect';
import { sqlite, withIntegers } from '../../dialects/sqlite/dialect';
import { type ClientAdapter, finishTransaction, SAVEPOINT } from '../client-adapter';

interface SqliteDatabase {
  readonly inTransaction: boolean;
  prepare(sql: string): {
    readonly reader: boolean;
    all(values: unknown[]): Row[];
    run(values: unknown[]): unknown;
  };
}

/** The adapter for a database of `better-sqlite3`, or undefined for anything else. */
export function betterSqlite3Adapter(given: object): ClientAdapter | undefined {
  if (!('prepare' in given && 'pragma' in given)) return undefined;
  const database = given as unknown as SqliteDatabase;
  const run = (sql: string, parameters: unknown[]): Row[] => {
    const statement = database.prepare(sql);
    const values = withIntegers(parameters);
    return statement.reader ? statement.all(values) : (statement.run(values), []);
  };
  const query: Query = (sql, parameters = []) => new Promise((resolve) => resolve(run(sql, parameters)));
  return {
    dialect: sqlite,
    owner: given,
    connection: given,
    async transaction(work) {
      const { inTransaction } = database;
      await query(inTransaction ? `SAVEPOINT ${SAVEPOINT}` : 'BEGIN IMMEDIATE');
      return finishTransaction(query, inTransaction, work);
    },
  };
}
