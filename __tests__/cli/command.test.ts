import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import manifest from '../../package.json';
import { Consumer } from '../support/consumer';
import {
  DIALECTS,
  insertTrigger,
  MARIADB,
  MYSQL,
  openDatabase,
  POSTGRES,
  REFUSALS,
  type TestDatabase,
} from '../support/databases';

jest.setTimeout(200_000);

const BIN = 'node_modules/.bin/entity-generator';
const SHOP = `CREATE TABLE users (id SERIAL KEY, email VARCHAR(80) NOT NULL UNIQUE);
  CREATE TABLE orders (id SERIAL KEY, user_id INTEGER NOT NULL REFERENCES users (id), total INTEGER NOT NULL CHECK (total > 0))`;

/** 150 tables and 350 foreign keys, of which some are composite, some unique, and some close cycles. */
function largeSchema(canAddKeys: boolean): string {
  const later: string[] = [];
  const tables = Array.from({ length: 150 }, (_, index) => {
    const columns = [
      'id SERIAL KEY',
      'tenant_id INTEGER NOT NULL',
      'name VARCHAR(40) NOT NULL',
      'created_at TIMESTAMP NOT NULL',
    ];
    columns.push(
      "status VARCHAR(8) NOT NULL CHECK (status IN ('new', 'done'))",
      'low INTEGER NOT NULL',
      'high INTEGER NOT NULL',
    );
    const rules = ['CHECK (low < high)', 'UNIQUE (tenant_id, id)', 'UNIQUE (tenant_id, name)'];
    if (index > 0) {
      columns.push('parent_id INTEGER NOT NULL');
      rules.push('FOREIGN KEY (tenant_id) REFERENCES t0 (id)');
      rules.push(
        index < 5
          ? 'FOREIGN KEY (parent_id) REFERENCES t0 (id)'
          : `FOREIGN KEY (tenant_id, parent_id) REFERENCES t${Math.floor(index / 3)} (tenant_id, id)`,
      );
    }
    if (index < 52) {
      columns.push(`other_id INTEGER ${index % 4 === 0 ? 'UNIQUE' : ''}`);
      const key = `FOREIGN KEY (other_id) REFERENCES t${(index * 7 + 60) % 150} (id)`;
      if (canAddKeys) later.push(`ALTER TABLE t${index} ADD ${key}`);
      else rules.push(key);
    }
    return `CREATE TABLE t${index} (${[...columns, ...rules].join(', ')})`;
  });
  return [...tables, ...later].join(';\n');
}

let consumer: Consumer;
const run = (args: string[], env = {}) => consumer.run(process.execPath, [BIN, 'seed', ...args], env);
beforeAll(() => void (consumer = Consumer.with({})));
afterAll(() => consumer.remove());

test('names the driver that is missing, and has help', () => {
  expect(run([`postgres://127.0.0.1:${POSTGRES.port || 1}/shop`])).toMatchObject({
    status: 1,
    output: expect.stringContaining('npm install --save-dev pg'),
  });
  expect(consumer.mustRun('npx', ['--no', '--', 'entity-generator', '--help'])).toContain('--dry-run');
  expect(consumer.mustRun(process.execPath, [BIN, '--version'])).toBe(`${manifest.version}\n`);
});

describe('in a project with a config file and a .env', () => {
  let project: Consumer;
  let db: TestDatabase;
  const seed = (...args: string[]) =>
    project.run(process.execPath, [BIN, 'seed', ...args], { DATABASE_URL: '' });
  beforeAll(async () => {
    project = Consumer.with({ linked: ['better-sqlite3', 'typescript'] });
    db = await openDatabase(
      'sqlite',
      `${SHOP}; CREATE TABLE visits (user_id INTEGER NOT NULL)`,
      project.path('dev.db'),
    );
    project.write({
      '.env': '\ufeffNAME=dev\r\nexport DATABASE_URL="file:./${NAME}.db" # local\r\n',
      'counts.ts': 'export const users: number = 4;',
      'entity-generator.config.ts': `import { defineSeed } from 'entity-generator/seed';
        import { users } from './counts';
        export default defineSeed({ tables: { users, visits: { per: 'users', count: 2 } } });`,
    });
  });
  afterAll(async () => (await db.close(), project.remove()));

  test('both are found, and a dry run lists what is inferred', async () => {
    expect(seed('--dry-run').stdout).toContain('visits.user_id refers to users, by its name and type');
    expect(seed('users=3').stdout).toMatch(/Added 9 rows[^]*--seed \d+ --now \d{4}-\d\d-\d\d\./);
    expect(await db.count('visits JOIN users ON id = user_id')).toBe(6);
  });

  test.each([
    ['a.mjs', 'export default { tabels: 1 }', /a\.mjs: There is no option "tabels"[^]*"tables"/],
    ['b.mjs', 'export const tables = 1', /default export/],
    ['c.ts', 'export default {\n tables: }', /c\.ts:2/],
  ])('a mistake in %s is named', (name, text, message) => {
    project.write({ [name]: text });
    expect(seed('--config', name)).toMatchObject({ status: 1, output: expect.stringMatching(message) });
  });

  test('--output does not replace the database', () => {
    expect(seed('--output', './dev.db')).toMatchObject({
      status: 1,
      output: expect.stringContaining('database itself'),
    });
  });
});

describe.each(DIALECTS)('%s', (dialect) => {
  let db: TestDatabase;
  const url = {
    sqlite: 'dev.db',
    postgres: `postgres://postgres@127.0.0.1:${POSTGRES.port}/postgres`,
    mariadb: `mysql://root@127.0.0.1:${MARIADB.port}/${MARIADB.database}`,
    mysql: `mysql://root@127.0.0.1:${MYSQL.port}/${MYSQL.database}`,
  }[dialect];
  const open = async (schema: string) => {
    rmSync(consumer.path('dev.db'), { force: true });
    db = await openDatabase(dialect, schema, consumer.path('dev.db'));
  };
  beforeAll(() => ['pg', 'mysql2', 'better-sqlite3'].forEach((driver) => consumer.link(driver)));
  afterEach(() => db.close());

  test('fills 150 tables with 350 foreign keys, twice', async () => {
    const schema = largeSchema(dialect !== 'sqlite');
    expect(schema.match(/FOREIGN KEY/g)).toHaveLength(350);
    await open(schema);
    for (const rows of [100, 200]) {
      expect(run([], { DATABASE_URL: url })).toMatchObject({
        status: 0,
        stdout: expect.stringContaining('Added 15,000 rows to 150 tables'),
      });
      expect([await db.count('t0'), await db.count('t149')]).toEqual([rows, rows]);
    }
  });

  test('a dry run writes nothing, and shows the rows that its seed then gives', async () => {
    await open(SHOP);
    const { stdout } = run([url, 'orders=3', '--dry-run']);
    const [, email, seed] = /^users +1\n {4}id: 1\n {4}email: "(.*)"\norders +3\n[^]*--seed (\d+)/.exec(
      stdout,
    )!;
    expect(await db.count('users')).toBe(0);
    expect(run([url, 'orders=3', '--seed', seed!]).output).toContain('orders: 3 of 3 rows');
    expect(await db.rows('SELECT id, email FROM users')).toEqual([{ id: 1, email }]);
  });

  test('--reset refuses with no terminal, and with --yes empties and refills, or does neither', async () => {
    await open(`${SHOP}; CREATE TABLE plans (id SERIAL KEY); INSERT INTO plans (id) VALUES (7)`);
    run([url, 'users=3', 'orders=5']);
    const counts = () => Promise.all(['users', 'orders', 'plans'].map((name) => db.count(name)));
    expect(run([url, 'users=2', '--reset'])).toMatchObject({
      status: 1,
      output: expect.stringContaining('--yes'),
    });
    expect(run([url, 'orders=2', '--exclude=users', '--reset', '--yes', '--locale=xx']).status).toBe(1);
    expect(run([url, 'users=0', 'orders=2', '--reset', '--yes']).status).toBe(1);
    expect(await counts()).toEqual([3, 5, 1]);
    expect(run([url, 'users=2', '--exclude=plans', '--reset', '--yes']).status).toBe(0);
    expect(await counts()).toEqual([2, 0, 1]);
  });

  test('--output writes SQL for an empty database, in which any text stays text', async () => {
    const text = "'); DROP TABLE users; -- \\' ? $1 \r\n\\q é😀";
    const schema = `${SHOP}; CREATE TABLE "odd ? $1'" (id SERIAL KEY, "no'te" VARCHAR(80) NOT NULL, user_id INTEGER NOT NULL);
      ALTER TABLE users ADD orders_count INTEGER NOT NULL DEFAULT 0`;
    const overrides = { "odd ? $1'": { "no'te": text } };
    consumer.write({ 'text.mjs': `export default ${JSON.stringify({ tables: 5, overrides })}` });
    await open(schema);
    run([url, 'orders=3']);
    const before = await db.rows('SELECT * FROM users');
    expect(run([url, '--config', 'text.mjs', '--output', 'seed.sql']).stdout).toContain('adds 15 rows');
    expect([await db.rows('SELECT * FROM users'), await db.count('orders')]).toEqual([before, 3]);

    await db.close();
    await open(schema);
    const client = db.client as { exec?(sql: string): unknown; query(sql: string): unknown };
    await (client.exec ? client.exec(consumer.read('seed.sql')) : client.query(consumer.read('seed.sql')));
    expect(await db.rows(`SELECT "no'te" AS note FROM "odd ? $1'" JOIN users u ON u.id = user_id`)).toEqual(
      Array(5).fill({ note: text }),
    );
    expect(
      await db.count('users u WHERE orders_count = (SELECT count(*) FROM orders WHERE user_id = u.id)'),
    ).toBe(5);
    await db.run("INSERT INTO users (email) VALUES ('next')");
    expect(await db.count("users WHERE id = 6 AND email = 'next'")).toBe(1);
  });

  test('--output leaves a table to the trigger that fills it', async () => {
    await open(`${SHOP}; CREATE TABLE profiles (user_id INTEGER PRIMARY KEY REFERENCES users (id));
      ${insertTrigger(dialect, 'users', 'INSERT INTO profiles (user_id) VALUES (NEW.id)')}`);
    expect(run([url, 'profiles=2', '--output=seed.sql']).output).toContain('a trigger fills it');
    expect(run([url, '--rows=4', '--output=seed.sql']).status).toBe(0);
    const client = db.client as { exec?(sql: string): unknown; query(sql: string): unknown };
    await (client.exec ? client.exec(consumer.read('seed.sql')) : client.query(consumer.read('seed.sql')));
    expect(await db.count('profiles')).toBe(4);
  });

  test('says what is wrong, and writes nothing', async () => {
    await open(`${SHOP}; CREATE TABLE odd (n INTEGER NOT NULL CHECK (n > 1 AND n < 2))`);
    expect(run([url, 'user=3'])).toMatchObject({
      status: 1,
      output: 'The database has no table "user".\nUse "users", the nearest name.\n',
    });
    expect(run([url])).toMatchObject({
      status: 1,
      output: expect.stringMatching(/Cannot seed odd: .*CHECK/),
    });
    expect(await db.count('users')).toBe(0);
  });

  test('names the flags that get past a table, and both work', async () => {
    await open(`${SHOP}; CREATE TABLE "new releases" (n INTEGER NOT NULL CHECK (n > 1 AND n < 2));
      ${insertTrigger(dialect, 'orders', REFUSALS[dialect])}`);
    expect(run([url])).toMatchObject({
      status: 1,
      output: expect.stringContaining("add --exclude 'new releases,orders' or --keep-going"),
    });
    expect(run([url, '--exclude', 'new releases,orders']).status).toBe(0);
    expect(run([url, '--keep-going'])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(
        /^users +100\n\nSkipped new releases\.\n.*CHECK[^]*Skipped orders\.\n.*refused[^]*to 1 table .*skipped 2 tables/,
      ),
    });
    expect(await db.count('users')).toBe(200);
    const { stdout } = run([url, '--keep-going', '--dry-run']);
    expect(stdout).toMatch(/orders +100 +\(subject to its triggers[^]*Would skip new releases/);
  });

  if (dialect !== 'sqlite') {
    test('a dry run fails where a grant is missing', async () => {
      const user = dialect === 'postgres' ? 'reader' : "reader@'127.0.0.1'";
      await open(`${SHOP}; DROP USER IF EXISTS ${user}; CREATE USER ${user}; GRANT SELECT ON users TO ${user};
        ${dialect === 'postgres' ? 'GRANT USAGE ON SCHEMA public TO reader' : 'DO 0'}`);
      expect(run([url.replace(/\w+@/, 'reader@'), 'users=2', '--dry-run'])).toMatchObject({
        status: 1,
        output: expect.stringMatching(/denied.*\nGrant /),
      });
    });

    test('connects as the SSL mode says', async () => {
      await open(SHOP);
      const name = dialect === 'postgres' ? 'sslmode' : 'ssl-mode';
      const outcomes = ['disable', 'prefer', 'require', 'verify-ca'].map((mode) =>
        run([`${url}?${name}=${mode}`, 'users=1']),
      );
      // Only MySQL makes itself a certificate, which no authority has signed.
      expect(outcomes.map(({ status }) => status)).toEqual([0, 0, dialect === 'mysql' ? 0 : 1, 1]);
      expect(outcomes[3]!.output).toContain(name);
    });
  }

  test('says which lock it waits for, and ends on Ctrl-C', async () => {
    await open(SHOP);
    await db.run(
      { sqlite: 'BEGIN IMMEDIATE', postgres: 'BEGIN; LOCK users' }[dialect as string] ??
        'BEGIN; SELECT * FROM users FOR UPDATE',
    );
    const child = spawn(process.execPath, [BIN, 'seed', url], { cwd: consumer.root });
    expect(String(await once(child.stderr, 'data'))).toMatch(
      /^Waiting for a lock on .*(users|dev\.db), which .* holds/,
    );
    child.kill('SIGINT');
    expect((await once(child, 'exit'))[0]).toBe(130);
    await db.run('ROLLBACK');
    expect(await db.count('users')).toBe(0);
  });

  if (dialect === 'sqlite')
    test('ends on Ctrl-C within a statement that never does', async () => {
      const endless =
        'WITH RECURSIVE c (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c) SELECT count(*) FROM c';
      await open(`${SHOP}; ${insertTrigger(dialect, 'orders', `SELECT (${endless})`)}`);
      const child = spawn(process.execPath, [BIN, 'seed', url], { cwd: consumer.root });
      await once(child.stderr, 'data');
      await setTimeout(500);
      child.kill('SIGINT');
      expect([(await once(child, 'exit'))[0], await db.count('users')]).toEqual([130, 0]);
    });

  if (dialect === 'postgres')
    test('stays within ?schema=', async () => {
      await open(
        `CREATE TABLE items (id SERIAL KEY); CREATE SCHEMA app; CREATE TABLE app.items (id SERIAL KEY)`,
      );
      expect(run([`${url}?schema=app`, 'items=2']).status).toBe(0);
      expect([await db.count('app.items'), await db.count('public.items')]).toEqual([2, 0]);
    });

  test('rolls back on Ctrl-C', async () => {
    await open(SHOP);
    const child = spawn(process.execPath, [BIN, 'seed', url, 'users=10', 'orders=50000000'], {
      cwd: consumer.root,
    });
    await once(child.stderr, 'data');
    child.kill('SIGINT');
    expect([(await once(child, 'exit'))[0], await db.count('users')]).toEqual([130, 0]);
  });
});

test.each(['postgres', 'mysql'])(
  'a refused connection to %s is reported without the password',
  async (scheme) => {
    const server = createServer().listen(0, '127.0.0.1');
    await once(server, 'listening');
    const { port } = server.address() as { port: number };
    await once(server.close(), 'close');
    const { status, output } = run([`${scheme}://me:secret@127.0.0.1:${port}/shop`]);
    expect([status, output]).toEqual([
      1,
      expect.stringMatching(/^Cannot connect to shop on 127.*\nCheck that the server is running.*\n$/),
    ]);
    expect(output).not.toContain('secret');
  },
);
