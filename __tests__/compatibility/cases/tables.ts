import { insertRow, type RowOverrides, seedDatabase, type SeedDatabaseOptions } from 'entity-generator/seed';
import { type DialectName, openDatabase, type TestDatabase } from '../../support/databases';
import type { Cases } from '../support/recordings';
import { line, storedRows } from '../support/stored-rows';

type Step = (client: TestDatabase['client']) => Promise<unknown>;

const row =
  (table: string, overrides?: RowOverrides): Step =>
  (client) =>
    insertRow(client, table, overrides);
const seed =
  (counts: Record<string, number> | number, options?: SeedDatabaseOptions): Step =>
  (client) =>
    seedDatabase(client, counts, options);

/** `tasks` shares its tenant with its parents through composite keys. Nothing ties a note's tenant to its author's. */
const TENANTS = `
  CREATE TABLE orgs (id SERIAL KEY, name VARCHAR(20) NOT NULL UNIQUE);
  CREATE TABLE users (id SERIAL KEY, org_id INTEGER NOT NULL REFERENCES orgs (id), login VARCHAR(20) NOT NULL,
    UNIQUE (org_id, id), UNIQUE (org_id, login));
  CREATE TABLE projects (org_id INTEGER NOT NULL REFERENCES orgs (id), num INTEGER NOT NULL, PRIMARY KEY (org_id, num));
  CREATE TABLE tasks (id SERIAL KEY, org_id INTEGER NOT NULL, project_num INTEGER NOT NULL, owner_id INTEGER NOT NULL,
    helper_id INTEGER,
    FOREIGN KEY (org_id, project_num) REFERENCES projects (org_id, num),
    FOREIGN KEY (org_id, owner_id) REFERENCES users (org_id, id),
    FOREIGN KEY (org_id, helper_id) REFERENCES users (org_id, id));
  CREATE TABLE notes (id SERIAL KEY, org_id INTEGER NOT NULL REFERENCES orgs (id),
    author_id INTEGER NOT NULL REFERENCES users (id), task_id INTEGER REFERENCES tasks (id))`;
const TWO_TENANTS = `INSERT INTO orgs (name) VALUES ('a'), ('b');
  INSERT INTO users (org_id, login) VALUES (2, 'bob'), (1, 'ann'), (2, 'bea');
  INSERT INTO projects VALUES (1, 7), (2, 7), (2, 8)`;

const LINKS = `
  CREATE TABLE people (id SERIAL KEY, email VARCHAR(30) NOT NULL UNIQUE);
  CREATE TABLE roles (code VARCHAR(5) PRIMARY KEY CHECK (code IN ('admin', 'guest')));
  CREATE TABLE tags (slug VARCHAR(8) PRIMARY KEY);
  CREATE TABLE profiles (person_id INTEGER PRIMARY KEY REFERENCES people (id), bio TEXT NOT NULL);
  CREATE TABLE cards (id SERIAL KEY, person_id INTEGER NOT NULL UNIQUE REFERENCES people (id));
  CREATE TABLE likes (person_id INTEGER NOT NULL REFERENCES people (id), tag VARCHAR(8) NOT NULL REFERENCES tags (slug),
    PRIMARY KEY (person_id, tag));
  CREATE TABLE follows (a INTEGER NOT NULL REFERENCES people (id), b INTEGER NOT NULL REFERENCES people (id),
    PRIMARY KEY (a, b));
  CREATE TABLE seats (id SERIAL KEY, person_id INTEGER NOT NULL REFERENCES people (id),
    role VARCHAR(5) NOT NULL REFERENCES roles (code), UNIQUE (person_id, role))`;

const cycles = (dialect: DialectName) => `
  CREATE TABLE teams (id SERIAL KEY, head_id INTEGER UNIQUE ${dialect === 'sqlite' ? 'REFERENCES staff (id)' : ''});
  CREATE TABLE staff (id SERIAL KEY, team_id INTEGER NOT NULL REFERENCES teams (id));
  ${dialect === 'sqlite' ? '' : 'ALTER TABLE teams ADD FOREIGN KEY (head_id) REFERENCES staff (id);'}
  CREATE TABLE folders (id SERIAL KEY, parent_id INTEGER REFERENCES folders (id));
  CREATE TABLE nodes (id SERIAL KEY, root_id INTEGER NOT NULL REFERENCES nodes (id))`;

const COLUMNS = `
  CREATE TABLE orders (id SERIAL KEY, code CHAR(3) NOT NULL UNIQUE, price DECIMAL(5, 2) NOT NULL CHECK (price > 9.5),
    low INTEGER NOT NULL CHECK (low BETWEEN 10 AND 20), high INTEGER NOT NULL, sku VARCHAR(12) NOT NULL CHECK (sku LIKE 'sku-%'),
    status VARCHAR(4) NOT NULL DEFAULT 'open' CHECK (status IN ('open', 'paid')), receipt VARCHAR(9), note VARCHAR(9),
    copies INTEGER NOT NULL DEFAULT 5, urgent BOOLEAN NOT NULL, twice INTEGER GENERATED ALWAYS AS (low * 2) STORED,
    CHECK (high > low + 5), CHECK ((status = 'paid') = (receipt IS NOT NULL)))`;

/** MySQL and MariaDB have no partial index. */
const PARTIAL = `
  CREATE TABLE owners (id SERIAL KEY);
  CREATE TABLE homes (id SERIAL KEY, owner_id INTEGER NOT NULL REFERENCES owners (id), main BOOLEAN NOT NULL,
    label VARCHAR(9) NOT NULL, gone INTEGER);
  CREATE UNIQUE INDEX one_main ON homes (owner_id) WHERE main;
  CREATE UNIQUE INDEX live_labels ON homes (lower(label)) WHERE gone IS NULL`;

/** Runs SQL and calls in turn. Gives what the last call resolved to, and then every stored row. */
const on =
  (dialect: DialectName, schema: string) =>
  (...steps: (string | Step)[]) =>
  async () => {
    const db = await openDatabase(dialect, schema);
    try {
      let result: unknown;
      for (const step of steps) result = await (typeof step === 'string' ? db.run(step) : step(db.client));
      const tables = [...schema.matchAll(/CREATE TABLE (\w+)/g)].map(([, name]) => name!);
      return { result: line(result as object), ...(await storedRows(db, tables)) };
    } finally {
      await db.close();
    }
  };

export function tableCases(dialect: DialectName): Cases {
  const [tenants, links] = [on(dialect, TENANTS), on(dialect, LINKS)];
  const [cycle, columns] = [on(dialect, cycles(dialect)), on(dialect, COLUMNS)];

  return {
    'insertRow, shared columns': tenants(row('tasks')),
    'insertRow, shared columns, twice': tenants(row('tasks'), row('tasks')),
    'insertRow, beside stored tenants': tenants(TWO_TENANTS, row('tasks')),
    'insertRow, a given tenant': tenants(TWO_TENANTS, row('tasks', { org_id: 2 })),
    'insertRow, a parent by its key': tenants(TWO_TENANTS, row('tasks', { org_id: 2, owner_id: 3 })),
    'insertRow, a tenant that no key ties': tenants(row('notes')),
    'insertRow, a stored parent': tenants(TWO_TENANTS, async (client) =>
      insertRow(client, 'notes', { author_id: await insertRow(client, 'users') }),
    ),
    'insertRow, a partial parent': tenants(row('notes', { author_id: { login: 'cy' } })),
    'insertRow, an optional parent': tenants(row('notes', { task_id: {} })),
    'insertRow, reuse': tenants(TWO_TENANTS, async (client) =>
      insertRow(client, 'tasks', {}, { reuse: [await insertRow(client, 'users')] }),
    ),
    'insertRow, one to one': links(row('profiles'), row('cards'), row('cards')),
    'insertRow, junctions': links(row('likes'), row('likes'), row('follows')),
    'insertRow, a reused parent that is taken': links(async (client) => {
      const reuse = [await insertRow(client, 'people')];
      await insertRow(client, 'cards', {}, { reuse });
      return insertRow(client, 'cards', {}, { reuse });
    }),
    'insertRow, a full parent table': links("INSERT INTO roles VALUES ('admin'), ('guest')", row('seats')),
    'insertRow, a stored unique value': links("INSERT INTO people (email) VALUES ('email')", row('people')),
    'insertRow, a cycle': cycle(row('staff'), row('teams', { head_id: {} })),
    'insertRow, self keys': cycle(
      row('folders'),
      row('folders', { parent_id: {} }),
      row('nodes'),
      row('nodes'),
    ),
    'insertRow, checks and defaults': columns(row('orders'), row('orders')),
    'insertRow, checks beside given values': columns(
      row('orders', { status: 'paid', low: 20 }),
      row('orders', { high: 17, note: ({ index }) => `n${index}` }),
    ),

    'seed, every table': tenants(seed(3)),
    'seed, shared columns': tenants(seed({ orgs: 2, users: 4, projects: 3, tasks: 6, notes: 4 })),
    'seed, shared columns, twice': tenants(seed({ orgs: 2, tasks: 3 }), seed({ users: 2, tasks: 3 })),
    'seed, parents that are not listed': tenants(seed({ tasks: 3, notes: 2 })),
    'seed, beside stored tenants': tenants(TWO_TENANTS, seed({ tasks: 5, notes: 4 })),
    'seed, a given tenant': tenants(TWO_TENANTS, seed({ tasks: 4 }, { overrides: { tasks: { org_id: 2 } } })),
    'seed, a key from a rule': tenants(
      TWO_TENANTS,
      seed({ notes: 3 }, { overrides: { notes: { author_id: ({ index }) => 3 - index } } }),
    ),
    'seed, one to one': links(seed({ people: 4, profiles: 3, cards: 2 }), seed({ cards: 2 })),
    'seed, junctions': links(
      seed({ people: 3, tags: 2, likes: 5, follows: 4 }),
      seed({ likes: 1, follows: 2 }),
    ),
    'seed, parents that must grow': links(seed({ cards: 3, likes: 7, follows: 5, seats: 5 })),
    'seed, stored parents that must grow': links(seed({ people: 1, cards: 1 }), seed({ cards: 2, seats: 7 })),
    'seed, every table, with one that fills up': links(seed(3)),
    'seed, values that run out': links(seed({ roles: 3 })),
    'seed, a cycle': cycle(seed({ staff: 5, teams: 2 }), seed({ teams: 2, staff: 1 })),
    'seed, half of a cycle': cycle(seed({ staff: 2 })),
    'seed, self keys': cycle(seed({ folders: 4, nodes: 4 }), seed({ folders: 2, nodes: 2 })),
    'seed, checks and defaults': columns(seed({ orders: 2 }), seed({ orders: 1 })),
    'seed, checks beside given values': columns(
      seed({ orders: 2 }, { overrides: { orders: { status: 'paid', low: ({ index }) => 19 + index } } }),
    ),
    'seed, then insertRow': links(seed({ people: 2, tags: 1, likes: 2 }), row('likes')),
  };
}

export function partialIndexCases(dialect: DialectName): Cases {
  const partial = on(dialect, PARTIAL);
  return {
    'insertRow, partial uniques': partial(row('homes', { main: true }), row('homes', { owner_id: 1 })),
    'seed, partial uniques': partial(seed({ owners: 2, homes: 4 }), seed({ homes: 2 })),
  };
}
