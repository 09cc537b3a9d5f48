import { insertRow, insertRows, seedDatabase } from '../../../src/entries/seed';
import {
  DIALECTS,
  expectFilled,
  isMysqlFamily,
  VALUES,
  type TestDatabase,
  useDatabases,
} from '../../support/databases';

jest.setTimeout(60_000);

describe.each(DIALECTS)('%s', (dialect) => {
  const open = useDatabases(dialect);
  const isSqlite = dialect === 'sqlite';
  const cycle = (boss = '', shop = '') => `
    CREATE TABLE towns (id SERIAL KEY);
    CREATE TABLE shops (id SERIAL KEY, town_id INTEGER NOT NULL REFERENCES towns (id), sign VARCHAR(9) DEFAULT 'open',
      boss_id INTEGER NOT NULL ${boss} ${isSqlite ? 'REFERENCES clerks' : ''});
    CREATE TABLE clerks (id SERIAL KEY, shop_id INTEGER NOT NULL ${shop} REFERENCES shops (id), photo ${dialect === 'postgres' ? 'bytea' : 'BLOB'});
    CREATE TABLE sales (clerk_id INTEGER NOT NULL REFERENCES clerks (id), amount INTEGER NOT NULL);
    ${isSqlite ? 'SELECT 1' : 'ALTER TABLE shops ADD FOREIGN KEY (boss_id) REFERENCES clerks (id)'}`;
  const orphans = async (db: TestDatabase) =>
    (await db.count('shops WHERE boss_id NOT IN (SELECT id FROM clerks)')) +
    (await db.count('clerks WHERE shop_id NOT IN (SELECT id FROM shops)'));

  describe.each([
    ['many to one', '', ''],
    ['one to one', 'UNIQUE', ''],
    ['one to one both ways', 'UNIQUE', 'UNIQUE'],
  ])('a required cycle, %s,', (_, boss, shop) => {
    test.each(VALUES)('is seeded twice (%s)', async (values) => {
      const db = await open(cycle(boss, shop));
      for (const seed of [1, 2])
        expect(await seedDatabase(db.client, 20, { values, seed })).toEqual({
          towns: 20,
          shops: 20,
          clerks: 20,
          sales: 20,
        });
      expect([await db.count('shops'), await orphans(db)]).toEqual([40, 0]);
      expect(await db.count('(SELECT DISTINCT shop_id FROM clerks) used')).toBeGreaterThan(10);
    });

    test.each(['shops', 'clerks', 'sales'])('is entered from %s', async (table) => {
      const db = await open(cycle(boss, shop));
      expect(await seedDatabase(db.client, { [table]: 3 })).toMatchObject({ [table]: 3 });
      expect(await orphans(db)).toBe(0);
    });

    test.each(['shops', 'clerks', 'sales'])('gives a row of %s as it was stored', async (table) => {
      const db = await open(cycle(boss, shop));
      const rows = [await insertRow(db.client, table), await insertRow(db.client, table)];
      expect(await db.rows(`SELECT * FROM ${table}`)).toEqual(expect.arrayContaining(rows));
      expect(await orphans(db)).toBe(0);
    });
  });

  test("a team's owner is one of its own members", async () => {
    const key = 'FOREIGN KEY (id, owner_id) REFERENCES members (team_id, id)';
    const db =
      await open(`CREATE TABLE teams (id SERIAL KEY, owner_id INTEGER NOT NULL ${isSqlite ? `, ${key}` : ''});
      CREATE TABLE members (id SERIAL KEY, team_id INTEGER NOT NULL REFERENCES teams (id), UNIQUE (team_id, id));
      ${isSqlite ? 'SELECT 1' : `ALTER TABLE teams ADD ${key}`}`);
    await seedDatabase(db.client, 9, { values: 'random' });
    await expectFilled(db, ['teams', 'members']);
    await seedDatabase(db.client, { teams: 5 }, { values: 'random' });
    await insertRows(db.client, 'teams', 2);
    expect(await db.count('teams JOIN members ON members.id = owner_id AND team_id = teams.id')).toBe(
      await db.count('teams'),
    );
  });

  test('a cycle takes more rows than one batch', async () => {
    const db = await open(cycle('UNIQUE'));
    await seedDatabase(db.client, { shops: 3000, clerks: 30_000 }, { values: 'random', seed: 1 });
    expect([await db.count('clerks'), await orphans(db)]).toEqual([30_000, 0]);
  });

  test('a key that was given is still checked, and keys are checked afterwards as before', async () => {
    const db = await open(cycle());
    const overrides = { shops: { town_id: 99 } };
    await expect(seedDatabase(db.client, { shops: 2, clerks: 2 }, { overrides })).rejects.toThrow(
      /shops.*foreign key/i,
    );
    await expect(insertRow(db.client, 'shops', overrides.shops)).rejects.toThrow(/shops.*foreign key/i);
    expect(await db.count('clerks')).toBe(0);
    await expect(db.run('INSERT INTO sales VALUES (99, 1)')).rejects.toMatchObject({
      message: expect.stringMatching(/foreign key/i),
    });
  });

  if (isMysqlFamily(dialect))
    test('what a trigger writes while keys are not checked is verified too', async () => {
      const db = await open(
        `${cycle()}; CREATE TRIGGER stray AFTER INSERT ON shops FOR EACH ROW INSERT INTO sales VALUES (99, 1)`,
      );
      await expect(insertRow(db.client, 'shops')).rejects.toThrow(/sales.*foreign key/i);
      expect(await db.count('sales')).toBe(0);
    });

  test.each(['', 'UNIQUE'])('a required key to another row of the same table %s', async (unique) => {
    const schema = `CREATE TABLE staff (id INTEGER PRIMARY KEY, deputy INTEGER NOT NULL ${unique} REFERENCES staff (id), CHECK (deputy <> id))`;
    for (const values of VALUES) {
      const db = await open(schema);
      await expect(seedDatabase(db.client, { staff: 1 }, { values })).rejects.toThrow(/Seed more staff/);
      expect(await seedDatabase(db.client, { staff: 7 }, { values })).toEqual({ staff: 7 });
      await expectFilled(db, ['staff']);
    }
    const db = await open(schema);
    const [first] = await insertRows(db.client, 'staff', 1);
    expect(await db.rows('SELECT * FROM staff')).toEqual(
      expect.arrayContaining([first, { id: first!.deputy, deputy: first!.id }]),
    );
  });
});
