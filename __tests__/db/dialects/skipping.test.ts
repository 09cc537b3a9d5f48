import type { EntityGeneratorError } from '../../../src';
import { seedDatabase } from '../../../src/entries/seed';
import {
  DIALECTS,
  insertTrigger,
  isMysqlFamily,
  REFUSALS,
  type TestDatabase,
  useDatabases,
} from '../../support/databases';

jest.setTimeout(60_000);

async function skipping(db: TestDatabase, counts: Parameters<typeof seedDatabase>[1], options = {}) {
  const skipped: Record<string, EntityGeneratorError> = {};
  const written = await seedDatabase(db.client, counts, {
    ...options,
    onSkip: ({ table, error }) => (skipped[table] = error),
  });
  return { written, skipped };
}

describe.each(DIALECTS)('%s', (dialect) => {
  const open = useDatabases(dialect);
  const SCHEMA = `CREATE TABLE authors (id SERIAL KEY, name VARCHAR(30) NOT NULL);
    CREATE TABLE odd (id SERIAL KEY, n INTEGER NOT NULL CHECK (n > 1 AND n < 2));
    CREATE TABLE odd_parts (odd_id INTEGER NOT NULL REFERENCES odd (id));
    CREATE TABLE posts (id SERIAL KEY, author_id INTEGER NOT NULL REFERENCES authors (id), odd_id INTEGER REFERENCES odd (id));
    CREATE TABLE releases (id SERIAL KEY); ${insertTrigger(dialect, 'releases', REFUSALS[dialect])}`;

  test('the error lists every table that fails, and an option that gets past them', async () => {
    const db = await open(SCHEMA);
    const error = (await seedDatabase(db.client, 3).catch(
      (thrown: unknown) => thrown,
    )) as EntityGeneratorError;
    expect(error).toMatchObject({ code: 'SEED_FAILED', path: 'odd' });
    expect(error.message).toMatch(
      /^Cannot seed odd: .*CHECK[^]*Cannot seed releases: .*refused.*\n.*trigger[^]*no parents for odd_parts/,
    );
    expect(error.message).not.toMatch(/entit/);
    expect(await db.count('authors')).toBe(0);
    const exclude = JSON.parse(/exclude: (\[.*\])/.exec(error.message)![1]!) as string[];
    expect(await seedDatabase(db.client, 3, { exclude })).toEqual({ authors: 3, posts: 3 });
  });

  test('onSkip names each table with its reason, and the rows are those of exclude', async () => {
    const options = { values: 'realistic', seed: 1 } as const;
    const db = await open(SCHEMA);
    const { written, skipped } = await skipping(db, 3, options);
    expect(written).toEqual({ authors: 3, posts: 3 });
    expect(skipped).toEqual({
      odd: expect.objectContaining({
        code: 'SEED_FAILED',
        message: expect.stringMatching(/CHECK(?!.*Nothing was written)/),
      }),
      odd_parts: expect.objectContaining({ message: expect.stringContaining('needs rows of odd') }),
      releases: expect.objectContaining({ message: expect.stringContaining('refused') }),
    });
    const names = await db.rows('SELECT name FROM authors ORDER BY id');
    const other = await open(SCHEMA);
    await seedDatabase(other.client, 3, { ...options, exclude: Object.keys(skipped) });
    expect(await other.rows('SELECT name FROM authors ORDER BY id')).toEqual(names);
  });

  test('an excluded table gets no rows as a parent, and its stored rows still serve', async () => {
    const db = await open(SCHEMA);
    await expect(seedDatabase(db.client, { posts: 2 }, { exclude: ['authors'] })).rejects.toThrow(
      /needs rows of authors/,
    );
    await db.run("INSERT INTO authors (name) VALUES ('Ann')");
    expect(await seedDatabase(db.client, { posts: 2, authors: 5 }, { exclude: ['authors'] })).toEqual({
      posts: 2,
    });
    await expect(seedDatabase(db.client, 2, { exclude: ['author'] })).rejects.toThrow(/Use "authors"/);
    await expect(seedDatabase(db.client, 2, { exclude: 'odd' as never })).rejects.toThrow(
      /array of table names/,
    );
  });

  test("an error of the caller's own is not skipped, and writes nothing", async () => {
    const db = await open(SCHEMA);
    const fail = () => {
      throw new Error('mine');
    };
    await expect(skipping(db, { authors: 2 }, { overrides: { authors: { name: fail } } })).rejects.toThrow(
      /mine/,
    );
    await expect(seedDatabase(db.client, 2, { onSkip: fail })).rejects.toThrow(/mine/);
    expect(await db.count('authors')).toBe(0);
  });

  if (isMysqlFamily(dialect))
    test('a MyISAM table is skipped', async () => {
      const db = await open('CREATE TABLE pages (id SERIAL KEY); CREATE TABLE words (n INT) ENGINE = MyISAM');
      expect(await skipping(db, 2)).toEqual({ written: { pages: 2 }, skipped: { words: expect.any(Error) } });
    });

  if (dialect === 'sqlite')
    test('nothing is written once a trigger has ended the transaction', async () => {
      const db = await open(`CREATE TABLE a (n INT); CREATE TABLE b (n INT); CREATE TABLE c (n INT);
        ${insertTrigger(dialect, 'b', "SELECT RAISE(ROLLBACK, 'refused')")}`);
      await expect(skipping(db, 2)).rejects.toThrow(/refused/);
      expect([await db.count('a'), await db.count('c')]).toEqual([0, 0]);
    });

  if (dialect === 'postgres')
    test('a table whose trigger refuses at the commit is skipped', async () => {
      const db = await open(`${SCHEMA}; CREATE CONSTRAINT TRIGGER late AFTER INSERT ON posts
        DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION after_releases()`);
      expect(await skipping(db, { authors: 2, posts: 2 })).toEqual({
        written: { authors: 2 },
        skipped: { posts: expect.any(Error) },
      });
    });
});
