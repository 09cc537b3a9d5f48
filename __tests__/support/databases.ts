import Database from 'better-sqlite3';
import { createConnection } from 'mysql2/promise';
import { Client } from 'pg';
import type { DataSourceOptions } from 'typeorm';
import { type DatabaseClient, insertRow, seedDatabase } from '../../src/entries/seed';

export type DialectName = 'sqlite' | 'postgres' | 'mariadb' | 'mysql';

export interface TestDatabase {
  client: DatabaseClient;
  /** Names are quoted with double quotes, and `SERIAL KEY` stands for a primary key that counts up. */
  run(sql: string): Promise<void>;
  rows(sql: string): Promise<Record<string, unknown>[]>;
  count(from: string): Promise<number>;
  close(): Promise<unknown>;
}

const host = '127.0.0.1';
// `npm run test:integration` starts these servers.
export const POSTGRES = { host, port: Number(process.env.TEST_POSTGRES_PORT), user: 'postgres' };
export const MARIADB = {
  host,
  port: Number(process.env.TEST_MARIADB_PORT),
  user: 'root',
  database: 'seeded',
};
export const MYSQL = { ...MARIADB, port: Number(process.env.TEST_MYSQL_PORT) };

export const DIALECTS: DialectName[] = [
  'sqlite',
  ...(POSTGRES.port ? (['postgres'] as const) : []),
  ...(MARIADB.port ? (['mariadb'] as const) : []),
  ...(MYSQL.port ? (['mysql'] as const) : []),
];

export const isMysqlFamily = (dialect: DialectName) => dialect === 'mariadb' || dialect === 'mysql';

export const onlyOn = (dialect: DialectName) => (DIALECTS.includes(dialect) ? describe : describe.skip);
export function describeMysqlFamily(title: string, tests: (dialect: DialectName) => void) {
  for (const dialect of ['mariadb', 'mysql'] as const)
    onlyOn(dialect)(title.replace('%s', dialect), () => tests(dialect));
}
export const serverOf = (dialect: DialectName) => (dialect === 'mysql' ? MYSQL : MARIADB);
export const VALUES = ['named', 'random', 'realistic'] as const;

/** A trigger's statement that refuses the row. */
export const REFUSALS: Record<DialectName, string> = {
  sqlite: "SELECT RAISE(ABORT, 'refused')",
  postgres: "RAISE 'refused'",
  mariadb: "SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = 'refused'",
  mysql: "SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = 'refused'",
};

/** Creates a trigger that runs some statements after each row is inserted. */
export function insertTrigger(dialect: DialectName, table: string, statements: string): string {
  const start = `CREATE TRIGGER after_${table} AFTER INSERT ON ${table} FOR EACH ROW`;
  return dialect === 'postgres'
    ? `CREATE FUNCTION after_${table}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${statements}; RETURN NEW; END $$;
      ${start} EXECUTE FUNCTION after_${table}()`
    : `${start} BEGIN ${statements}; END`;
}

export const DATA_SOURCES: Record<DialectName, DataSourceOptions> = {
  sqlite: { type: 'better-sqlite3', database: ':memory:' },
  postgres: { type: 'postgres', host, port: POSTGRES.port, username: POSTGRES.user },
  mariadb: { type: 'mariadb', host, port: MARIADB.port, username: MARIADB.user, database: MARIADB.database },
  mysql: { type: 'mysql', host, port: MYSQL.port, username: MYSQL.user, database: MYSQL.database },
};

const SERIAL_KEYS = {
  sqlite: 'INTEGER PRIMARY KEY',
  postgres: 'SERIAL PRIMARY KEY',
  mariadb: 'INTEGER AUTO_INCREMENT PRIMARY KEY',
  mysql: 'INTEGER AUTO_INCREMENT PRIMARY KEY',
};

/** MySQL 8.4 accepts a `REFERENCES` in a column's definition and ignores it, so each becomes a `FOREIGN KEY`. */
const withTableLevelKeys = (sql: string) =>
  sql.replace(
    /(?<=[(,]\s*)(\w+|"[^"]+")((?: \w+(?:\(\d+\))?)+) +REFERENCES/g,
    '$1$2, FOREIGN KEY ($1) REFERENCES',
  );

export function inDialect(dialect: DialectName, sql: string): string {
  const keyed = (dialect === 'mysql' ? withTableLevelKeys(sql) : sql).replaceAll(
    'SERIAL KEY',
    SERIAL_KEYS[dialect],
  );
  const backticks = (_: string, name: string) => `\`${name.replaceAll('""', '"').replaceAll('`', '``')}\``;
  return isMysqlFamily(dialect)
    ? keyed.replace(/"((?:[^"]|"")*)"/g, backticks).replace(/\bTIMESTAMP\b/g, 'DATETIME')
    : keyed;
}

/** An empty database, with this schema. */
export async function openDatabase(
  dialect: DialectName,
  schema = '',
  file = ':memory:',
): Promise<TestDatabase> {
  const { client, run, rows, close } = await connect(dialect, file);
  const database: TestDatabase = {
    client,
    close,
    run: async (sql) => void (await run(inDialect(dialect, sql))),
    rows: async (sql) => rows(inDialect(dialect, sql)),
    count: async (from) => Number((await database.rows(`SELECT count(*) AS n FROM ${from}`))[0]!.n),
  };
  if (schema)
    await database
      .run(schema)
      .catch(async (error: unknown) => (await close(), Promise.reject(error as Error)));
  return database;
}

async function connect(dialect: DialectName, file: string) {
  type Rows = Record<string, unknown>[];
  if (dialect === 'sqlite') {
    const client = new Database(file);
    return {
      client,
      run: (sql: string): unknown => client.exec(sql),
      rows: (sql: string) => client.prepare(sql).all() as Rows,
      close: () => Promise.resolve(client.close()),
    };
  }
  if (dialect === 'postgres') {
    const client = new Client(POSTGRES);
    await client.connect();
    const { rows } = await client.query<{ name: string }>(
      "SELECT quote_ident(nspname) AS name FROM pg_namespace WHERE nspname !~ '^(pg_|information_schema)'",
    );
    await client.query(`DROP SCHEMA ${rows.map(({ name }) => name).join()} CASCADE; CREATE SCHEMA public`);
    const run = (sql: string) => client.query(sql);
    return {
      client,
      run,
      rows: async (sql: string) => (await run(sql)).rows as Rows,
      close: () => client.end(),
    };
  }
  const client = await createConnection({
    ...serverOf(dialect),
    database: undefined,
    multipleStatements: true,
  });
  await client.query('DROP DATABASE IF EXISTS seeded; CREATE DATABASE seeded; USE seeded');
  const run = (sql: string) => client.query(sql);
  return { client, run, rows: async (sql: string) => (await run(sql))[0] as Rows, close: () => client.end() };
}

/** Gives a function that opens a database which is closed after the test. */
export function useDatabases(dialect: DialectName) {
  const opened: TestDatabase[] = [];
  afterEach(() => Promise.all(opened.splice(0).map((each) => each.close())));
  return async (schema?: string) => opened[opened.push(await openDatabase(dialect, schema)) - 1]!;
}

/** Seeds every table in each mode, and inserts into each. */
export async function expectFilled(db: TestDatabase, tables: string[], rows = 20) {
  for (const table of tables) await insertRow(db.client, table);
  for (const values of VALUES) {
    const written = await seedDatabase(db.client, rows, { values, seed: 5 });
    expect(written).toEqual(Object.fromEntries(tables.map((table) => [table, rows])));
  }
  for (const table of tables) await insertRow(db.client, table);
}
