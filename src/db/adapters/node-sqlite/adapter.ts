import type { Row } from '../../../core/model/row';
import type { Query } from '../../dialects/dialect';
import { sqlite, withIntegers } from '../../dialects/sqlite/dialect';
import { type ClientAdapter, finishTransaction, SAVEPOINT } from '../client-adapter';

interface NodeSqliteDatabase {
  /** From Node 22.16. */
  readonly isTransaction?: boolean;
  prepare(sql: string): { all(...values: unknown[]): Row[] };
}

/** The adapter for a database of `node:sqlite`, or undefined for anything else. */
export function nodeSqliteAdapter(given: object): ClientAdapter | undefined {
  if (!('prepare' in given && 'exec' in given && 'open' in given && typeof given.open === 'function'))
    return undefined;
  const database = given as unknown as NodeSqliteDatabase;
  const query: Query = (sql, parameters = []) =>
    // Its rows have no prototype.
    new Promise((resolve) =>
      resolve(
        database
          .prepare(sql)
          .all(...withIntegers(parameters))
          .map((row) => ({ ...row })),
      ),
    );
  return {
    dialect: sqlite,
    owner: given,
    connection: given,
    async transaction(work) {
      // Outside a transaction, a savepoint serves as one.
      const isWithin = database.isTransaction !== false;
      await query(isWithin ? `SAVEPOINT ${SAVEPOINT}` : 'BEGIN IMMEDIATE');
      return finishTransaction(query, isWithin, work);
    },
  };
}
