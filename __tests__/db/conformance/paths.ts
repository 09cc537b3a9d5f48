import type { PGlite } from '@electric-sql/pglite';
import { DataSource, type EntityManager, Table, TableForeignKey } from 'typeorm';
import { type GeneratorOptions, typeRule } from '../../../src';
import { FakeDatabase, type Tables } from '../../../src/entries/database';
import {
  type Adapter,
  type DatabaseClient,
  insertRow,
  insertRows,
  resetDatabase,
  seedDatabase,
} from '../../../src/entries/seed';
import { insert, insertMany, seed } from '../../../src/entries/typeorm';
import {
  DATA_SOURCES,
  DIALECTS,
  type DialectName,
  inDialect,
  isMysqlFamily,
  openDatabase,
} from '../../support/databases';
import { type ClientKind, CLIENTS, type Handle } from '../../support/clients';
import { emptyPglite } from '../../support/connections';
import { adapterFor, adapterWithin } from './pglite-adapter';
import { ENTITIES } from './schema';

export type Row = Record<string, unknown>;
type Call = [table: string, count: number, overrides: Row, options: GeneratorOptions];

/** One way of making rows. Only `make` runs the generator. */
export interface Driver {
  /** In the overrides, a parent is on its foreign key column and children are under their table's name. */
  make(...call: Call): Promise<unknown>;
  /** An ordinary insert. */
  add(table: string, row: Row): Promise<unknown>;
  /** The stored rows, in the form that a user of this path would load and give as a parent. */
  rows(table: string): Promise<Row[]>;
  /** A transaction of the caller's, which commits unless `work` throws. */
  transaction(work: (within: Driver) => Promise<void>): Promise<unknown>;
}

export type OpenPath = Driver & { empty(): Promise<unknown>; close(): Promise<unknown> };

export interface Path {
  name: string;
  open(): Promise<OpenPath>;
  /** The one value mode to run, for a client that is tried with many drivers and versions. */
  mode?: string;
  usesEntities?: true;
  /** Only for TypeORM's `seed`, whose values come through `typeRules`, which describe one entity each. */
  makesNoChildren?: true;
}

const entities = Object.values(ENTITIES);
const isPlain = (value: unknown): value is Row => (value as object | null)?.constructor === Object;

/** Moves each parent, and each rule for one, from its column to its relation. */
function onRelations(value: unknown): never {
  if (Array.isArray(value)) return value.map(onRelations) as never;
  if (!isPlain(value)) return value as never;
  const moved = Object.entries(value).map(([key, part]) => [
    Object(part) === part ? key.replace(/Id$/, '') : key,
    onRelations(part),
  ]);
  return Object.fromEntries(moved) as never;
}

function fakeDatabase(): Promise<OpenPath> {
  type Rows = Record<string, Row>;
  const db = FakeDatabase.create<Rows>(ENTITIES as never, { strict: true });
  const start = db.snapshot();
  const on = (tables: Tables<Rows>): Driver => ({
    make: async (table, count, overrides, options) =>
      count === 1
        ? tables[table]!.create(onRelations(overrides), options)
        : tables[table]!.createMany(count, onRelations(overrides), options),
    add: async (table, row) => tables[table]!.add(row),
    rows: async (table) => [...tables[table]!],
    transaction: (work) => db.transaction((within) => work(on(within))),
  });
  return Promise.resolve({ ...on(db.tables), empty: async () => db.restore(start), close: async () => {} });
}

/** What needs only SQL, in which names have double quotes. `query` is also given statements that return nothing. */
function throughSql(dialect: DialectName, query: (sql: string) => Promise<Row[] | void>) {
  const literal = (value: unknown) => (typeof value === 'string' ? `'${value}'` : String(value));
  const [unchecked, checked] = {
    sqlite: ['PRAGMA foreign_keys = OFF', 'PRAGMA foreign_keys = ON'],
    postgres: ['SET session_replication_role = replica', 'RESET session_replication_role'],
    mysql: ['SET foreign_key_checks = 0', 'SET foreign_key_checks = 1'],
  }[dialect === 'mariadb' ? 'mysql' : dialect];
  return {
    add: (table: string, row: Row) =>
      query(
        `INSERT INTO "${table}" ("${Object.keys(row).join('", "')}") VALUES (${Object.values(row).map(literal).join()})`,
      ),
    rows: async (table: string) =>
      (await query(`SELECT * FROM "${table}" ORDER BY 1, ${table === 'tagging' ? 2 : 1}`)) as Row[],
    async empty() {
      const deletes = Object.keys(ENTITIES).map((table) => `DELETE FROM "${table}"`);
      for (const sql of [unchecked!, ...deletes, checked!]) await query(sql);
      if (dialect === 'postgres')
        await query("SELECT setval(oid, 1, false) FROM pg_class WHERE relkind = 'S'");
    },
  };
}

/** The statements with which TypeORM creates the entities' tables. They need no server, so PGlite can have them. */
async function schemaSql(dialect: DialectName): Promise<string[]> {
  const source = new DataSource({ ...DATA_SOURCES[dialect], entities });
  await (source as unknown as { buildMetadatas(): Promise<void> }).buildMetadatas();
  const { driver, entityMetadatas } = source;
  const runner = source.createQueryRunner();
  const tables = entityMetadatas.map((metadata) => Table.create(metadata, driver));
  const keys = entityMetadatas.map(({ foreignKeys }) =>
    foreignKeys.map((key) => TableForeignKey.create(key, driver)),
  );
  runner.enableSqlMemory();
  for (const [at, table] of tables.entries()) {
    // SQLite cannot add a foreign key later, and the others cannot refer to a later table.
    if (dialect === 'sqlite') table.foreignKeys = keys[at]!;
    await runner.createTable(table);
  }
  if (dialect !== 'sqlite')
    for (const [at, table] of tables.entries()) await runner.createForeignKeys(table, keys[at]!);
  // TypeORM leaves CHECKs out on MySQL and MariaDB.
  const checks = entityMetadatas.flatMap(({ tableName, checks }) =>
    checks.map(({ expression }) => `ALTER TABLE ${tableName} ADD CHECK (${expression})`),
  );
  return [
    ...runner.getMemorySql().upQueries.map(({ query }) => query),
    ...(isMysqlFamily(dialect) ? checks : []),
  ];
}

type AnyClient = Handle['client'];
type Make<Client> = (client: Client, ...call: Call) => Promise<unknown>;

async function typeOrm(dialect: DialectName, make: Make<EntityManager>): Promise<OpenPath> {
  await (await openDatabase(dialect)).close();
  const source = await new DataSource({ ...DATA_SOURCES[dialect], entities }).initialize();
  // One connection, because emptying the tables changes a setting of the session.
  const own = source.createQueryRunner();
  for (const sql of await schemaSql(dialect)) await own.query(sql);
  const sqlOn = (runner: Pick<EntityManager, 'query'>) =>
    throughSql(dialect, (sql) => runner.query(inDialect(dialect, sql)));
  const on = (manager: EntityManager): Driver => ({
    make: (table, count, overrides, options) => make(manager, table, count, onRelations(overrides), options),
    add: sqlOn(manager).add,
    rows: async (table) =>
      (await sqlOn(manager).rows(table)).map((row) => Object.assign(new ENTITIES[table]!(), row)),
    transaction: (work) => manager.transaction((within) => work(on(within))),
  });
  return {
    ...on(source.manager),
    empty: sqlOn(own.manager).empty,
    close: () => own.release().then(() => source.destroy()),
  };
}

async function nativeClient(dialect: DialectName, make: Make<DatabaseClient | Adapter>): Promise<OpenPath> {
  const db = await openDatabase(dialect, (await schemaSql(dialect)).join(';\n'));
  const path: OpenPath = {
    ...throughSql(dialect, (sql) => (sql.startsWith('SELECT') ? db.rows(sql) : db.run(sql))),
    make: (...call) => make(db.client, ...call),
    async transaction(work) {
      await db.run('BEGIN');
      await work(path).catch((error: Error) => db.run('ROLLBACK').then(() => Promise.reject(error)));
      await db.run('COMMIT');
    },
    close: db.close,
  };
  return path;
}

async function adapter(make: Make<DatabaseClient | Adapter>): Promise<OpenPath> {
  const db = await emptyPglite();
  await db.exec((await schemaSql('postgres')).join(';'));
  const on = (client: DatabaseClient | Adapter, connection: Pick<PGlite, 'query'>): OpenPath => ({
    ...throughSql('postgres', async (sql) => (await connection.query<Row>(sql)).rows),
    make: (...call) => make(client, ...call),
    transaction: (work) => db.transaction((tx) => work(on(adapterWithin(tx), tx))),
    close: async () => {},
  });
  return on(adapterFor(db), db);
}

async function otherClient({ dialect, open }: ClientKind, make: Make<AnyClient>): Promise<OpenPath> {
  const db = await open();
  for (const sql of await schemaSql(dialect)) await db.query(sql);
  const on = ({ client, query }: Handle): OpenPath => ({
    ...throughSql(dialect, query),
    make: (...call) => make(client, ...call),
    transaction: (work) => db.transaction((within) => work(on(within))),
    empty: () => resetDatabase(client),
    close: db.close,
  });
  return on(db);
}

const inserting: Make<EntityManager> = (manager, table, count, ...rest) =>
  count === 1
    ? insert(manager, ENTITIES[table]!, ...rest)
    : insertMany(manager, ENTITIES[table]!, count, ...rest);
const seeding: Make<EntityManager> = (manager, table, count, overrides, options) =>
  seed(manager, [[ENTITIES[table]!, count]], {
    ...options,
    typeRules: [typeRule(ENTITIES[table]!, overrides)],
  });
const insertingRows: Make<AnyClient> = (client, table, count, overrides, options) =>
  count === 1
    ? insertRow(client, table, overrides as never, options)
    : insertRows(client, table, count, overrides as never, options);
const seedingTables: Make<AnyClient> = (client, table, count, overrides, options) =>
  seedDatabase(client, { [table]: count }, { ...options, overrides: { [table]: overrides as never } });

const CLIENT_PATHS = CLIENTS.flatMap((kind): Path[] => [
  {
    name: `insertRows through ${kind.name}`,
    mode: kind.isOrm && 'named',
    open: () => otherClient(kind, insertingRows),
  },
  {
    name: `seedDatabase through ${kind.name}`,
    mode: kind.isOrm && 'realistic',
    open: () => otherClient(kind, seedingTables),
  },
]);

const OWN_PATHS: Path[] = [
  { name: 'the fake database', open: fakeDatabase, usesEntities: true },
  ...DIALECTS.flatMap((dialect): Path[] => [
    { name: `TypeORM insert on ${dialect}`, open: () => typeOrm(dialect, inserting), usesEntities: true },
    {
      name: `TypeORM seed on ${dialect}`,
      open: () => typeOrm(dialect, seeding),
      usesEntities: true,
      makesNoChildren: true,
    },
    { name: `insertRows on ${dialect}`, open: () => nativeClient(dialect, insertingRows) },
    { name: `seedDatabase on ${dialect}`, open: () => nativeClient(dialect, seedingTables) },
  ]),
  { name: 'insertRows through an adapter', open: () => adapter(insertingRows) },
  { name: 'seedDatabase through an adapter', open: () => adapter(seedingTables) },
];

export const PATHS = process.env.SUITE === 'clients' ? CLIENT_PATHS : OWN_PATHS;
