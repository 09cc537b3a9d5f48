import type { PGlite } from '@electric-sql/pglite';
import type * as Libsql from '@libsql/client' with { 'resolution-mode': 'import' };
import { MikroORM } from '@mikro-orm/postgresql';
import { CompiledQuery } from 'kysely';
import { knex, type Knex } from 'knex';
import { Sequelize, type Transaction } from 'sequelize';
import { DataSource, type EntityManager } from 'typeorm';
import type { insertRow } from '../../src/entries/seed';
import { mikroOrmAdapter, sequelizeAdapter } from '../db/clients/recipes';
import { emptied, emptyPglite, newFile, postgresJs } from './connections';
import { DATA_SOURCES, DIALECTS, type DialectName, inDialect, MYSQL, POSTGRES } from './databases';
import { connectDrizzle, connectKysely, DRIZZLE_DRIVERS } from './orms';
import { connectPrisma, generatePrisma, type PrismaVersion } from './prisma';

type Row = Record<string, unknown>;

/** A client, or one of its transactions. `query` is the client's own way to run SQL. */
export interface Handle {
  client: Parameters<typeof insertRow>[0];
  query(sql: string): Promise<Row[]>;
}

export interface OpenClient extends Handle {
  transaction(work: (within: Handle) => Promise<void>): Promise<unknown>;
  close(): Promise<unknown>;
}

export interface ClientKind {
  name: string;
  dialect: DialectName;
  /** Its raw queries give values in other forms than its models, whose forms our rows have. */
  isOrm?: true;
  /** Connects to an empty database. */
  open(): Promise<OpenClient>;
}

/** `handleOf` also serves the client's transactions. */
function opened<T>(
  root: T,
  handleOf: (client: T) => Handle,
  begin: (work: (client: T) => Promise<void>) => Promise<unknown>,
  close: () => unknown,
): OpenClient {
  return {
    ...handleOf(root),
    transaction: (work) => begin((client) => work(handleOf(client))),
    close: async () => close(),
  };
}

async function openPglite() {
  const db = await emptyPglite();
  const handleOf = (client: Pick<PGlite, 'query'>): Handle => ({
    client,
    query: async (sql) => (await client.query<Row>(sql)).rows,
  });
  return opened<Pick<PGlite, 'query'>>(
    db,
    handleOf,
    (work) => db.transaction(work),
    () => {},
  );
}

async function openPostgresJs() {
  await emptied('postgres');
  const sql = await postgresJs();
  const handleOf = (client: Pick<typeof sql, 'unsafe'>): Handle => ({
    client,
    query: async (text) => [...(await client.unsafe(text))],
  });
  return opened<Pick<typeof sql, 'unsafe'>>(
    sql,
    handleOf,
    (work) => sql.begin(work),
    () => sql.end(),
  );
}

async function openLibsql() {
  const { createClient } = jest.requireActual<typeof Libsql>('@libsql/client');
  const db = createClient({ url: `file:${newFile()}` });
  type Executor = Pick<typeof db, 'execute' | 'executeMultiple'>;
  const handleOf = (client: Executor): Handle => ({
    client,
    query: async (sql) => (await client.execute(sql)).rows.map((row) => ({ ...row })),
  });
  const begin = async (work: (client: Executor) => Promise<void>) => {
    const transaction = await db.transaction('write');
    await work(transaction)
      .then(() => transaction.commit())
      .finally(() => transaction.close());
  };
  return opened<Executor>(db, handleOf, begin, () => db.close());
}

interface NodeSqlite {
  prepare(sql: string): { all(): Row[] };
  exec(sql: string): void;
  close(): void;
}
const nodeSqlite = process.getBuiltinModule('node:sqlite') as
  { DatabaseSync: new (path: string) => NodeSqlite } | undefined;

async function openNodeSqlite() {
  const db = new nodeSqlite!.DatabaseSync(':memory:');
  const handleOf = (client: NodeSqlite): Handle => ({
    client,
    query: async (sql) => Array.from(client.prepare(sql).all(), (row) => ({ ...row })),
  });
  const begin = async (work: (client: NodeSqlite) => Promise<void>) => {
    db.exec('BEGIN');
    await work(db).catch((error: Error) => (db.exec('ROLLBACK'), Promise.reject(error)));
    db.exec('COMMIT');
  };
  return opened(db, handleOf, begin, () => db.close());
}

export async function openKnex(dialect: DialectName, config: Knex.Config = {}) {
  await emptied(dialect);
  const db = knex({
    ...(dialect === 'sqlite'
      ? { client: 'better-sqlite3', connection: { filename: ':memory:' }, useNullAsDefault: true }
      : dialect === 'postgres'
        ? { client: 'pg', connection: POSTGRES }
        : { client: 'mysql2', connection: { ...MYSQL } }),
    ...config,
  });
  const handleOf = (client: Knex): Handle => ({
    client,
    async query(sql) {
      const result: unknown = await client.raw(
        inDialect(dialect, sql).replaceAll('?', dialect === 'postgres' ? '\\?' : '?'),
      );
      if (dialect === 'sqlite') return result as Row[];
      return dialect === 'postgres' ? (result as { rows: Row[] }).rows : (result as [Row[]])[0];
    },
  });
  return opened<Knex>(
    db,
    handleOf,
    (work) => db.transaction(work),
    () => db.destroy(),
  );
}

async function openTypeOrm(dialect: DialectName) {
  await emptied(dialect);
  const source = await new DataSource(DATA_SOURCES[dialect]).initialize();
  const handleOf = (client: DataSource | EntityManager): Handle => ({
    client,
    query: (sql) => client.query(inDialect(dialect, sql)),
  });
  return opened<DataSource | EntityManager>(
    source,
    handleOf,
    (work) => source.transaction(work),
    () => source.destroy(),
  );
}

async function openDrizzle(driver: string) {
  if (driver !== 'pglite') await emptied(DRIZZLE_DRIVERS[driver]![0]);
  const { db, query, transaction, close } = await connectDrizzle(driver);
  return opened(db, (client) => ({ client, query: (sql) => query(client, sql) }), transaction, close);
}

async function openKysely(dialect: DialectName) {
  await emptied(dialect);
  const db = connectKysely(dialect);
  const handleOf = (client: typeof db): Handle => ({
    client: client as never,
    query: async (sql) => (await client.executeQuery<Row>(CompiledQuery.raw(inDialect(dialect, sql)))).rows,
  });
  return opened(
    db,
    handleOf,
    (work) => db.transaction().execute(work),
    () => db.destroy(),
  );
}

async function openPrisma(version: PrismaVersion, dialect: DialectName) {
  await emptied(dialect);
  const { prisma } = connectPrisma(version, dialect, generatePrisma(version, dialect, ''), newFile());
  const small = (value: unknown) => (typeof value === 'bigint' ? Number(value) : value);
  const handleOf = (client: typeof prisma): Handle => ({
    client,
    query: async (sql) =>
      (await client.$queryRawUnsafe(inDialect(dialect, sql))).map((row: Row) =>
        Object.fromEntries(Object.entries(row).map(([name, value]) => [name, small(value)])),
      ),
  });
  return opened(
    prisma,
    handleOf,
    (work) => prisma.$transaction(work, { timeout: 60_000 }),
    () => prisma.$disconnect(),
  );
}

async function openSequelize() {
  await emptied('postgres');
  const sequelize = new Sequelize({
    ...POSTGRES,
    dialect: 'postgres',
    username: POSTGRES.user,
    logging: false,
  });
  const handleOf = (transaction?: Transaction): Handle => ({
    client: sequelizeAdapter(sequelize, transaction),
    query: async (sql) => (await sequelize.query(sql, { transaction }))[0] as Row[],
  });
  return opened<Transaction | undefined>(
    undefined,
    handleOf,
    (work) => sequelize.transaction(work),
    () => sequelize.close(),
  );
}

async function openMikroOrm() {
  await emptied('postgres');
  const orm = await MikroORM.init({
    ...POSTGRES,
    dbName: 'postgres',
    entities: [],
    discovery: { warnWhenNoEntities: false },
  });
  const root = orm.em.fork();
  const handleOf = (em: typeof root): Handle => ({
    client: mikroOrmAdapter(em),
    query: async (sql) => (await mikroOrmAdapter(em).transaction(async (query) => query(sql, []))) as Row[],
  });
  return opened(
    root,
    handleOf,
    (work) => root.transactional(work),
    () => orm.close(),
  );
}

const ALL: ClientKind[] = [
  { name: 'the recipe for Sequelize', dialect: 'postgres', open: openSequelize },
  { name: 'the recipe for MikroORM', dialect: 'postgres', open: openMikroOrm },
  ...Object.entries(DRIZZLE_DRIVERS).map(([driver, [dialect]]): ClientKind => ({
    name: `Drizzle on ${driver}`,
    dialect,
    isOrm: true,
    open: () => openDrizzle(driver),
  })),
  { name: 'postgres.js', dialect: 'postgres', open: openPostgresJs },
  { name: 'libsql', dialect: 'sqlite', open: openLibsql },
  ...(['sqlite', 'postgres', 'mysql'] as const).flatMap((dialect) => [
    { name: `Kysely on ${dialect}`, dialect, open: () => openKysely(dialect) },
    ...([7, 6] as const).map((version): ClientKind => ({
      name: `Prisma ${version} on ${dialect}`,
      dialect,
      isOrm: true,
      open: () => openPrisma(version, dialect),
    })),
    { name: `Knex on ${dialect}`, dialect, open: () => openKnex(dialect) },
    { name: `TypeORM by table on ${dialect}`, dialect, open: () => openTypeOrm(dialect) },
  ]),
];

/** The clients that are not a database's own driver, as far as this Node and the running servers allow. */
export const CLIENTS: ClientKind[] = [
  { name: 'PGlite', dialect: 'postgres', open: openPglite },
  ...(nodeSqlite ? [{ name: 'node:sqlite', dialect: 'sqlite' as const, open: openNodeSqlite }] : []),
  ...ALL.filter(({ dialect }) => DIALECTS.includes(dialect)),
];
