import Database from 'better-sqlite3';
import { insertRow, seedDatabase } from 'entity-generator/seed';

function migrated() {
  return new Database(':memory:').exec(`
    CREATE TABLE users (id INTEGER PRIMARY KEY, email VARCHAR(80) NOT NULL UNIQUE, age INTEGER CHECK (age >= 18));
    CREATE TABLE orders (
      id INTEGER PRIMARY KEY,
      user_id INTEGER NOT NULL REFERENCES users,
      status TEXT NOT NULL DEFAULT 'open' CHECK (status IN ('open', 'paid')),
      paid_at DATETIME CHECK ((status = 'paid') = (paid_at IS NOT NULL))
    )`);
}

test('fills tables', async () => {
  const written = await seedDatabase(
    migrated(),
    { users: 100, orders: 500 },
    { values: 'realistic', overrides: { users: { age: ({ index }) => 20 + index } } },
  );

  expect(written).toEqual({ users: 100, orders: 500 });
});

test('stores one row with its parents', async () => {
  const db = migrated();
  expect(await insertRow(db, 'orders')).toEqual({ id: 1, user_id: 1, status: 'open', paid_at: null });

  const ann = await insertRow(db, 'users', { email: 'ann@example.com' });
  const paid = await insertRow(db, 'orders', { user_id: ann, status: 'paid' });
  expect(paid).toMatchObject({ user_id: ann.id, paid_at: expect.any(String) });
});

import { drizzle } from 'drizzle-orm/better-sqlite3';
import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';

const users = sqliteTable('users', { id: integer().primaryKey(), email: text().notNull() });

test('seeds a Drizzle database', async () => {
  const db = drizzle(migrated());

  await seedDatabase(db.$client, { users: 10 });

  expect(await db.select().from(users)).toHaveLength(10);
});
