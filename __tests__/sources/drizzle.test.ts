import { sql } from 'drizzle-orm';
import * as mysql from 'drizzle-orm/mysql-core';
import * as pg from 'drizzle-orm/pg-core';
import * as sqlite from 'drizzle-orm/sqlite-core';
import { defineFactory, EntityGenerator } from '../../src';
import { MODES } from '../support/modes';

const users = pg.pgTable(
  'users',
  {
    id: pg.serial().primaryKey(),
    email: pg.varchar({ length: 30 }).notNull().unique(),
    role: pg.text({ enum: ['admin', 'member'] }).notNull(),
    age: pg.integer('age_years').notNull(),
    team: pg.pgEnum('team', ['red', 'blue'])().notNull(),
    seat: pg.smallint().notNull(),
  },
  (table) => [
    pg.check('adult', sql`${table.age} BETWEEN ${18} AND 120 AND ${table.seat} BETWEEN 1 AND 10`),
    pg.uniqueIndex().on(table.team, table.seat),
  ],
);
const kindOf = (value: unknown): unknown =>
  Array.isArray(value)
    ? [kindOf(value[0])]
    : typeof value === 'object'
      ? value?.constructor.name
      : typeof value;
const kindsIn = (row: object) =>
  Object.fromEntries(Object.entries(row).map(([name, value]) => [name, kindOf(value)]));

test('a table gives the row that Drizzle would read', () => {
  expect(EntityGenerator.create(users, { seat: 3 })).toEqual({
    id: 1,
    email: 'email1',
    role: 'admin',
    age: 18,
    team: 'red',
    seat: 3,
  });
});

test.each(MODES)('with %s values, its keys, lengths, enums, CHECKs and unique indices hold', (_, options) => {
  const rows = EntityGenerator.createMany(users, 12, {}, options);
  const distinct = (of: (row: (typeof rows)[0]) => unknown) => new Set(rows.map(of)).size;
  expect([
    distinct((row) => row.id),
    distinct((row) => row.email),
    distinct((row) => row.team + row.seat),
  ]).toEqual([12, 12, 12]);
  const isValid = ({ email, role, age, seat }: (typeof rows)[0]) =>
    email.length <= 30 &&
    ['admin', 'member'].includes(role) &&
    age >= 18 &&
    age <= 120 &&
    seat >= 1 &&
    seat <= 10;
  expect(rows.filter((row) => !isValid(row))).toEqual([]);
});

test('a factory has traits, and a misspelt column is refused', () => {
  const factory = defineFactory(users, { traits: { admin: { role: 'admin', age: 50 } } });
  expect(factory.with('admin').create()).toMatchObject({ role: 'admin', age: 50 });
  expect(() => EntityGenerator.create(users, { age_years: 20 } as never)).toThrow(/users has no .*age_years/);
});

test('each mode of a column gives its own type of value', () => {
  const wrapped = pg.customType<{ data: URL; driverData: string }>({
    dataType: () => 'text',
    fromDriver: (text) => new URL(text, 'https://example.com'),
  });
  const onPostgres = pg.pgTable('t', {
    small: pg.bigint({ mode: 'number' }),
    big: pg.bigserial({ mode: 'bigint' }),
    price: pg.numeric({ precision: 5, scale: 2 }),
    at: pg.timestamp({ withTimezone: true, precision: 3 }),
    atText: pg.timestamp({ mode: 'string' }),
    day: pg.date({ mode: 'date' }),
    json: pg.jsonb(),
    list: pg.bigint({ mode: 'bigint' }).array(),
    point: pg.point(),
    place: pg.geometry({ type: 'point', mode: 'xy' }),
    vector: pg.vector({ dimensions: 4 }),
    link: wrapped(),
  });
  const row = EntityGenerator.create(onPostgres);
  expect(kindsIn(row)).toEqual({
    ...{
      small: 'number',
      big: 'bigint',
      price: 'string',
      at: 'Date',
      atText: 'string',
      day: 'Date',
      json: 'Object',
    },
    ...{ list: ['bigint'], point: ['number'], place: 'Object', vector: ['number'], link: 'URL' },
  });
  expect([row.vector!.length, Object.keys(row.place!)]).toEqual([4, ['x', 'y']]);

  const onSqlite = sqlite.sqliteTable('t', {
    at: sqlite.integer({ mode: 'timestamp' }),
    flag: sqlite.integer({ mode: 'boolean' }),
    json: sqlite.text({ mode: 'json' }),
    big: sqlite.blob({ mode: 'bigint' }),
  });
  expect(kindsIn(EntityGenerator.create(onSqlite))).toEqual({
    at: 'Date',
    flag: 'boolean',
    json: 'Object',
    big: 'bigint',
  });

  const onMysql = mysql.mysqlTable('t', {
    id: mysql.serial(),
    year: mysql.year(),
    kind: mysql.mysqlEnum(['a(1)', 'b']),
    code: mysql.binary({ length: 2 }),
  });
  expect(EntityGenerator.create(onMysql)).toEqual({
    id: 1,
    year: 1901,
    kind: 'a(1)',
    code: expect.stringMatching(/^..?$/),
  });
});
