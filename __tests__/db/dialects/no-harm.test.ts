import { type Connection, createPool } from 'mysql2/promise';
import { Client, Pool } from 'pg';
import { withinSchema } from '../../../src/cli/connect';
import { adapterFor } from '../../../src/db/adapters/find-adapter';
import { insertRow, seedDatabase } from '../../../src/entries/seed';
import {
  describeMysqlFamily,
  DIALECTS,
  isMysqlFamily,
  MARIADB,
  MYSQL,
  POSTGRES,
  useDatabases,
} from '../../support/databases';

jest.setTimeout(60_000);

describe('sqlite', () => {
  const open = useDatabases('sqlite');
  const CYCLE = `PRAGMA foreign_keys = ON;
    CREATE TABLE kinds (id INTEGER PRIMARY KEY);
    CREATE TABLE teams (id INTEGER PRIMARY KEY, lead_id INTEGER NOT NULL REFERENCES people, kind_id INTEGER REFERENCES kinds);
    CREATE TABLE people (id INTEGER PRIMARY KEY, team_id INTEGER NOT NULL REFERENCES teams);
    CREATE TABLE log (kind_id INTEGER REFERENCES kinds)`;

  test.each(['REPLACE', 'IGNORE'])('ON CONFLICT %s neither deletes a row nor hides one', async (clause) => {
    const db = await open(`
      CREATE TABLE tags (id INTEGER PRIMARY KEY, name TEXT NOT NULL COLLATE RTRIM UNIQUE ON CONFLICT ${clause});
      INSERT INTO tags VALUES (7, 'a')`);
    await expect(insertRow(db.client, 'tags', { name: 'a ' })).rejects.toThrow(/tags/);
    await expect(
      seedDatabase(db.client, { tags: 1 }, { overrides: { tags: { name: 'a ' } } }),
    ).rejects.toThrow(/tags/);
    expect(await db.rows('SELECT * FROM tags')).toEqual([{ id: 7, name: 'a' }]);
  });

  test('a row with no parent is not committed while a cycle is deferred', async () => {
    const db = await open(`${CYCLE};
      CREATE TRIGGER stray AFTER INSERT ON teams BEGIN INSERT INTO log VALUES (99); END`);
    await expect(seedDatabase(db.client, { teams: 2, people: 2 })).rejects.toThrow(/FOREIGN KEY/);
    await expect(insertRow(db.client, 'teams')).rejects.toThrow(/FOREIGN KEY/);
    expect([await db.count('teams'), await db.count('log')]).toEqual([0, 0]);
  });

  test.each([0, 1])('defer_foreign_keys stays %i', async (mode) => {
    const db = await open(`${CYCLE}; BEGIN; PRAGMA defer_foreign_keys = ${mode}`);
    const modeNow = async () => (await db.rows('PRAGMA defer_foreign_keys'))[0]!.defer_foreign_keys;
    const failing = { overrides: { people: { id: 1 }, teams: { id: 1 } } };
    await expect(seedDatabase(db.client, { teams: 1, people: 2 }, failing)).rejects.toThrow();
    expect(await modeNow()).toBe(mode);
    await seedDatabase(db.client, { teams: 2, people: 2 });
    expect(await modeNow()).toBe(mode);
    expect(await db.rows('PRAGMA foreign_key_check')).toEqual([]);
  });

  test('a table that is named after a virtual table is filled, and its own tables are not', async () => {
    const db = await open(`CREATE VIRTUAL TABLE search USING fts5(body);
      CREATE TABLE search_history (id INTEGER PRIMARY KEY, term TEXT NOT NULL)`);
    expect(await seedDatabase(db.client, 2)).toEqual({ search_history: 2 });
  });
});

describe.each(DIALECTS.filter((each) => !isMysqlFamily(each)))('%s', (dialect) => {
  const open = useDatabases(dialect);

  test('rows that a trigger drops are not reported', async () => {
    const trigger =
      dialect === 'sqlite'
        ? 'CREATE TRIGGER odd BEFORE INSERT ON items WHEN new.size % 2 = 0 BEGIN SELECT RAISE(IGNORE); END'
        : `CREATE FUNCTION odd() RETURNS trigger LANGUAGE plpgsql AS
             $$ BEGIN IF new.size % 2 = 0 THEN RETURN NULL; END IF; RETURN new; END $$;
           CREATE TRIGGER odd BEFORE INSERT ON items FOR EACH ROW EXECUTE FUNCTION odd()`;
    const db = await open(`CREATE TABLE items (id SERIAL KEY, size INTEGER NOT NULL); ${trigger}`);
    const written = await seedDatabase(
      db.client,
      { items: 10 },
      { overrides: { items: { size: ({ index }) => index } } },
    );
    expect([written, await db.count('items')]).toEqual([{ items: 5 }, 5]);
    await expect(insertRow(db.client, 'items', { size: 2 })).rejects.toThrow(/did not store the row/);
  });
});

describe.each(DIALECTS.filter((each) => each === 'postgres'))('%s', (dialect) => {
  const open = useDatabases(dialect);

  test.each([
    [
      'was restarted further on',
      'CREATE TABLE a (id SERIAL KEY); ALTER SEQUENCE a_id_seq RESTART WITH 500',
      503,
    ],
    [
      'counts down',
      'CREATE TABLE a (id INTEGER GENERATED ALWAYS AS IDENTITY (INCREMENT -1) PRIMARY KEY)',
      -4,
    ],
    [
      'is read through a cast',
      "CREATE SEQUENCE s; CREATE TABLE a (id INTEGER PRIMARY KEY DEFAULT nextval('s')::integer)",
      undefined,
    ],
  ])('an ordinary insert works after a sequence that %s', async (_, schema, next) => {
    const db = await open(schema);
    await seedDatabase(db.client, { a: 3 });
    const ids = (await db.rows('SELECT id FROM a')).map(({ id }) => id as number);
    expect(await db.rows('INSERT INTO a DEFAULT VALUES RETURNING id')).toEqual([
      { id: next ?? Math.max(...ids) + 1 },
    ]);
  });

  test('a sequence is moved past the ids that the search for a CHECK has changed', async () => {
    const db = await open(`CREATE TABLE users (id SERIAL KEY);
      CREATE TABLE links (id SERIAL KEY, user_id INTEGER NOT NULL REFERENCES users CHECK (greatest(id, user_id) > least(id, user_id)))`);
    await seedDatabase(db.client, { users: 100, links: 100 });
    const sql = "SELECT nextval('links_id_seq') > max(id) AS ahead FROM links";
    expect(await db.rows(sql)).toEqual([{ ahead: true }]);
  });

  test('tables that share a sequence get different ids', async () => {
    const column = "(id INTEGER PRIMARY KEY DEFAULT nextval('s'))";
    const db = await open(`CREATE SEQUENCE s; CREATE TABLE a ${column}; CREATE TABLE b ${column}`);
    await seedDatabase(db.client, { a: 5, b: 2 });
    await db.run('INSERT INTO b DEFAULT VALUES');
    expect(await db.count('(SELECT id FROM a UNION SELECT id FROM b) ids')).toBe(8);
  });

  test('a trigger can draw from the sequence of a table that is seeded too', async () => {
    const db = await open(`CREATE TABLE audit (id SERIAL KEY); CREATE TABLE items (id SERIAL KEY);
      CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN INSERT INTO audit DEFAULT VALUES; RETURN new; END $$;
      CREATE TRIGGER note AFTER INSERT ON items FOR EACH ROW EXECUTE FUNCTION note()`);
    expect(await seedDatabase(db.client, { audit: 3, items: 4 })).toEqual({ audit: 3, items: 4 });
    await db.run('INSERT INTO items DEFAULT VALUES');
    expect(await db.count('audit')).toBe(8);
  });

  test('a failure uses up no ids where triggers run only on UPDATE', async () => {
    const db = await open(`CREATE TABLE items (id SERIAL KEY);
      CREATE TABLE odd (item_id INTEGER NOT NULL REFERENCES items, n INTEGER NOT NULL CHECK (n > 1 AND n < 2));
      CREATE FUNCTION touch() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RETURN new; END $$;
      CREATE TRIGGER touch BEFORE UPDATE ON items FOR EACH ROW EXECUTE FUNCTION touch()`);
    await expect(seedDatabase(db.client, { items: 3, odd: 1 })).rejects.toThrow(/odd/);
    expect(await insertRow(db.client, 'items')).toEqual({ id: 1 });
  });

  test.each(['DEFERRED', 'IMMEDIATE'])('constraints stay %s', async (mode) => {
    const db =
      await open(`CREATE TABLE teams (id INTEGER GENERATED ALWAYS AS IDENTITY PRIMARY KEY, lead_id INTEGER NOT NULL);
      CREATE TABLE people (id SERIAL KEY, team_id INTEGER NOT NULL REFERENCES teams DEFERRABLE);
      ALTER TABLE teams ADD FOREIGN KEY (lead_id) REFERENCES people DEFERRABLE`);
    await db.run(`BEGIN; SET CONSTRAINTS ALL ${mode}`);
    await seedDatabase(db.client, { teams: 2, people: 2 });
    await insertRow(db.client, 'teams');
    for (const orphan of ['teams (lead_id)', 'people (team_id)']) {
      await db.run('SAVEPOINT probe');
      const outcome = await db.run(`INSERT INTO ${orphan} VALUES (999)`).then(
        () => 'DEFERRED',
        () => 'IMMEDIATE',
      );
      await db.run('ROLLBACK TO probe');
      expect(outcome).toBe(mode);
    }
  });

  test('the command leaves no search path on its connection', async () => {
    const db = await open('CREATE SCHEMA app');
    const before = await db.rows('SHOW search_path');
    const during = await withinSchema(adapterFor(db.client), 'app').transaction((query) =>
      query('SHOW search_path'),
    );
    expect([during, await db.rows('SHOW search_path')]).toEqual([[{ search_path: 'app, public' }], before]);
  });

  test('a client that is not connected is refused', async () => {
    await expect(insertRow(new Client(POSTGRES), 'a')).rejects.toThrow(/not connected.*connect\(\)/s);
  });

  describe('a pool', () => {
    let pool: Pool;
    beforeEach(() => void (pool = new Pool({ ...POSTGRES, max: 1, application_name: 'pooled' })));
    afterEach(() => pool.end());

    test('rejects when its connection is lost, and can be used again', async () => {
      const db = await open('CREATE TABLE a (id SERIAL KEY)');
      const onProgress = () =>
        db.run(
          "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE application_name = 'pooled'",
        );
      await expect(seedDatabase(pool, { a: 2 }, { onProgress })).rejects.toThrow(/connection/i);
      expect(await seedDatabase(pool, { a: 1 })).toEqual({ a: 1 });
      expect(await db.count('a')).toBe(1);
    });

    test('keeps a transaction open that its connection was given', async () => {
      const db = await open('CREATE TABLE a (id SERIAL KEY)');
      await pool.query('BEGIN');
      await insertRow(pool, 'a');
      await pool.query('ROLLBACK');
      expect(await db.count('a')).toBe(0);
    });
  });
});

describeMysqlFamily('%s', (dialect) => {
  const open = useDatabases(dialect);

  test('rows go to the database that USE has named', async () => {
    const db = await open('CREATE TABLE a (id SERIAL KEY)');
    await insertRow(db.client, 'a');
    await db.run(
      'DROP DATABASE IF EXISTS other; CREATE DATABASE other; CREATE TABLE other.a (id SERIAL KEY)',
    );
    await insertRow(db.client, 'a');
    await (db.client as Connection).query('USE other');
    await insertRow(db.client, 'a');
    expect([await db.count('seeded.a'), await db.count('other.a')]).toEqual([2, 1]);
    await db.run('DROP DATABASE other');
  });

  test('ids continue after DELETE, and start again after TRUNCATE', async () => {
    const db = await open('CREATE TABLE a (id SERIAL KEY)');
    await seedDatabase(db.client, { a: 3 });
    await db.run('DELETE FROM a');
    await seedDatabase(db.client, { a: 1 });
    expect(await db.rows('SELECT id FROM a')).toEqual([{ id: 4 }]);
    await db.run('ANALYZE TABLE a; TRUNCATE a');
    await seedDatabase(db.client, { a: 1 });
    expect(await db.rows('SELECT id FROM a')).toEqual([{ id: 1 }]);
  });

  test('a pool with autocommit off commits the rows, unless a transaction was left open', async () => {
    const db = await open('CREATE TABLE a (id SERIAL KEY)');
    const pool = createPool({ ...(dialect === 'mysql' ? MYSQL : MARIADB), connectionLimit: 1 });
    try {
      await pool.query('SET autocommit = 0');
      await insertRow(pool, 'a');
      await pool.query('SELECT * FROM a');
      await expect(insertRow(pool, 'a')).rejects.toThrow(/autocommit off.*Nothing was written/);
      expect(await db.count('a')).toBe(1);
    } finally {
      await pool.end();
    }
  });
});
