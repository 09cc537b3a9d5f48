import { insertRow, seedDatabase, type SeedProgress } from '../../../src/entries/seed';
import { DIALECTS, isMysqlFamily, useDatabases } from '../../support/databases';

jest.setTimeout(60_000);

const VALUES = ['named', 'random', 'realistic'] as const;

const SHOP = `
  CREATE TABLE users (
    id SERIAL KEY, email VARCHAR(60) NOT NULL UNIQUE, first_name VARCHAR(12) NOT NULL, note TEXT,
    age INTEGER NOT NULL CHECK (age BETWEEN 18 AND 99), role VARCHAR(10) NOT NULL DEFAULT 'member',
    created_at TIMESTAMP NOT NULL, updated_at TIMESTAMP NOT NULL, deleted_at TIMESTAMP);
  CREATE TABLE profiles (user_id INTEGER PRIMARY KEY REFERENCES users (id), bio TEXT NOT NULL);
  CREATE TABLE orders (
    id SERIAL KEY, user_id INTEGER NOT NULL REFERENCES users (id), total DECIMAL(6, 2) NOT NULL CHECK (total > 0),
    status VARCHAR(10) NOT NULL CHECK (status IN ('open', 'paid', 'cancelled')), cancelled_at TIMESTAMP,
    CHECK ((status = 'cancelled') = (cancelled_at IS NOT NULL)));
  CREATE TABLE friends (
    a INTEGER NOT NULL REFERENCES users (id), b INTEGER NOT NULL REFERENCES users (id), PRIMARY KEY (a, b));
  CREATE TABLE knex_migrations (id SERIAL KEY, name VARCHAR(100));
  CREATE VIEW adults AS SELECT * FROM users`;

const TENANTS = `
  CREATE TABLE tenants (id SERIAL KEY);
  CREATE TABLE rooms (tenant_id INTEGER NOT NULL REFERENCES tenants (id), no INTEGER NOT NULL, PRIMARY KEY (tenant_id, no));
  CREATE TABLE hosts (tenant_id INTEGER NOT NULL REFERENCES tenants (id), no INTEGER NOT NULL, boss INTEGER,
    PRIMARY KEY (tenant_id, no), FOREIGN KEY (tenant_id, boss) REFERENCES hosts (tenant_id, no));
  CREATE TABLE talks (
    id SERIAL KEY, tenant_id INTEGER NOT NULL REFERENCES tenants (id), room INTEGER NOT NULL, host INTEGER NOT NULL,
    FOREIGN KEY (tenant_id, room) REFERENCES rooms (tenant_id, no),
    FOREIGN KEY (tenant_id, host) REFERENCES hosts (tenant_id, no))`;

const CHECKS = [
  'a > 1000 AND a % 7 = 3',
  'a < b AND b < 10 AND a >= 0',
  'a + b = 100 AND a > 60',
  "s LIKE 'INV-%' AND length(s) = 8",
  's = upper(s) AND s <> t',
  '(a IS NULL) <> (b IS NULL)',
  "CASE WHEN s = 'x' THEN a IS NULL ELSE a < -5 END AND s IN ('x', 'y')",
  'NOT (a BETWEEN -100 AND 100000) AND a IS NOT NULL',
  'd IS NOT NULL AND e IS NOT NULL AND d > e',
];

describe.each(DIALECTS)('%s', (dialect) => {
  const open = useDatabases(dialect);

  describe('seedDatabase', () => {
    test.each(VALUES)('fills every table of the application twice, with %s values', async (values) => {
      const db = await open(SHOP + ';' + TENANTS);
      const each = {
        users: 30,
        profiles: 30,
        orders: 30,
        friends: 30,
        tenants: 30,
        rooms: 30,
        hosts: 30,
        talks: 30,
      };
      expect(await seedDatabase(db.client, 30, { values, seed: 1 })).toEqual(each);
      const before = await db.rows('SELECT * FROM users ORDER BY id');
      expect(await seedDatabase(db.client, 30, { values, seed: 1 })).toEqual(each);
      expect(await db.rows('SELECT * FROM users WHERE id <= 30 ORDER BY id')).toEqual(before);
      expect([await db.count('talks'), await db.count('knex_migrations')]).toEqual([60, 0]);
      await db.run('INSERT INTO tenants (id) VALUES (' + (dialect === 'sqlite' ? 'NULL)' : 'DEFAULT)'));
      expect(await db.count('tenants WHERE id = 61')).toBe(1);
    });

    test('adds the parents that the named tables need, and no more', async () => {
      const db = await open(SHOP);
      expect(await seedDatabase(db.client, { orders: 5 })).toEqual({ users: 1, orders: 5 });
      expect(await seedDatabase(db.client, { profiles: 3 })).toEqual({ users: 2, profiles: 3 });
      expect(await seedDatabase(db.client, { friends: 30 })).toEqual({ users: 3, friends: 30 });
    });

    test('applies overrides and rules, to foreign keys too, and keeps text as text', async () => {
      const db = await open(SHOP);
      const note = `'); DROP TABLE users; -- $1 ? {"NULL", \\`;
      await seedDatabase(
        db.client,
        { users: 3, orders: 2 },
        {
          overrides: {
            users: { note, age: ({ index }) => 20 + index },
            orders: { user_id: 2, status: 'cancelled' },
          },
        },
      );
      expect(await db.rows('SELECT age, note FROM users ORDER BY id')).toEqual(
        [20, 21, 22].map((age) => ({ age, note })),
      );
      expect(
        await db.count("orders WHERE user_id = 2 AND status = 'cancelled' AND cancelled_at IS NOT NULL"),
      ).toBe(2);
    });

    test('stores a date as the driver would', async () => {
      const db = await open('CREATE TABLE events (id SERIAL KEY, at TIMESTAMP NOT NULL)');
      const at = new Date(2026, 6, 1, 23, 30);
      await insertRow(db.client, 'events', { at });
      await seedDatabase(db.client, 2, { overrides: { events: { at } } });
      expect(await db.rows('SELECT DISTINCT at FROM events')).toHaveLength(1);
    });

    test('gives a fixed tenant the parents that it lacks', async () => {
      const db = await open(TENANTS);
      await seedDatabase(db.client, { tenants: 3, talks: 1 });
      await seedDatabase(db.client, { talks: 4 }, { overrides: { talks: { tenant_id: 3 } } });
      expect(await db.count('talks WHERE tenant_id = 3')).toBe(4);
    });

    test('makes realistic rows that are plausible and fit their columns', async () => {
      const db = await open(SHOP);
      await seedDatabase(db.client, 200, { values: 'realistic', seed: 3 });
      expect(
        await db.count("users WHERE email LIKE '%@%' AND first_name <> 'first_name' AND role = 'member'"),
      ).toBe(200);
      expect(await db.count('users WHERE deleted_at IS NOT NULL OR updated_at < created_at')).toBe(0);
      expect(await db.count('friends WHERE a = b')).toBe(0);
      expect(await db.count("orders WHERE status = 'cancelled'")).toBeLessThan(20);
    });

    test('repeats its rows for a seed', async () => {
      const db = await open(SHOP);
      const rows = async () => {
        await db.run('BEGIN');
        await seedDatabase(db.client, { users: 5 }, { values: 'realistic', seed: 9 });
        const found = await db.rows('SELECT email, age, created_at FROM users ORDER BY id');
        await db.run('ROLLBACK');
        return found;
      };
      expect(await rows()).toEqual(await rows());
    });

    test.each(CHECKS)('meets CHECK (%s)', async (check) => {
      const db = await open(
        `CREATE TABLE things (a INTEGER, b INTEGER, s VARCHAR(20) NOT NULL, t VARCHAR(20), d DATE, e DATE, CHECK (${check}))`,
      );
      for (const values of VALUES) {
        await seedDatabase(db.client, { things: 20 }, { values, seed: 2 });
        await insertRow(db.client, 'things', {}, { values, seed: 2 });
      }
      expect(await db.count('things')).toBe(63);
    });

    test('lets the database judge a CHECK that it cannot work out', async () => {
      const hex = dialect === 'postgres' ? 'to_hex(n)' : dialect === 'sqlite' ? "printf('%x', n)" : 'hex(n)';
      const db = await open(`CREATE TABLE things (n INTEGER NOT NULL UNIQUE CHECK (${hex} LIKE '%7'))`);
      await seedDatabase(db.client, { things: 40 });
      await insertRow(db.client, 'things');
      expect(await db.count('things')).toBe(41);
    });

    test('quotes a CHECK that nothing meets, shows the override, and writes nothing', async () => {
      const db = await open(
        `${SHOP}; CREATE TABLE odd (user_id INTEGER NOT NULL REFERENCES users (id), n INTEGER NOT NULL, CONSTRAINT never CHECK (n * n = 2))`,
      );
      await expect(seedDatabase(db.client, 5)).rejects.toMatchObject({
        code: 'SEED_FAILED',
        path: 'odd',
        message: expect.stringMatching(
          /CHECK never \(.*n.* \* .*= 2\)[^]*overrides: \{ "odd": \{ n: \.\.\. \} \}/,
        ),
      });
      expect(await db.count('users')).toBe(0);
    });

    test('gives a table as many rows as its unique values allow, unless its count is named', async () => {
      const db = await open(
        "CREATE TABLE sizes (code VARCHAR(1) PRIMARY KEY CHECK (code IN ('S', 'M', 'L')))",
      );
      await expect(seedDatabase(db.client, { sizes: 4 })).rejects.toMatchObject({ code: 'UNSATISFIABLE' });
      expect(await seedDatabase(db.client, 10)).toEqual({ sizes: 3 });
    });

    test('keeps values apart as the columns store them', async () => {
      const db = await open(
        'CREATE TABLE codes (a CHAR(2) NOT NULL UNIQUE, b DECIMAL(3, 0) NOT NULL UNIQUE, c DATE NOT NULL UNIQUE)',
      );
      for (const values of VALUES) await seedDatabase(db.client, 150, { values, seed: 4 });
      expect(await db.count('codes')).toBe(450);
    });

    test('takes any name, and leaves generated columns to the database', async () => {
      const db = await open(`
        CREATE TABLE "odd ""table""; --" ("select" SERIAL KEY, "a.b ?" INTEGER NOT NULL CHECK ("a.b ?" > 50),
          "it's \`x\`" INTEGER GENERATED ALWAYS AS ("a.b ?" * 2) STORED, "${isMysqlFamily(dialect) ? 'proto' : '__proto__'}" VARCHAR(9) NOT NULL, "constructor" INTEGER NOT NULL);
        CREATE TABLE "Kid" ("$1" INTEGER, "constructor" INTEGER NOT NULL REFERENCES "odd ""table""; --" ("select"))`);
      expect(await seedDatabase(db.client, 2)).toEqual({ 'odd "table"; --': 2, Kid: 2 });
      expect(await insertRow(db.client, 'odd "table"; --', { 'a.b ?': 60 })).toMatchObject({
        select: 3,
        "it's `x`": 120,
      });
      expect(await insertRow(db.client, 'Kid')).toEqual({ $1: null, constructor: 4 });
    });

    test('closes a nullable cycle, and starts a required one with a row that refers to itself', async () => {
      const later =
        dialect === 'sqlite'
          ? ['REFERENCES staff (id)', '']
          : ['', '; ALTER TABLE teams ADD FOREIGN KEY (head) REFERENCES staff (id)'];
      const db = await open(`
        CREATE TABLE teams (id SERIAL KEY, head INTEGER UNIQUE ${later[0]});
        CREATE TABLE staff (id SERIAL KEY, team INTEGER NOT NULL REFERENCES teams (id), boss INTEGER NOT NULL REFERENCES staff (id))${later[1]}`);
      expect(await insertRow(db.client, 'staff')).toEqual({ id: 1, team: 1, boss: 1 });
      await db.run(
        isMysqlFamily(dialect)
          ? 'SET foreign_key_checks = 0; DELETE FROM staff; SET foreign_key_checks = 1'
          : 'DELETE FROM staff',
      );
      await seedDatabase(db.client, 4);
      expect(await db.count('teams WHERE head IS NOT NULL')).toBe(4);
    });

    test("stays within the caller's transaction, which survives a failure", async () => {
      const db = await open(SHOP);
      await db.run('BEGIN');
      await seedDatabase(db.client, { users: 2 });
      await expect(
        seedDatabase(db.client, { users: 1, orders: 1 }, { overrides: { orders: { total: -1 } } }),
      ).rejects.toThrow(/total/);
      expect(await db.count('users')).toBe(2);
      await db.run('ROLLBACK');
      expect(await db.count('users')).toBe(0);
    });

    test('reports each batch, and stops if the report throws', async () => {
      const db = await open(TENANTS);
      const seen: SeedProgress[] = [];
      await seedDatabase(db.client, { rooms: 6000 }, { onProgress: (each) => seen.push(each) });
      expect(seen.map(({ table, inserted }) => `${table} ${inserted}`)).toEqual([
        'tenants 1',
        'rooms 5000',
        'rooms 6000',
      ]);
      await expect(
        seedDatabase(db.client, 1, { onProgress: () => Promise.reject(new Error('stop')) }),
      ).rejects.toThrow('stop');
      expect(await db.count('tenants')).toBe(1);
    });

    test.each([
      [{ user: 1 }, {}, /no table "user"[^]*"users"/],
      [{ users: -1 }, {}, /-1/],
      [[1], {}, /Pass a count for each table/],
      [1, { overrides: { user: {} } }, /no table "user"/],
      [1, { overrides: { users: { emial: 'a' } } }, /emial[^]*email/],
      [1, { rows: 1 }, /rows/],
    ])('refuses %j with %j', async (counts, options, message) => {
      const db = await open(SHOP);
      await expect(seedDatabase(db.client, counts as never, options as never)).rejects.toThrow(message);
      expect(await db.count('users')).toBe(0);
    });

    test('sees a change to the schema', async () => {
      const db = await open('CREATE TABLE things (id SERIAL KEY)');
      await seedDatabase(db.client, 1);
      await db.run('ALTER TABLE things ADD size INTEGER CHECK (size > 500)');
      await seedDatabase(db.client, 1);
      expect(await db.count('things WHERE size > 500')).toBe(1);
    });
  });

  describe('insertRow', () => {
    test('stores a row with its required parents, and nothing optional', async () => {
      const db = await open(SHOP);
      expect(await insertRow(db.client, 'orders')).toMatchObject({
        id: 1,
        user_id: 1,
        status: 'open',
        cancelled_at: null,
      });
      expect(await db.rows('SELECT email, note, role, deleted_at FROM users')).toEqual([
        { email: 'email1', note: null, role: 'member', deleted_at: null },
      ]);
    });

    test('uses a given parent, makes a partial one, and reuses a row', async () => {
      const db = await open(SHOP);
      const user = await insertRow(db.client, 'users');
      const ids = [
        await insertRow(db.client, 'orders', { user_id: user }),
        await insertRow(db.client, 'orders', { user_id: 1 }),
        await insertRow(db.client, 'orders', {}, { reuse: [user] }),
        await insertRow(db.client, 'orders', { user_id: { first_name: 'Ann' } }),
      ].map((each) => each.user_id);
      expect(ids).toEqual([1, 1, 1, 2]);
      expect(await db.rows('SELECT first_name FROM users ORDER BY id')).toEqual([
        { first_name: 'first_name' },
        { first_name: 'Ann' },
      ]);
    });

    test('shares one tenant among the parents, and gives two keys two rows', async () => {
      const db = await open(SHOP + ';' + TENANTS);
      await insertRow(db.client, 'talks');
      expect([
        await db.count('tenants'),
        await db.count('rooms'),
        await db.count('hosts WHERE boss IS NULL'),
      ]).toEqual([1, 1, 1]);
      expect(await insertRow(db.client, 'friends')).toEqual({ a: 1, b: 2 });
    });

    test('finds free unique values, also for calls at the same time', async () => {
      const db = await open(SHOP);
      await Promise.all(Array.from({ length: 20 }, () => insertRow(db.client, 'profiles')));
      expect(await db.count('users')).toBe(20);
    });

    test('refuses a given value that is taken, and leaves no parent behind', async () => {
      const db = await open(SHOP);
      await insertRow(db.client, 'orders', { id: 7 });
      await expect(insertRow(db.client, 'orders', { id: 7 })).rejects.toThrow(/id must be unique/);
      expect([await db.count('users'), (await insertRow(db.client, 'orders')).id]).toEqual([1, 8]);
    });

    test('makes a parent where a CHECK needs one', async () => {
      const db =
        await open(`${SHOP}; CREATE TABLE notes (user_id INTEGER REFERENCES users (id), order_id INTEGER REFERENCES orders (id),
        CHECK ((user_id IS NULL) <> (order_id IS NULL)))`);
      expect(await insertRow(db.client, 'notes')).toEqual({ user_id: 1, order_id: null });
      expect(await db.count('orders')).toBe(0);
    });
  });
});

test.each([undefined, 'postgres://me:secret@localhost/db', { password: 'secret' }])(
  '%j is no client',
  async (client) => {
    const error = (await seedDatabase(client as never, 1).catch((thrown: unknown) => thrown)) as Error;
    expect(error).toMatchObject({ code: 'INVALID_ARGUMENT', message: expect.not.stringContaining('secret') });
  },
);
