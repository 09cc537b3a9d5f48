import { createConnection } from 'mysql2/promise';
import { BUILT_IN_CONVENTIONS } from '../../../src/core/values/realistic/match-convention';
import { insertRow, seedDatabase } from '../../../src/entries/seed';
import {
  describeMysqlFamily,
  DIALECTS,
  VALUES,
  onlyOn,
  serverOf,
  useDatabases,
} from '../../support/databases';

jest.setTimeout(120_000);

const COMMON =
  'SMALLINT; INTEGER; BIGINT; DECIMAL(3,2); DECIMAL(10,2); REAL; BOOLEAN; CHAR(2); VARCHAR(8); TEXT; DATE; TIME; TIMESTAMP; JSON';
const MYSQL_TYPES = `${COMMON}; TINYINT; INT UNSIGNED; YEAR; BIT(3); ENUM('a','b'); SET('a','b'); VARBINARY(4); BLOB; DATETIME(3); POINT; TINYTEXT CHARSET ascii`;
const TYPES = {
  sqlite: `${COMMON}; BLOB`,
  postgres: `${COMMON}; timestamptz; timetz; interval; uuid; jsonb; bytea; inet; cidr; macaddr; money; xml; tsvector; bit(3); point; daterange; date[]; smallint[]; varchar(3)[]`,
  mariadb: `${MYSQL_TYPES}; UUID; INET6`,
  mysql: MYSQL_TYPES,
};
const NAMES = Object.keys(BUILT_IN_CONVENTIONS).map((name) => name.replace(/[A-Z]/g, '_$&').toLowerCase());

/** SQLite stores anything, so the form of what it stored is checked. */
const SQLITE_FORMS: Record<string, RegExp> = {
  SMALLINT: /^-?\d+$/,
  INTEGER: /^-?\d+$/,
  BIGINT: /^-?\d+$/,
  'DECIMAL(3,2)': /^-?\d(\.\d\d?)?$/,
  'DECIMAL(10,2)': /^-?\d{1,8}(\.\d\d?)?$/,
  REAL: /^-?[\d.]+$/,
  BOOLEAN: /^[01]$/,
  'CHAR(2)': /^.{1,2}$/u,
  'VARCHAR(8)': /^.{1,8}$/u,
  DATE: /^\d{4}-\d\d-\d\d$/,
  TIME: /^\d\d:\d\d:\d\d$/,
  TIMESTAMP: /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d\.\d{3}$/,
  JSON: /^\{.*\}$/,
};

describe.each(DIALECTS)('%s', (dialect) => {
  const open = useDatabases(dialect);

  test.each(TYPES[dialect].split('; '))('the value of every convention fits a column of %s', async (type) => {
    const db = await open(`CREATE TABLE t (${NAMES.map((name) => `"${name}" ${type} NOT NULL`).join()})`);
    expect(await seedDatabase(db.client, 8, { values: 'realistic', seed: 1 })).toEqual({ t: 8 });
    const form = dialect === 'sqlite' && SQLITE_FORMS[type];
    const cells = form ? (await db.rows('SELECT * FROM t')).flatMap((row) => Object.entries(row)) : [];
    expect(cells.filter(([, value]) => !(form as RegExp).test(String(value)))).toEqual([]);
  });

  test('a column that is named like a code gets other values once the codes run out', async () => {
    const db = await open('CREATE TABLE zones (country CHAR(2) PRIMARY KEY)');
    for (const values of VALUES)
      expect(await seedDatabase(db.client, 260, { values, seed: 1 })).toEqual({ zones: 260 });
  });

  test('a key column may be called __proto__', async () => {
    const db = await open(`CREATE TABLE parent (id SERIAL KEY);
      CREATE TABLE child ("__proto__" INTEGER NOT NULL REFERENCES parent (id))`);
    await seedDatabase(db.client, 3, { values: 'realistic', seed: 1 });
    expect(await db.count('child JOIN parent ON id = "__proto__"')).toBe(3);
  });
});

describe('sqlite', () => {
  const open = useDatabases('sqlite');

  test.each(['random', 'realistic'] as const)(
    'integers hold the flags and times that defaults show (%s)',
    async (values) => {
      const db = await open(`
      CREATE TABLE a (done integer DEFAULT false NOT NULL, is_open integer DEFAULT 1 NOT NULL,
        created_at integer DEFAULT (unixepoch()) NOT NULL, updated_at integer);
      CREATE TABLE b (created_at integer DEFAULT (cast(unixepoch('subsec') * 1000 AS integer)) NOT NULL)`);
      await seedDatabase(db.client, 30, { values, seed: 1 });
      expect(await db.rows('SELECT DISTINCT done FROM a ORDER BY 1')).toEqual([{ done: 0 }, { done: 1 }]);
      expect(
        await db.count(
          "a WHERE is_open IN (0, 1) AND date(created_at, 'unixepoch') BETWEEN '2020' AND '2039'",
        ),
      ).toBe(30);
      expect(await db.count("b WHERE date(created_at / 1000, 'unixepoch') BETWEEN '2020' AND '2039'")).toBe(
        30,
      );
      if (values === 'realistic')
        expect(await db.count('a WHERE updated_at BETWEEN created_at AND 2e9')).toBe(30);
    },
  );

  test.each([
    'DATETIME NOT NULL CHECK (at = datetime(at))',
    'TEXT NOT NULL CHECK (at IS date(at))',
    'TEXT NOT NULL UNIQUE CHECK (time(at) IS at)',
    "TEXT NOT NULL CHECK (at IS strftime('%Y-%m-%dT%H:%M:%fZ', at))",
  ])('a time has the form that its CHECK tests: %s', async (column) => {
    const db = await open(`CREATE TABLE t (at ${column})`);
    for (const values of VALUES) await seedDatabase(db.client, { t: 10 }, { values, seed: 1 });
    await insertRow(db.client, 't');
    expect(await db.count('t')).toBe(31);
  });
});

onlyOn('postgres')('postgres', () => {
  const open = useDatabases('postgres');

  test('a type of your own is not taken for the one that it is named like', async () => {
    const db =
      await open(`CREATE TYPE request_context AS (a int, b int); CREATE TYPE timestamp_span AS RANGE (subtype = time);
      CREATE TABLE t (one request_context, many request_context[], span timestamp_span)`);
    await seedDatabase(db.client, 1, { values: 'realistic' });
    expect(await db.rows('SELECT * FROM t')).toEqual([{ one: null, many: '{}', span: null }]);
  });

  test('dates are read whatever the DateStyle, which stays as it was', async () => {
    const db =
      await open(`CREATE TABLE t (day date PRIMARY KEY CHECK (day BETWEEN '2024-03-04' AND '2024-03-09'));
      BEGIN; SET datestyle = 'German'`);
    for (const t of [2, 4]) await seedDatabase(db.client, { t });
    expect(await db.rows('SELECT min(day)::text, count(*)::int FROM t')).toEqual([
      { min: '04.03.2024', count: 6 },
    ]);
  });
});

describeMysqlFamily('%s', (dialect) => {
  const open = useDatabases(dialect);
  const through = async (options: object, work: (client: never) => Promise<unknown>) => {
    const client = await createConnection({ ...serverOf(dialect), ...options });
    return work(client as never).finally(() => client.end());
  };

  test.each([
    ['latin1', 'pl', /[a-z]/],
    ['latin2', 'pl', /[ąęłńśż]/],
    ['cp1251', 'ru', /[а-я]/],
    ['ascii', 'de', /[a-z]/],
    ['sjis', 'fr', /[a-z]/],
  ])('text fits the character set %s in the locale %s', async (characterSet, locale, letters) => {
    const db = await open(
      `CREATE TABLE t (first_name VARCHAR(40) NOT NULL, city VARCHAR(40) NOT NULL) CHARSET ${characterSet}`,
    );
    await seedDatabase(db.client, 100, { values: 'realistic', seed: 1, locale });
    expect(JSON.stringify((await db.rows('SELECT * FROM t')).flatMap(Object.values))).toMatch(letters);
  });

  test('a zero date is no default where the server refuses it', async () => {
    const db = await open(`SET sql_mode = '';
      CREATE TABLE t (id SERIAL KEY, written DATETIME NOT NULL DEFAULT '0000-00-00 00:00:00', seen DATE DEFAULT '0000-00-00');
      SET sql_mode = 'STRICT_ALL_TABLES,NO_ZERO_DATE'`);
    await seedDatabase(db.client, 2);
    await insertRow(db.client, 't');
    expect(await db.count("t WHERE written > '2000-01-01' AND seen > '2000-01-01'")).toBe(3);
  });

  test('a batch of large rows is sent in several packets', async () => {
    const db = await open('CREATE TABLE t (id SERIAL KEY, body MEDIUMTEXT NOT NULL)');
    const [{ bytes }] = (await db.rows('SELECT @@max_allowed_packet AS bytes')) as [{ bytes: number }];
    await seedDatabase(db.client, { t: 220 }, { overrides: { t: { body: 'x'.repeat(bytes / 200) } } });
    expect(await db.count('t')).toBe(220);
  });

  test.each(['rowsAsArray', 'nestTables', 'namedPlaceholders', 'dateStrings', 'bigNumberStrings'])(
    'works with %s',
    async (option) => {
      await open("CREATE TABLE t (id SERIAL KEY, at TIME NOT NULL CHECK (hour(at) <> 25 AND at <> '10:30'))");
      await through({ [option]: true }, async (client) => {
        await seedDatabase(client, { t: 2 });
        expect(await insertRow(client, 't')).toMatchObject({ id: 3 });
      });
    },
  );

  test.each(['+09:30', '-11:00', 'Z'])(
    'meets a CHECK with the timezone %s, and reads back a given time',
    async (timezone) => {
      await open(
        "CREATE TABLE t (id SERIAL KEY, at DATETIME NOT NULL CHECK (at >= '2024-03-04 09:00' AND at < '2024-03-04 10:00'), given DATETIME)",
      );
      const given = new Date('2025-01-02T03:04:05Z');
      await through({ timezone }, async (client) => {
        for (const values of VALUES) await seedDatabase(client, { t: 5 }, { values, seed: 1 });
        expect(await insertRow(client, 't', { given })).toMatchObject({ given });
      });
    },
  );
});
