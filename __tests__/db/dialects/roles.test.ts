import { createConnection } from 'mysql2/promise';
import { insertRow, seedDatabase } from '../../../src/entries/seed';
import { describeMysqlFamily, VALUES, onlyOn, serverOf, useDatabases } from '../../support/databases';

jest.setTimeout(60_000);

onlyOn('postgres')("an application's role on postgres", () => {
  const openAsOwner = useDatabases('postgres');
  const open = (schema: string, grants = '') =>
    openAsOwner(`DROP ROLE IF EXISTS app; CREATE ROLE app; GRANT USAGE ON SCHEMA public TO app; ${schema};
      GRANT SELECT, INSERT, UPDATE ON ALL TABLES IN SCHEMA public TO app; ${grants}; SET ROLE app`);

  test.each([
    ['serial', 'GRANT USAGE ON ALL SEQUENCES IN SCHEMA public TO app'],
    [
      'int GENERATED ALWAYS AS IDENTITY (INCREMENT 5)',
      'GRANT USAGE, SELECT ON ALL SEQUENCES IN SCHEMA public TO app',
    ],
    ['int GENERATED ALWAYS AS IDENTITY (START 40)', ''],
  ])('seeds a key of %s, and the next INSERT works', async (type, grants) => {
    const db = await open(
      `CREATE TABLE teams (id ${type} PRIMARY KEY, above int REFERENCES teams); CREATE TABLE people (team_id int NOT NULL REFERENCES teams)`,
      grants,
    );
    for (const values of VALUES) {
      expect(
        await seedDatabase(db.client, { teams: 7 }, { values, overrides: { teams: { people: 2 } } }),
      ).toEqual({ teams: 7, people: 14 });
      await db.run('INSERT INTO teams (above) SELECT NULL FROM generate_series(1, 10)');
    }
    expect(await db.count('(SELECT DISTINCT team_id FROM people) used')).toBe(21);
  });

  test('leaves aside a schema that it cannot use', async () => {
    const db = await open(
      'CREATE SCHEMA other; CREATE TABLE other.log (id int GENERATED ALWAYS AS IDENTITY); CREATE TABLE t (n int)',
    );
    expect(await seedDatabase(db.client, 2)).toEqual({ t: 2 });
    await expect(insertRow(db.client, 'other.log')).rejects.toThrow(/permission denied.*\nGrant /);
  });

  test('is told of a missing grant, and not of triggers', async () => {
    const db = await open(
      'CREATE TABLE t (n int); CREATE TABLE u (id serial)',
      'REVOKE INSERT ON t FROM app',
    );
    const failure = seedDatabase(db.client, 1);
    await expect(failure).rejects.toThrow(
      /permission denied for table t.*\nGrant [^]*sequence u_id_seq.*\nGrant /,
    );
    await expect(failure).rejects.not.toThrow(/trigger/);
  });

  describe('under row-level security', () => {
    const SCHEMA = `CREATE TABLE t (id SERIAL KEY, tenant int NOT NULL, code text NOT NULL UNIQUE);
      ALTER TABLE t ENABLE ROW LEVEL SECURITY`;
    const GRANTS = 'GRANT USAGE ON t_id_seq TO app';
    const POLICY = `${SCHEMA}; CREATE POLICY own ON t USING (tenant = 7)`;

    test.each(VALUES)('avoids the unique values of rows that it cannot see (%s)', async (values) => {
      const db = await open(POLICY, GRANTS);
      await db.run('RESET ROLE');
      await seedDatabase(db.client, { t: 5 }, { values, seed: 1, overrides: { t: { tenant: 1 } } });
      await db.run('SET ROLE app');
      expect(
        await seedDatabase(db.client, { t: 5 }, { values, seed: 1, overrides: { t: { tenant: 7 } } }),
      ).toEqual({ t: 5 });
    });

    test.each([POLICY, SCHEMA])('is told that this is the cause', async (schema) => {
      const db = await open(schema, GRANTS);
      await expect(seedDatabase(db.client, 2)).rejects.toThrow(/row-level security.*\n.*table's owner/i);
      await expect(insertRow(db.client, 't')).rejects.toThrow(/row-level security.*\n.*table's owner/i);
    });
  });
});

describeMysqlFamily("an application's user on %s", (dialect) => {
  const open = useDatabases(dialect);

  test('seeds with ordinary grants, and is told of one that is missing', async () => {
    await open(`CREATE TABLE t (id SERIAL KEY); CREATE TABLE kept (id SERIAL KEY); DROP USER IF EXISTS app@'127.0.0.1';
      CREATE USER app@'127.0.0.1'; GRANT SELECT, INSERT ON t TO app@'127.0.0.1'; GRANT SELECT ON kept TO app@'127.0.0.1'`);
    const client = await createConnection({ ...serverOf(dialect), user: 'app' });
    try {
      expect(await seedDatabase(client, { t: 2 })).toEqual({ t: 2 });
      await expect(seedDatabase(client, 2)).rejects.toThrow(/seed kept: .*denied.*\nGrant /);
    } finally {
      await client.end();
    }
  });
});
