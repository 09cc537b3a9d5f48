import { insertRow, insertRows, resetDatabase, seedDatabase, sumOf } from '../../../src/entries/seed';
import { emptied, newFile } from '../../support/connections';
import { DIALECTS, type DialectName, inDialect, VALUES } from '../../support/databases';
import { connectDrizzle, DRIZZLE_DRIVERS } from '../../support/orms';
import { connectPrisma, generatePrisma, type PrismaVersion } from '../../support/prisma';
import { drizzleSchema, prismaModels, statements } from './orm-schema';

/* eslint-disable @typescript-eslint/no-explicit-any -- the same tests run through clients of different types */

jest.setTimeout(120_000);

interface Orm {
  root: any;
  /** What `insertRow` takes for a table. */
  table(name: string): any;
  /** The stored rows, as the ORM reads them. */
  rows(client: any, name: string): Promise<any[]>;
  transaction(work: (tx: any) => Promise<void>): Promise<unknown>;
  close(): Promise<unknown>;
}

async function drizzle(driver: string): Promise<Orm> {
  const [dialect] = DRIZZLE_DRIVERS[driver]!;
  if (driver !== 'pglite') await emptied(dialect);
  const { tables, config } = drizzleSchema(dialect);
  const { db, query, transaction, close } = await connectDrizzle(driver, config);
  for (const sql of statements(dialect, true)) await query(db, sql);
  const table = (name: string) => tables[name as 'org'];
  const rows = async (client: any, name: string) => client.select().from(table(name)).orderBy(table(name).id);
  return { root: db, table, rows, transaction, close };
}

async function prisma(version: PrismaVersion, dialect: DialectName): Promise<Orm> {
  await emptied(dialect);
  const folder = generatePrisma(version, dialect, prismaModels(dialect));
  const { prisma: root } = connectPrisma(version, dialect, folder, newFile());
  const [plan, asEnum] = ['plan_kind VARCHAR(20)', 'plan_kind "Plan"'];
  const types =
    dialect === 'postgres' ? [`CREATE TYPE "Plan" AS ENUM ('no charge', 'paid', 'unknown to Prisma')`] : [];
  for (const sql of [...types, ...statements(dialect, false)])
    await root.$executeRawUnsafe(inDialect(dialect, sql.replace(plan, types.length > 0 ? asEnum : plan)));
  return {
    root,
    table: (name) => name,
    // On SQLite, findMany cuts every decimal short if the first is whole.
    async rows(client, name) {
      const ids = await client[name].findMany({ select: { id: true }, orderBy: { id: 'asc' } });
      return Promise.all(ids.map((where: object) => client[name].findFirst({ where })));
    },
    transaction: (work) =>
      root.$transaction(
        async (tx: any) => {
          if (dialect === 'postgres') await tx.$executeRawUnsafe("SET LOCAL timezone = 'Asia/Tokyo'");
          await work(tx);
        },
        { timeout: 60_000 },
      ),
    close: () => root.$disconnect(),
  };
}

const ORMS = [
  ...Object.entries(DRIZZLE_DRIVERS).map(([driver, [dialect]]) => ({
    name: `Drizzle on ${driver}`,
    dialect,
    open: () => drizzle(driver),
  })),
  ...DIALECTS.flatMap((dialect) =>
    ([7, 6] as const).map((version) => ({
      name: `Prisma ${version} on ${dialect}`,
      dialect,
      open: () => prisma(version, dialect),
    })),
  ),
].filter(({ dialect }) => DIALECTS.includes(dialect));

const AT = new Date('2025-07-02T03:04:05.678Z');
const CLIENT_ID = /^c[\da-z]{24}$/;
const isRecent = (time: Date) => Math.abs(Date.now() - time.getTime()) < 120_000;
/** Jest cannot report a bigint, and takes bytes of another realm to differ. */
const plain = (value: unknown) =>
  JSON.stringify(value, function (key, part) {
    const own = (this as any)[key];
    return typeof own === 'bigint' ? `${own}n` : own?.constructor?.name === 'Date' ? `date ${part}` : part;
  });

describe.each(ORMS)('$name', ({ open }) => {
  let orm: Orm;
  beforeAll(async () => void (orm = await open()));
  afterAll(() => orm.close());
  beforeEach(() => resetDatabase(orm.root));

  describe.each(['the root client', 'a transaction'])('in %s', (place) => {
    type Tools = {
      client: any;
      insert: (name: string, ...rest: any[]) => Promise<any>;
      rows: (name: string) => Promise<any[]>;
    };
    const it = (title: string, body: (tools: Tools) => Promise<void>) =>
      test(title, async () => {
        const run = (client: any) =>
          body({
            client,
            insert: (name, ...rest) => insertRow(client, orm.table(name), ...rest),
            rows: (name) => orm.rows(client, name),
          });
        await (place === 'a transaction' ? orm.transaction(run) : run(orm.root));
      });

    it('a result is what the ORM reads, in every mode', async ({ insert, rows }) => {
      for (const values of VALUES)
        for (const name of ['org', 'project', 'task']) {
          const row = await insert(name, {}, { values });
          expect(plain(row)).toBe(plain((await rows(name)).at(-1)));
        }
    });

    it("overrides have the ORM's names and types", async ({ insert }) => {
      const given = {
        budgetCents: 9007199254740991n,
        settings: { list: [1, "it's \\ ? $1"] },
        isOpen: false,
        startsAt: AT,
      };
      const project = await insert('project', { ...given, dayRate: '12.25', logo: Buffer.from([0, 255]) });
      expect(plain({ ...project, ...given })).toBe(plain(project));
      expect([String(project.dayRate), [...project.logo]]).toEqual(['12.25', [0, 255]]);
      expect((await insert('project', { settings: 'text' })).settings).toBe('text');
      expect((await insert('project', { dayRate: project.dayRate })).dayRate).toEqual(project.dayRate);
      expect(await insert('org', { planKind: 'PRO', createdAt: AT })).toMatchObject({
        planKind: 'PRO',
        createdAt: AT,
      });
      expect((await insert('orgMember')).fullName).toBe('fullName');
    });

    it("the client's defaults apply", async ({ insert }) => {
      expect((await insert('orgMember')).id).toMatch(CLIENT_ID);
      expect([(await insert('org')).createdAt, (await insert('task')).touchedAt].map(isRecent)).toEqual([
        true,
        true,
      ]);
    });

    it('parents are given by column or by relation, and children come back', async ({ insert, rows }) => {
      const org = await insert('org');
      const { tasks, ...project } = await insert('project', {
        orgId: org,
        owner: { fullName: 'Ann' },
        tasks: [{ workHours: 42 }, {}],
      });
      expect(await rows('org')).toEqual([org]);
      expect(await rows('orgMember')).toEqual([{ id: project.ownerId, orgId: org.id, fullName: 'Ann' }]);
      expect(tasks).toEqual(await rows('task'));
      expect(tasks[0]).toMatchObject({ projectId: project.id, workHours: 42 });
      expect((await insert('orgMember', { owned: 2 })).owned).toHaveLength(2);
      expect((await insert('org', { orgMember: 1 })).orgMember).toMatchObject([{ fullName: 'fullName' }]);
    });

    it("rules read the row and its parents in the ORM's terms", async ({ client, insert, rows }) => {
      const seen = ({ entity, parents }: any) =>
        `${typeof entity.workHours} ${entity.touchedAt.constructor.name} ${plain(parents.projectId.budgetCents)} ${parents.projectId.isOpen}`;
      const project = await insert('project', { budgetCents: 7n, isOpen: true });
      await insert('task', { projectId: project.id, title: seen });
      await seedDatabase(client, { task: 1 }, { overrides: { task: { title: seen } } });
      expect((await rows('task')).map(({ title }) => title)).toEqual(Array(2).fill('number Date "7n" true'));
    });

    it('seeding meets what only the ORM knows, and what only the database does', async ({ client, rows }) => {
      const counts = { org: 20, orgMember: 20, project: 20, task: 20 };
      for (const values of VALUES) expect(await seedDatabase(client, 20, { values })).toEqual(counts);
      const members = (await rows('orgMember')).map(({ id }) => id);
      expect(new Set((await rows('org')).map(({ planKind }) => planKind))).toEqual(new Set(['FREE', 'PRO']));
      expect(members).toEqual(Array(60).fill(expect.stringMatching(CLIENT_ID)));
      expect((await rows('project')).filter(({ ownerId }) => !members.includes(ownerId))).toEqual([]);
      await seedDatabase(
        client,
        { project: 2 },
        { overrides: { project: { startsAt: AT, owner: () => ({ fullName: 'Bo' }) } } },
      );
      expect((await rows('project')).slice(-2).map(({ startsAt }) => startsAt)).toEqual([AT, AT]);
      expect((await rows('orgMember')).filter(({ fullName }) => fullName === 'Bo')).toHaveLength(2);
    });

    it("counts and sums name columns in the ORM's terms", async ({ client, rows }) => {
      const overrides = { project: { dayRate: sumOf('task.projectId', (task) => task.workHours!) } };
      await seedDatabase(
        client,
        { project: 2, task: { per: 'projectId', count: 2 } },
        { overrides, values: 'realistic' },
      );
      const tasks = await rows('task');
      const hoursOf = ({ id }: any) =>
        tasks.reduce((sum, task) => sum + (task.projectId === id ? task.workHours : 0), 0);
      const projects = await rows('project');
      expect([tasks.length, ...projects.map(({ dayRate }) => Number(dayRate))]).toEqual([
        4,
        ...projects.map(hoursOf),
      ]);
    });

    it("a failure speaks in the ORM's terms, and undoes only its own rows", async ({
      client,
      insert,
      rows,
    }) => {
      const org = await insert('org');
      await expect(
        insertRows(client, orm.table('task'), 2, { workHours: ({ index }) => 48 + index }),
      ).rejects.toThrow(
        /^Cannot insert task: .*(?=.*check|.*constraint)(?!.*node_modules|.*runtime).*Nothing was written.*\{ workHours: \.{3} \}/is,
      );
      await expect(insert('org', { display_name: 'a' })).rejects.toThrow(/displayName/);
      await expect(insert('project', { owner: {}, ownerId: 'a' })).rejects.toThrow('both owner and ownerId');
      await expect(seedDatabase(client, { orgMembr: 1 })).rejects.toThrow(/orgMember/);
      expect([await rows('org'), await rows('project')]).toEqual([[org], []]);
    });
  });

  test("the caller's rollback undoes the rows", async () => {
    const work = async (tx: any) => {
      await insertRow(tx, orm.table('task'));
      throw new Error('rolled back');
    };
    await expect(orm.transaction(work)).rejects.toThrow('rolled back');
    expect(await orm.rows(orm.root, 'org')).toEqual([]);
  });
});
