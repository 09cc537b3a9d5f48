import { insertRow, seedDatabase } from '../../../src/entries/seed';
import { DIALECTS, insertTrigger, VALUES, useDatabases } from '../../support/databases';

jest.setTimeout(60_000);

describe.each(DIALECTS)('%s', (dialect) => {
  const open = useDatabases(dialect);

  describe.each([
    ['that shares its key', 'user_id INTEGER PRIMARY KEY REFERENCES users (id)', 'user_id'],
    ['with a key of its own', 'id SERIAL KEY, user_id INTEGER NOT NULL UNIQUE REFERENCES users (id)', 'id'],
  ])("a trigger that creates a user's profile %s", (_, columns, key) => {
    const schema = `CREATE TABLE users (id SERIAL KEY);
      CREATE TABLE profiles (${columns}, name VARCHAR(20) NOT NULL);
      CREATE TABLE notes (id SERIAL KEY, author INTEGER NOT NULL REFERENCES profiles (${key}));
      ${insertTrigger(dialect, 'users', "INSERT INTO profiles (user_id, name) VALUES (NEW.id, 'new')")}`;

    test.each(VALUES)('gives the rows that are seeded (%s)', async (values) => {
      const db = await open(schema);
      expect(await seedDatabase(db.client, { users: 5, notes: 10 }, { values })).toMatchObject({
        users: 5,
        notes: 10,
      });
      expect(await seedDatabase(db.client, { profiles: 4 }, { values })).toEqual({ users: 4, profiles: 4 });
      expect(await seedDatabase(db.client, 3, { values })).toEqual({ users: 3, profiles: 3, notes: 3 });
      expect([await db.count('users'), await db.count("profiles WHERE name = 'new'")]).toEqual([12, 12]);
    });

    test('gives rows that get the values which were asked for, unlike older ones', async () => {
      const db = await open(`${schema}; INSERT INTO users (id) VALUES (1)`);
      await seedDatabase(
        db.client,
        { profiles: 2 },
        { overrides: { profiles: { name: ({ index }) => `a${index}`, notes: 1 } } },
      );
      await seedDatabase(db.client, { users: 1 }, { overrides: { users: { profiles: { name: 'b' } } } });
      const inserted = await insertRow(db.client, 'profiles', { name: 'c' });
      await insertRow(db.client, 'users', { profiles: { name: 'd' } });
      await insertRow(db.client, 'notes');
      const rows = await db.rows('SELECT * FROM profiles ORDER BY user_id');
      expect(rows.map(({ name }) => name)).toEqual(['new', 'a0', 'a1', 'b', 'c', 'd', 'new']);
      expect(rows[4]).toEqual(inserted);
      expect(await db.count(`notes JOIN profiles ON profiles.${key} = author WHERE name LIKE 'a%'`)).toBe(2);
      await expect(insertRow(db.client, 'profiles', { user_id: 1, name: 'e' })).rejects.toThrow(/profiles/);
    });
  });

  test.each(VALUES)('a mirror table gets only the rows that its trigger copies (%s)', async (values) => {
    const db = await open(`CREATE TABLE shelves (id SERIAL KEY);
      CREATE TABLE books (id SERIAL KEY, shelf_id INTEGER NOT NULL REFERENCES shelves (id));
      CREATE TABLE a_copy (id INTEGER PRIMARY KEY); CREATE TABLE a_log (id SERIAL KEY, note TEXT);
      ${insertTrigger(dialect, 'books', "INSERT INTO a_copy VALUES (NEW.id); INSERT INTO a_log (note) VALUES ('added')")}`);
    expect(await seedDatabase(db.client, 10, { values })).toEqual({
      shelves: 10,
      books: 10,
      a_copy: 10,
      a_log: 10,
    });
    await db.run('INSERT INTO books (shelf_id) VALUES (1)');
    expect(await db.rows('SELECT id FROM a_copy ORDER BY id')).toEqual(
      await db.rows('SELECT id FROM books ORDER BY id'),
    );
    expect(await db.count('a_log')).toBe(21);
  });
});
