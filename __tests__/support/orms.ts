import Database from 'better-sqlite3';
import { sql } from 'drizzle-orm';
import { Kysely, type KyselyPlugin, MysqlDialect, PostgresDialect, SqliteDialect } from 'kysely';
import { createPool } from 'mysql2';
import { Pool } from 'pg';
import type * as Libsql from '@libsql/client' with { 'resolution-mode': 'import' };
import { emptyPglite, newFile, postgresJs } from './connections';
import { type DialectName, inDialect, MYSQL, POSTGRES } from './databases';

/* eslint-disable @typescript-eslint/no-explicit-any -- one set of tests serves every driver and version */

/** Each of Drizzle's drivers that is tested: its dialect, and how to connect to it and to disconnect. */
export const DRIZZLE_DRIVERS: Record<string, [DialectName, () => unknown, (client: any) => unknown]> = {
  'node-postgres': ['postgres', () => new Pool(POSTGRES), (pool) => pool.end()],
  'postgres-js': ['postgres', () => postgresJs(), (client) => client.end()],
  pglite: ['postgres', emptyPglite, () => {}],
  mysql2: ['mysql', () => createPool(MYSQL).promise(), (pool) => pool.end()],
  'better-sqlite3': ['sqlite', () => new Database(':memory:'), (db) => db.close()],
  libsql: [
    'sqlite',
    () => jest.requireActual<typeof Libsql>('@libsql/client').createClient({ url: `file:${newFile()}` }),
    (db) => db.close(),
  ],
};

export async function connectDrizzle(driver: string, config: object = {}) {
  const [dialect, connect, disconnect] = DRIZZLE_DRIVERS[driver]!;
  const client = await connect();
  // Drizzle requires this ES module only to connect by itself.
  if (driver === 'postgres-js') jest.doMock('postgres', () => ({}));
  const db = jest.requireActual<any>(`drizzle-orm/${driver}`).drizzle({ client, ...config });
  jest.dontMock('postgres');
  async function query(handle: any, text: string) {
    const statement = sql.raw(inDialect(dialect, text));
    if (dialect === 'sqlite')
      return text.startsWith('SELECT') ? handle.all(statement) : handle.run(statement);
    const result = await handle.execute(statement);
    return dialect === 'mysql' ? result[0] : [...(result.rows ?? result)];
  }
  // The callback of this driver's transaction cannot wait.
  async function transaction(work: (tx: any) => Promise<unknown>) {
    if (driver !== 'better-sqlite3') return db.transaction(work);
    db.run(sql`BEGIN`);
    await work(db).catch((error: Error) => (db.run(sql`ROLLBACK`), Promise.reject(error)));
    db.run(sql`COMMIT`);
  }
  return { db, query, transaction, close: async () => disconnect(client) };
}

export function connectKysely(dialect: DialectName, plugins: KyselyPlugin[] = []) {
  return new Kysely<any>({
    plugins,
    dialect:
      dialect === 'sqlite'
        ? new SqliteDialect({ database: new Database(':memory:') })
        : dialect === 'postgres'
          ? new PostgresDialect({ pool: new Pool(POSTGRES) })
          : new MysqlDialect({ pool: createPool(MYSQL) as never }),
  });
}
