import { types } from 'node:util';
import { insertRow, insertRows, resetDatabase, seedDatabase } from '../../../src/entries/seed';
import { CLIENTS, type OpenClient, openKnex } from '../../support/clients';
import { emptyPglite, postgresJs } from '../../support/connections';
import { DIALECTS, inDialect, onlyOn, openDatabase, VALUES } from '../../support/databases';

jest.setTimeout(120_000);

const AT = new Date('2025-01-02T03:04:05.678Z');
const DOCUMENT = { list: [1, 'two?'], text: '$1' };

/** For each column: its type, a value to give, SQL that reads it as text, and that text. */
const COLUMNS: Record<string, [type: string, given: unknown, read: string, stored: string][]> = {
  postgres: [
    ['jsonb', DOCUMENT, "#->'list'->>1", 'two?'],
    ['jsonb[]', [DOCUMENT], "#[1]->>'text'", '$1'],
    ['text[]', ['a,"b\\', null], '#[1]', 'a,"b\\'],
    [
      'int[]',
      [
        [1, 2],
        [3, 4],
      ],
      '#[2][1]::text',
      '3',
    ],
    ['bigint', 9007199254740993n, '#::text', '9007199254740993'],
    ['bytea', Buffer.from([0, 92, 255]), "encode(#, 'hex')", '005cff'],
    ['interval', '1 day 02:00', '#::text', '1 day 02:00:00'],
    ['boolean', false, '#::text', 'false'],
    ['date', '2025-01-02', '#::text', '2025-01-02'],
    ['timestamptz', AT, "(# AT TIME ZONE 'UTC')::text", '2025-01-02 03:04:05.678'],
    ['timestamp', '2025-01-02 03:04:05.678901', '#::text', '2025-01-02 03:04:05.678901'],
  ],
  mysql: [
    ['JSON', DOCUMENT, "CONVERT(#->>'$.list[1]' USING utf8mb4)", 'two?'],
    ['BIGINT', 9007199254740993n, 'CONCAT(#)', '9007199254740993'],
    ['BLOB', Buffer.from([0, 92, 255]), 'hex(#)', '005CFF'],
    ['BOOLEAN', false, 'CONCAT(#)', '0'],
    ['DATE', '2025-01-02', 'CONCAT(#)', '2025-01-02'],
  ],
  sqlite: [
    ['JSON', DOCUMENT, "#->>'$.list[1]'", 'two?'],
    ['BIGINT', 9007199254740991n, 'CAST(# AS TEXT)', '9007199254740991'],
    ['BLOB', Buffer.from([0, 92, 255]), 'hex(#)', '005CFF'],
    ['BOOLEAN', false, 'CAST(# AS TEXT)', '0'],
    ['TEXT', 1, '#', '1'],
    ['DATETIME', AT, "strftime('%F %H:%M:%f', #)", '2025-01-02 03:04:05.678'],
  ],
};

describe.each(CLIENTS)('$name', ({ dialect, open, isOrm }) => {
  let db: OpenClient;
  const create = (columns: string) =>
    db.query(inDialect(dialect, `CREATE TABLE t (id SERIAL KEY, ${columns})`));
  const count = async (handle: Pick<OpenClient, 'query'> = db) =>
    Number((await handle.query('SELECT count(*) AS n FROM t'))[0]!.n);
  beforeEach(async () => void (db = await open()));
  afterEach(() => db.close());

  test('stores the values that were given, and gives the row as the client reads it', async () => {
    const columns = COLUMNS[dialect]!;
    await create(columns.map(([type], at) => `c${at} ${type} NOT NULL`).join());
    const given = Object.fromEntries(columns.map(([, value], at) => [`c${at}`, value])) as never;
    const row = await insertRow(db.client, 't', given);
    await seedDatabase(db.client, { t: 2 }, { overrides: { t: given } });
    const texts = await db.query(
      `SELECT ${columns.map(([, , read], at) => `${read.replace('#', `c${at}`)} AS c${at}`).join()} FROM t`,
    );
    expect(texts.map((each) => Object.values(each))).toEqual(
      Array(3).fill(columns.map(([, , , stored]) => stored)),
    );
    const asJson = (value: unknown) =>
      JSON.stringify(value, (_, part: unknown) =>
        typeof part === 'bigint' ? `${part}n` : types.isArrayBuffer(part) ? new Uint8Array(part) : part,
      );
    if (isOrm) expect(row).toMatchObject({ id: 1, c0: DOCUMENT });
    else expect(asJson(row)).toBe(asJson((await db.query('SELECT * FROM t WHERE id = 1'))[0]));
    for (const values of VALUES) await seedDatabase(db.client, { t: 5 }, { values });
    expect(await count()).toBe(18);
  });

  if (dialect !== 'sqlite')
    test('gives back the time that it was given', async () => {
      await create('at TIMESTAMP(3) NOT NULL');
      expect(await insertRow(db.client, 't', { at: AT })).toMatchObject({ at: AT });
    });

  test('meets CHECKs that have question marks, or that only the database can work out', async () => {
    await create(`"why?" VARCHAR(9) NOT NULL UNIQUE, n INTEGER NOT NULL, "mixedCase" INTEGER,
      CHECK ("why?" <> '??' OR sign(n) = 1), CHECK (sign(n - 40) = 1 AND "why?" <> 'a?')`);
    await seedDatabase(db.client, { t: 3 });
    expect(await insertRow(db.client, 't', { 'why?': '?', mixedCase: 1 })).toMatchObject({
      'why?': '?',
      mixedCase: 1,
    });
  });

  test('seeds more values than the client takes in one statement', async () => {
    await create(Array.from({ length: 10 }, (_, at) => `c${at} ${at ? 'INTEGER' : 'TIME'} NOT NULL`).join());
    await seedDatabase(db.client, { t: 7000 });
    expect(await count()).toBe(7000);
  });

  test('goes on after a table has failed, and reports the answer of the database alone', async () => {
    await create('n INTEGER');
    await db.query('CREATE TABLE odd (n INTEGER NOT NULL CHECK (n > 0))');
    const errors: string[] = [];
    const onSkip = ({ error }: { error: Error }) => errors.push(error.message);
    const seed = ({ client }: Pick<OpenClient, 'client'>) =>
      seedDatabase(client, 2, { overrides: { odd: { n: 0 } }, onSkip });
    await seed(db);
    await db.transaction(async (within) => void (await seed(within)));
    expect([await count(), errors]).toEqual([
      4,
      Array(2).fill(expect.stringMatching(/^(?!.*INSERT).*check constraint/i)),
    ]);
  });

  test("within the caller's transaction, a failure undoes only its own rows, and a rollback undoes all", async () => {
    await create('n INTEGER NOT NULL CHECK (n > 0)');
    await insertRow(db.client, 't');
    const rolledBack = db.transaction(async (within) => {
      await Promise.all([insertRow(within.client, 't'), insertRow(within.client, 't')]);
      await expect(insertRows(within.client, 't', 2, { n: ({ index }) => 1 - index })).rejects.toThrow(
        /CHECK/,
      );
      expect(await count(within)).toBe(3);
      await resetDatabase(within.client);
      expect(await count(within)).toBe(0);
      throw new Error('rolled back');
    });
    await expect(rolledBack).rejects.toThrow('rolled back');
    expect(await count()).toBe(1);
    await Promise.all([insertRow(db.client, 't'), insertRow(db.client, 't')]);
    expect(await count()).toBe(3);
  });
});

const RENAMED =
  'CREATE TABLE order_lines (id SERIAL KEY, unit_price INTEGER NOT NULL UNIQUE, "lineNo" INTEGER NOT NULL)';

test.each(DIALECTS.filter((each) => each !== 'mariadb'))(
  "Knex's postProcessResponse renames no column on %s",
  async (dialect) => {
    const shouted = (value: unknown): unknown =>
      Array.isArray(value)
        ? value.map(shouted)
        : Object.fromEntries(Object.entries(value ?? {}).map(([key, part]) => [`${key}!`, part]));
    const db = await openKnex(dialect, { postProcessResponse: shouted });
    await db.query(RENAMED);
    await seedDatabase(db.client, 2);
    expect(await insertRow(db.client, 'order_lines').finally(db.close)).toEqual({
      id: 3,
      unit_price: expect.any(Number),
      lineNo: 3,
    });
  },
);

test('PGlite leaves open a transaction that was begun with SQL', async () => {
  const db = await emptyPglite();
  await db.exec('CREATE TABLE t (n int)');
  await db.exec('BEGIN');
  await insertRow(db, 't');
  await db.exec('ROLLBACK');
  expect((await db.query('SELECT * FROM t')).rows).toEqual([]);
});

onlyOn('postgres')('on postgres', () => {
  test('the transform of postgres.js renames no column', async () => {
    await (await openDatabase('postgres', RENAMED)).close();
    const { default: postgres } = await import('postgres');
    const sql = await postgresJs({ transform: postgres.pascal });
    await seedDatabase(sql, 2);
    expect(await insertRow(sql, 'order_lines').finally(() => sql.end())).toEqual({
      id: 3,
      unit_price: expect.any(Number),
      lineNo: 3,
    });
  });

  test('a single connection of postgres.js or Knex leaves open a transaction that was begun with SQL', async () => {
    const knex = await openKnex('postgres', { pool: { min: 0, max: 1 } });
    await knex.query('CREATE TABLE t (n int)');
    const [single, pool] = [await postgresJs({ max: 1 }), await postgresJs()];
    const reserved = await pool.reserve();
    for (const { client, query } of [
      knex,
      ...[single, reserved].map((sql) => ({ client: sql, query: async (text: string) => sql.unsafe(text) })),
    ]) {
      await query('BEGIN');
      await insertRow(client, 't', { n: 0 });
      await query('ROLLBACK');
      await insertRow(client, 't', { n: 1 });
    }
    expect(await knex.query('SELECT n FROM t')).toEqual(Array(3).fill({ n: 1 }));
    reserved.release();
    await Promise.all([knex.close(), single.end(), pool.end()]);
  });
});

test('a client that holds no transaction is told so, without its password', async () => {
  const overHttp = Object.assign(() => {}, { query() {}, unsafe() {}, transaction() {}, password: 'secret' });
  await expect(insertRow(overHttp, 't')).rejects.toThrow(
    /^Cannot use a client that holds no transaction(?!.*secret)/s,
  );
});
