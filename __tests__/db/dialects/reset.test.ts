import { insertRow, resetDatabase, seedDatabase } from '../../../src/entries/seed';
import {
  describeMysqlFamily,
  DIALECTS,
  insertTrigger,
  isMysqlFamily,
  onlyOn,
  REFUSALS,
  type TestDatabase,
  useDatabases,
} from '../../support/databases';

jest.setTimeout(60_000);

const counts = async (db: TestDatabase, ...tables: string[]) => {
  const all = [];
  for (const table of tables) all.push(await db.count(table));
  return all;
};

describe.each(DIALECTS)('%s', (dialect) => {
  const open = useDatabases(dialect);
  const key = dialect === 'sqlite' ? 'INTEGER PRIMARY KEY AUTOINCREMENT' : 'SERIAL KEY';
  const SCHEMA = `CREATE TABLE countries (id ${key});
    CREATE TABLE teams (id ${key}, country_id INTEGER NOT NULL REFERENCES countries (id), lead_id INTEGER NOT NULL ${dialect === 'sqlite' ? 'REFERENCES people' : ''});
    CREATE TABLE people (id ${key}, team_id INTEGER NOT NULL REFERENCES teams (id) ON DELETE RESTRICT);
    CREATE TABLE notes (person_id INTEGER REFERENCES people (id) ON DELETE CASCADE);
    CREATE TABLE schema_migrations (version INTEGER); INSERT INTO schema_migrations VALUES (1)
    ${dialect === 'sqlite' ? '' : '; ALTER TABLE teams ADD FOREIGN KEY (lead_id) REFERENCES people (id)'}`;
  const onDelete = (table: string, statements: string) =>
    insertTrigger(dialect, table, statements).replace('AFTER INSERT', 'AFTER DELETE');

  test.each([3, 6000])(
    'empties tables of %i rows, and restarts the counters of all but those that are kept',
    async (rows) => {
      const db = await open(SCHEMA);
      await seedDatabase(db.client, { countries: 2, teams: 3, people: rows });
      await resetDatabase(db.client, { keep: ['countries'] });
      expect(await counts(db, 'countries', 'teams', 'people', 'schema_migrations')).toEqual([2, 0, 0, 1]);
      expect([await insertRow(db.client, 'people'), await insertRow(db.client, 'countries')]).toEqual([
        { id: 1, team_id: 1 },
        { id: 4 },
      ]);
      await expect(db.run('INSERT INTO notes VALUES (99)')).rejects.toMatchObject({
        message: expect.stringMatching(/foreign key/i),
      });
    },
  );

  test('a rollback brings back the rows and the counters', async () => {
    const db = await open(SCHEMA);
    await seedDatabase(db.client, 3);
    await db.run('BEGIN');
    await resetDatabase(db.client);
    expect(await counts(db, 'countries', 'people')).toEqual([0, 0]);
    expect(await insertRow(db.client, 'countries')).toEqual({ id: isMysqlFamily(dialect) ? 4 : 1 });
    await db.run('ROLLBACK');
    await db.run('INSERT INTO people (team_id) VALUES (1)');
    expect(await db.rows('SELECT id FROM people ORDER BY id')).toEqual([1, 2, 3, 4].map((id) => ({ id })));
  });

  test('refuses if a kept row refers to one that would go', async () => {
    const db = await open(SCHEMA);
    await seedDatabase(db.client, { people: 3 });
    await db.run('INSERT INTO notes VALUES (1), (2), (NULL)');
    await expect(resetDatabase(db.client, { keep: ['notes'] })).rejects.toThrow(
      /people: rows of notes, which is kept, refer to it by person_id/,
    );
    expect(await counts(db, 'notes', 'people')).toEqual([3, 3]);
    await db.run('UPDATE notes SET person_id = NULL');
    await resetDatabase(db.client, { keep: ['notes'] });
    expect(await counts(db, 'notes', 'people')).toEqual([3, 0]);
  });

  test('empties a log that a trigger writes to', async () => {
    const db = await open(
      `CREATE TABLE a_log (n INTEGER); CREATE TABLE t (n INTEGER); ${onDelete('t', 'INSERT INTO a_log VALUES (1)')}`,
    );
    await seedDatabase(db.client, { t: 2 });
    await resetDatabase(db.client);
    expect(await counts(db, 'a_log', 't')).toEqual([0, 0]);
  });

  test('is all or nothing where a trigger refuses a DELETE', async () => {
    const db = await open(
      `CREATE TABLE a (n INTEGER); CREATE TABLE t (n INTEGER); ${onDelete('t', REFUSALS[dialect])}`,
    );
    await seedDatabase(db.client, 2);
    const outcome = await resetDatabase(db.client).catch((error: Error) => error.message);
    // TRUNCATE runs no such trigger.
    expect([outcome, await counts(db, 'a', 't')]).toEqual(
      dialect === 'postgres' ? [undefined, [0, 0]] : [expect.stringMatching(/refused[^]*keep/), [2, 2]],
    );
  });

  test('refuses a misspelt table or option', async () => {
    const db = await open(SCHEMA);
    await expect(resetDatabase(db.client, { keep: ['country'] })).rejects.toThrow(/no table "country"/);
    await expect(resetDatabase(db.client, { kept: [] } as never)).rejects.toThrow(/"keep"/);
    await expect(resetDatabase(db.client, ['countries'] as never)).rejects.toThrow(/Pass an object/);
  });
});

onlyOn('postgres')('postgres', () => {
  const open = useDatabases('postgres');

  test('keeps an inheriting table with the sequence that it shares, and a whole table for one of its partitions', async () => {
    const db = await open(`CREATE TABLE places (id SERIAL KEY); CREATE TABLE capitals () INHERITS (places);
      CREATE TABLE visits (k int, place_id int REFERENCES places) PARTITION BY HASH (k);
      CREATE TABLE visits_0 PARTITION OF visits FOR VALUES WITH (MODULUS 1, REMAINDER 0)`);
    await seedDatabase(db.client, 2);
    await expect(resetDatabase(db.client, { keep: ['visits_0'] })).rejects.toThrow(
      /rows of visits, which is kept/,
    );
    await resetDatabase(db.client, { keep: ['capitals'] });
    expect(await counts(db, 'ONLY places', 'capitals', 'visits')).toEqual([0, 2, 0]);
    expect(await insertRow(db.client, 'capitals')).toEqual({ id: 5 });
  });

  test('does not call a table empty whose rows a policy hides', async () => {
    const db = await open(`DROP ROLE IF EXISTS app; CREATE ROLE app; GRANT USAGE ON SCHEMA public TO app;
      CREATE TABLE t (n int); INSERT INTO t VALUES (1); ALTER TABLE t ENABLE ROW LEVEL SECURITY;
      GRANT SELECT, DELETE ON t TO app; SET ROLE app`);
    await expect(resetDatabase(db.client)).rejects.toThrow(/permission denied for table t/);
    await db.run('RESET ROLE; GRANT TRUNCATE ON t TO app; SET ROLE app');
    await resetDatabase(db.client);
    await db.run('RESET ROLE');
    expect(await db.count('t')).toBe(0);
  });
});

describeMysqlFamily('%s', (dialect) => {
  const open = useDatabases(dialect);

  test('refuses a MyISAM table, and rows that another database refers to', async () => {
    const db = await open(`CREATE TABLE t (id SERIAL KEY); CREATE TABLE words (n INT) ENGINE = MyISAM;
      INSERT INTO t VALUES (1); INSERT INTO words VALUES (1)`);
    await expect(resetDatabase(db.client)).rejects.toThrow(/words.*\n.*keep: \["words"\]/);
    await db.run(
      'CREATE DATABASE other; CREATE TABLE other.u (t_id INT, FOREIGN KEY (t_id) REFERENCES seeded.t (id)); INSERT INTO other.u VALUES (1)',
    );
    const outcome = await resetDatabase(db.client, { keep: ['words'] }).catch(
      (error: Error) => error.message,
    );
    await db.run('DROP DATABASE other');
    expect([outcome, await db.count('t')]).toEqual([expect.stringContaining('rows of other.u'), 1]);
  });
});
