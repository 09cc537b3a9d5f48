import { sql } from 'drizzle-orm';
import * as orm from 'drizzle-orm';
import * as pg from 'drizzle-orm/pg-core';
import { drizzle as overHttp } from 'drizzle-orm/pg-proxy';
import * as sqlite from 'drizzle-orm/sqlite-core';
import { defineFactory } from '../../../src';
import { insertRow, insertRows, seedDatabase } from '../../../src/entries/seed';
import { VALUES } from '../../support/databases';
import { connectDrizzle } from '../../support/orms';

/* eslint-disable @typescript-eslint/no-explicit-any -- these run on two versions, whose types differ */

jest.setTimeout(120_000);

const isVersion1 = 'defineRelations' in orm;

async function open(schema: string, config?: object) {
  const { db } = await connectDrizzle('pglite', config);
  await db.$client.exec(schema);
  return db as { selectDistinct: unknown; _: unknown; query: unknown } & Record<string, any>;
}

const orgs = pg.pgTable('orgs', { id: pg.serial().primaryKey(), shortName: pg.text('short_name').notNull() });
const users = pg.pgTable('users', {
  id: pg.serial().primaryKey(),
  orgId: pg
    .integer('org_id')
    .notNull()
    .references(() => orgs.id),
  role: pg.text({ enum: ['member', 'admin'] }).notNull(),
  nickName: pg.text('nick_name'),
});
const TABLES = `CREATE TABLE orgs (id serial PRIMARY KEY, short_name text NOT NULL);
  CREATE TABLE users (id serial PRIMARY KEY, org_id int NOT NULL, role text NOT NULL, nick_name text)`;

describe('Drizzle', () => {
  test('with no schema, a table and those that it refers to are known', async () => {
    const db = await open(TABLES);
    const user = await insertRow(db, users, { orgId: { shortName: 'Acme' } });
    expect([user, await db.select().from(orgs)]).toEqual([
      { id: 1, orgId: 1, role: 'member', nickName: null },
      [{ id: 1, shortName: 'Acme' }],
    ]);
  });

  test('a factory is stored with its rules and traits, and can give a parent', async () => {
    const db = await open(TABLES);
    const factory = defineFactory(users, {
      rules: { nickName: ({ index }) => `n${index}` },
      traits: { admin: { role: 'admin' } },
    });
    const acme = defineFactory(orgs, { rules: { shortName: 'Acme' } });
    expect(await insertRows(db, factory.with('admin'), 2, { orgId: acme })).toMatchObject([
      { role: 'admin', nickName: 'n0' },
      { role: 'admin', nickName: 'n1' },
    ]);
    expect(await db.select({ name: orgs.shortName }).from(orgs)).toEqual(Array(2).fill({ name: 'Acme' }));
  });

  test('names follow the casing', async () => {
    const table = (isVersion1 ? (pg as any).snakeCase.table : pg.pgTable)('orgs', {
      id: pg.serial().primaryKey(),
      shortName: pg.text(),
    });
    const db = await open(TABLES, { casing: 'snake_case' });
    expect(await insertRow(db, table as typeof orgs)).toEqual({ id: 1, shortName: 'shortName' });
  });

  test('rare types are written as Drizzle reads them, also where no key finds the row again', async () => {
    const reversed = (text: string) => [...text].reverse().join('');
    const secret = pg.customType<{ data: string }>({
      dataType: () => 'text',
      toDriver: reversed,
      fromDriver: (text) => reversed(text as string),
    });
    const table = pg.pgSchema('other').table('things', {
      moods: pg.pgEnum('mood', ['up', 'down'])().array().notNull(),
      sizes: pg.bigint({ mode: 'bigint' }).array().notNull(),
      wait: pg.interval().notNull(),
      day: pg.date({ mode: 'date' }).notNull(),
      at: pg.timestamp().notNull(),
      point: pg.point({ mode: 'xy' }).notNull(),
      secret: secret().notNull(),
    });
    const db =
      await open(`DROP SCHEMA IF EXISTS other CASCADE; CREATE SCHEMA other; CREATE TYPE mood AS ENUM ('up', 'down', 'new');
    CREATE TABLE other.things (moods mood[] NOT NULL, sizes bigint[] NOT NULL, wait interval NOT NULL, day date NOT NULL,
      at timestamp NOT NULL, point point NOT NULL, secret text NOT NULL)`);
    const given = {
      day: new Date('2025-01-02'),
      at: new Date('2025-01-02T03:04:05Z'),
      point: { x: 1.5, y: -2 },
      secret: 'abc',
      wait: '1 day',
    };
    const rows = [await insertRow(db, table, given)];
    for (const values of VALUES) rows.push(await insertRow(db, table, {}, { values }));
    const asText = (value: unknown) =>
      JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? `${part}n` : part));
    expect(asText(rows)).toBe(asText(await db.select().from(table)));
    expect(rows[0]).toMatchObject(given);
    expect((await db.$client.query('SELECT secret FROM other.things')).rows[0]).toEqual({ secret: 'cba' });
    await db.$client.exec('DROP SCHEMA other CASCADE');
  });

  test('a default that is SQL is run, and one that only Drizzle has is written', async () => {
    const notes = sqlite.sqliteTable('notes', {
      id: sqlite.integer().primaryKey(),
      stamp: sqlite
        .text()
        .notNull()
        .$onUpdate(() => sql`'at ' || ${"it's"}`),
      state: sqlite.text().notNull().default('open'),
    });
    const schema = { notes };
    const { db } = await connectDrizzle(
      'better-sqlite3',
      isVersion1 ? { relations: (orm as any).defineRelations(schema) } : { schema },
    );
    db.run(sql`CREATE TABLE notes (id INTEGER PRIMARY KEY, stamp TEXT NOT NULL, state TEXT NOT NULL)`);
    await insertRow(db, notes as never);
    await seedDatabase(db, 2);
    expect(await db.select().from(notes)).toEqual(
      [1, 2, 3].map((id) => ({ id, stamp: "at it's", state: 'open' })),
    );
  });

  test('a transaction that was begun with SQL stays open', async () => {
    const db = await open(TABLES);
    await db.execute(sql`BEGIN`);
    await insertRow(db, users);
    await db.execute(sql`ROLLBACK`);
    expect(await db.select().from(orgs)).toEqual([]);
  });

  test('what the database lacks is named before anything is written', async () => {
    const db = await open(`${TABLES}; ALTER TABLE users DROP nick_name`);
    await expect(insertRow(db, users)).rejects.toThrow(
      /users.nickName: the table users has no column nick_name.*migration/s,
    );
    await expect(insertRow(db, pg.pgTable('teams', { id: pg.serial() }))).rejects.toThrow(
      /no table "teams".*migrations/s,
    );
    await expect(insertRow(db.$client, orgs as never)).rejects.toThrow(
      'a Drizzle table with a Drizzle database',
    );
    expect(await db.select().from(orgs)).toEqual([]);
  });

  test('a driver that holds no transaction is told so', async () => {
    await expect(
      insertRow(
        overHttp(async () => ({ rows: [] })),
        orgs,
      ),
    ).rejects.toThrow('holds no transaction');
  });
});
