import type Database from 'better-sqlite3';
import type { Connection } from 'mysql2/promise';
import type { Client } from 'pg';
import { type Adapter, defineAdapter, insertRow, seedDatabase } from '../../../src/entries/seed';
import { DIALECTS, type DialectName, type TestDatabase, useDatabases } from '../../support/databases';

const SCHEMA = 'CREATE TABLE users (id SERIAL KEY, email VARCHAR(40) NOT NULL UNIQUE)';

function queryOf(dialect: DialectName, { client }: TestDatabase) {
  return async (sql: string, parameters: unknown[]): Promise<unknown[]> => {
    if (dialect === 'postgres') return (await (client as Client).query(sql, parameters)).rows;
    if (dialect !== 'sqlite') return (await (client as Connection).query(sql, parameters))[0] as unknown[];
    const statement = (client as Database.Database).prepare(sql);
    return statement.reader ? statement.all(parameters) : (statement.run(parameters), []);
  };
}

test.each([
  [undefined, /dialect undefined/],
  [{ dialect: 'postgresql', transaction() {} }, /"postgresql".*'postgres'/s],
  [{ dialect: 'sqlite' }, /needs a transaction function/],
])('defineAdapter refuses %j', (definition, message) => {
  expect(() => defineAdapter(definition as never)).toThrow(message);
});

describe.each(DIALECTS)('an adapter on %s', (name) => {
  const open = useDatabases(name);
  const dialect = name === 'mariadb' ? 'mysql' : name;
  let db: TestDatabase;
  let query: ReturnType<typeof queryOf>;
  beforeEach(async () => {
    db = await open(SCHEMA);
    query = queryOf(name, db);
  });
  const adapter = (transaction: Adapter['transaction']) => defineAdapter({ dialect, transaction });
  const committing = (run: Adapter['transaction']) =>
    adapter(async (work) => {
      await db.run('BEGIN');
      try {
        await run(work);
      } finally {
        await db.run('COMMIT');
      }
    });

  test('serves calls that are made at the same time, though it drops their results', async () => {
    const client = committing((work) => work(query));
    const [row, written] = await Promise.all([
      insertRow(client, 'users'),
      seedDatabase(client, { users: 2 }),
    ]);
    expect([row, written, await db.count('users')]).toEqual([{ id: 1, email: 'email1' }, { users: 2 }, 3]);
  });

  test('cannot hide a failure, or commit a part of the work', async () => {
    const client = committing((work) => work(query).catch(() => 'ignored'));
    const onProgress = () => Promise.reject(new Error('changed my mind'));
    await expect(seedDatabase(client, { users: 2 }, { onProgress })).rejects.toThrow('changed my mind');
    expect(await db.count('users')).toBe(0);
  });

  test.each<[string, Adapter['transaction'], RegExp]>([
    ['does not run the work', async () => undefined, /did not run its work/],
    ['gives the work no function', (work) => work({ query } as never), /no query function/],
    [
      'gives a whole result',
      (work) => work(async (...args) => ({ rows: await query(...args) }) as never),
      /array of rows/,
    ],
  ])('is told if it %s', async (_, transaction, message) => {
    await expect(insertRow(committing(transaction), 'users')).rejects.toMatchObject({
      code: 'INVALID_ARGUMENT',
      message: expect.stringMatching(message),
    });
    expect(await db.count('users')).toBe(0);
  });

  // On SQLite a savepoint opens a transaction of its own.
  if (name !== 'sqlite')
    test('is told if it opens no transaction', async () => {
      await expect(
        insertRow(
          adapter((work) => work(query)),
          'users',
        ),
      ).rejects.toThrow(/in an open transaction/);
      expect(await db.count('users')).toBe(0);
    });
});
