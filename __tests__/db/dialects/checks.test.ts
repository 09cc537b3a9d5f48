import { insertRow, seedDatabase } from '../../../src/entries/seed';
import {
  DIALECTS,
  type DialectName,
  expectFilled,
  VALUES,
  onlyOn,
  useDatabases,
} from '../../support/databases';

jest.setTimeout(60_000);

const MYSQL_FAMILY = {
  'a CHECK that is not in ASCII':
    "CREATE TABLE t (état VARCHAR(20) NOT NULL CHECK (état IN ('créé', 'оплачен', '完了')))",
  'partitions by list': `CREATE TABLE t (region VARCHAR(2)) PARTITION BY LIST COLUMNS (region)
    (PARTITION a VALUES IN ('eu', 'us'), PARTITION b VALUES IN ('a,'))`,
  'partitions by a list of pairs': `CREATE TABLE t (a INT NOT NULL, b CHAR(1) NOT NULL) PARTITION BY LIST COLUMNS (a, b)
    (PARTITION p VALUES IN ((70, 'x'), (80, 'y')))`,
  'partitions by range':
    'CREATE TABLE t (n INT NOT NULL) PARTITION BY RANGE (n) (PARTITION a VALUES LESS THAN (-5), PARTITION b VALUES LESS THAN (3))',
  'partitions by year':
    'CREATE TABLE t (day DATE NOT NULL) PARTITION BY RANGE (year(day)) (PARTITION a VALUES LESS THAN (2001))',
  'partitions by day':
    "CREATE TABLE t (at DATETIME NOT NULL) PARTITION BY RANGE (to_days(at)) (PARTITION a VALUES LESS THAN (to_days('2001-05-01')))",
  'a generated column that is narrow':
    'CREATE TABLE t (a INT NOT NULL, b INT NOT NULL, product TINYINT AS (a * b) STORED)',
};

/** Each has a table `t`. */
const SCHEMAS: Record<DialectName, Record<string, string>> = {
  sqlite: {
    'tests of text that holds a time or a document': `CREATE TABLE t (a TEXT NOT NULL CHECK (date(a) IS NOT NULL),
      b TEXT NOT NULL CHECK (json_type(b) = 'array'), c JSON NOT NULL CHECK (json_extract(c, '$.owner.kind') IS 'team'))`,
  },
  postgres: {
    'arithmetic that may overflow':
      'CREATE TABLE t (a smallint NOT NULL, b smallint NOT NULL, CHECK (a * b * a > 0))',
    'generated columns that are narrow': `CREATE TABLE t (qty int NOT NULL, price numeric(8,2) NOT NULL, name text,
      total numeric(4,2) GENERATED ALWAYS AS (qty * price) STORED, label varchar(5) NOT NULL GENERATED ALWAYS AS (name || '!') STORED)`,
    'a pattern that sees padding': `CREATE TABLE t (account char(8) NOT NULL CHECK (account ~ '^[0-9]+$'),
      ending char(5) NOT NULL CHECK (ending LIKE '%x'), cast_first char(8) NOT NULL CHECK (cast_first::text ~ '^[a-z]{2}$'))`,
    'several tests of one document': `CREATE TABLE t (doc jsonb NOT NULL UNIQUE CHECK (jsonb_typeof(doc) = 'object' AND doc ? 'type'
      AND doc ->> 'a' IN ('x', 'y') AND (doc ->> 'b')::int > 5 AND doc ?& ARRAY['a', 'b'] AND jsonb_typeof(doc -> 'tags') = 'array' AND doc -> 'owner' ->> 'name' IS NOT NULL))`,
    'unique intervals within bounds':
      "CREATE TABLE t (span interval NOT NULL UNIQUE CHECK (span > interval '1 hour' AND span < interval '2 hours'))",
    'the version of a UUID': "CREATE TABLE t (id uuid PRIMARY KEY CHECK (substr(id::text, 15, 1) = '7'))",
    'what only a partition demands': `CREATE TABLE t (k int NOT NULL, n int NOT NULL, note text) PARTITION BY LIST (k);
      CREATE TABLE t1 PARTITION OF t (CHECK (n > 50000), note NOT NULL) FOR VALUES IN (1);
      CREATE TABLE t2 PARTITION OF t (CHECK (n < 0)) FOR VALUES IN (2)`,
    'a pattern that backtracks':
      "CREATE TABLE t (description text NOT NULL CHECK (description ~ '^([a-zA-Z]+ ?)*$'))",
  },
  mariadb: MYSQL_FAMILY,
  mysql: {
    ...MYSQL_FAMILY,
    'a difference that is unsigned':
      'CREATE TABLE t (a INT UNSIGNED NOT NULL, b INT UNSIGNED NOT NULL, rest INT AS (a - b) STORED)',
    'the flags of REGEXP_LIKE':
      "CREATE TABLE t (a VARCHAR(9) NOT NULL CHECK (REGEXP_LIKE(a, '^[A-Z]{2}[0-9]{4}$', 'c')))",
  },
};

describe.each(DIALECTS)('%s', (dialect) => {
  const open = useDatabases(dialect);

  for (const [name, schema] of Object.entries(SCHEMAS[dialect]))
    test(`meets ${name}`, async () => expectFilled(await open(schema), ['t'], 40));

  test('a CHECK is not taken for that of a table with an index of its name', async () => {
    const db =
      await open(`CREATE TABLE a (email VARCHAR(40) NOT NULL, CONSTRAINT email CHECK (email LIKE '%@%'));
      CREATE TABLE t (email INT NOT NULL UNIQUE)`);
    await expectFilled(db, ['a', 't']);
  });

  test.each(VALUES)('a rule reads the values that are stored (%s)', async (values) => {
    const db =
      await open(`CREATE TABLE jobs (id SERIAL KEY, state VARCHAR(4) NOT NULL CHECK (state IN ('run', 'held')),
      low INT NOT NULL, high INT NOT NULL, why TEXT, label TEXT NOT NULL, loud TEXT NOT NULL, turn INT NOT NULL,
      CHECK ((state = 'held') = (why IS NOT NULL)), CHECK (low > high + 500), CHECK (high > 40 AND sign(high - 300) = 1))`);
    const labelOf = (row: Record<string, unknown>) => [row.state, row.low, row.high].join();
    let turn = 0;
    const jobs = {
      label: ({ entity }: { entity: Record<string, unknown> }) => labelOf(entity),
      loud: ({ entity }: { entity: Record<string, unknown> }) => String(entity.label).toUpperCase(),
      turn: () => turn++,
    };
    await seedDatabase(db.client, { jobs: 30 }, { values, seed: 1, overrides: { jobs } });
    await insertRow(db.client, 'jobs', jobs, { values });
    const rows = await db.rows('SELECT * FROM jobs ORDER BY id');
    expect(rows).toEqual(
      rows.map((row, index) => ({
        ...row,
        label: labelOf(row),
        loud: labelOf(row).toUpperCase(),
        turn: index,
      })),
    );
  });

  test('a CHECK that cannot be solved is named, with a fix that works', async () => {
    const db = await open(
      "CREATE TABLE t (word VARCHAR(20) NOT NULL, CONSTRAINT odd CHECK (replace(replace(word, 'q', 'zz'), 'zzzzz', 'k') = 'k' AND length(word) = 3))",
    );
    await expect(seedDatabase(db.client, 1)).rejects.toThrow(/CHECK odd [^]*overrides: \{ "t": \{ word: /);
    expect(await seedDatabase(db.client, 1, { overrides: { t: { word: 'qqz' } } })).toEqual({ t: 1 });
  });
});

onlyOn('postgres')('postgres', () => {
  const open = useDatabases('postgres');

  test('a key takes no parent from a table that inherits', async () => {
    const db =
      await open(`CREATE TABLE places (id SERIAL KEY, guide_id int); CREATE TABLE capitals () INHERITS (places);
      CREATE TABLE guides (id SERIAL KEY, place_id int NOT NULL REFERENCES places);
      ALTER TABLE places ADD FOREIGN KEY (guide_id) REFERENCES guides; INSERT INTO capitals VALUES (7)`);
    expect(await seedDatabase(db.client, { guides: 2 })).toEqual({ places: 1, guides: 2 });
    await expectFilled(db, ['places', 'capitals', 'guides']);
  });

  test('a key with MATCH FULL is null in all of its columns or in none', async () => {
    const db =
      await open(`CREATE TABLE p (a int, b int, PRIMARY KEY (a, b)); CREATE TABLE q (a int PRIMARY KEY);
      CREATE TABLE t (a int NOT NULL, b int, FOREIGN KEY (a, b) REFERENCES p MATCH FULL);
      CREATE TABLE u (a int, b int, FOREIGN KEY (a, b) REFERENCES p MATCH FULL)`);
    await expectFilled(db, ['p', 'q', 't', 'u']);
    expect(await insertRow(db.client, 'u', { a: 1 })).toEqual({ a: 1, b: expect.any(Number) });
  });

  test('the schema is read again after a sequence or a schema is renamed', async () => {
    const db = await open('CREATE SCHEMA a; CREATE TABLE a.t (id SERIAL KEY)');
    await seedDatabase(db.client, 1);
    await db.run('ALTER SEQUENCE a.t_id_seq RENAME TO numbers');
    await seedDatabase(db.client, 1);
    await db.run('ALTER SCHEMA a RENAME TO b');
    expect(await insertRow(db.client, 'b.t')).toEqual({ id: 3 });
  });

  if (process.env.TEST_POSTGRES_HOME?.endsWith('18'))
    test('a constraint that is NOT ENFORCED is met where it can be', async () => {
      const db =
        await open(`CREATE TABLE p (id uuid PRIMARY KEY DEFAULT uuidv7() CHECK (uuid_extract_version(id) = 7));
        CREATE TABLE t (n int NOT NULL CHECK (n > 1 AND n < 2) NOT ENFORCED, m int NOT NULL CHECK (m > 900) NOT ENFORCED,
          p_id uuid NOT NULL REFERENCES p NOT ENFORCED, twice int GENERATED ALWAYS AS (m * 2) VIRTUAL)`);
      await expectFilled(db, ['p', 't']);
      expect(await db.count('t JOIN p ON p.id = p_id WHERE m > 900')).toBe(await db.count('t'));
    });
});
