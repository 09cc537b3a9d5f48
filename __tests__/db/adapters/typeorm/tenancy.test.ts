import { DataSource } from 'typeorm';
import { defineFactory, members, typeRule } from '../../../../src';
import { insert, insertMany, seed } from '../../../../src/entries/typeorm';
import { DATA_SOURCES, DIALECTS, isMysqlFamily, openDatabase } from '../../../support/databases';
import * as ENTITIES from './tenancy-entities';
import { CreateTables1700000000000 } from './tenancy-migration';

jest.setTimeout(120_000);

const { Folder, Gift, Invoice, Item, Label, Menu, Passport, Payment, Person, Product, Project, Remark } =
  ENTITIES;
const { Task, Team, Tenant, Topic, Upload } = ENTITIES;
const CONCRETE = Object.entries(ENTITIES).filter(([, entity]) => entity !== Payment) as [
  string,
  new () => object,
][];
const VALUES = ['named', 'random', 'realistic'] as const;

describe.each(DIALECTS.filter((each) => !isMysqlFamily(each)))('%s', (dialect) => {
  let source: DataSource;
  const count = async (from: string) =>
    Number((await source.query<{ n: number }[]>(`SELECT count(*) AS n FROM ${from}`))[0]!.n);
  const rolledBack = async (work: (manager: DataSource['manager']) => Promise<unknown>) => {
    const undo = new Error('undo');
    await expect(
      source.transaction((manager) => work(manager).then(() => Promise.reject(undo))),
    ).rejects.toBe(undo);
  };

  beforeEach(async () => {
    await (await openDatabase(dialect)).close();
    class Migration1700000000000 extends CreateTables1700000000000 {
      constructor() {
        super(dialect);
      }
    }
    const options = {
      entities: Object.values(ENTITIES),
      migrations: [Migration1700000000000],
      migrationsRun: true,
    };
    source = await new DataSource({ ...DATA_SOURCES[dialect], ...options }).initialize();
  });
  afterEach(() => source.destroy());

  test.each(VALUES)('inserts each entity alone into empty tables, with %s values', async (values) => {
    for (const [, entity] of CONCRETE) {
      await rolledBack(async (manager) => {
        const stored = await insert(manager, entity, {}, { values, seed: 1 });
        const { primaryColumns, columns } = source.getMetadata(entity);
        const where = Object.fromEntries(
          primaryColumns.map((each) => [each.propertyName, each.getEntityValue(stored)]),
        );
        const loaded = await manager.findOneByOrFail(entity, where);
        const own = columns.filter(({ isVirtual, isDiscriminator }) => !isVirtual && !isDiscriminator);
        expect(own.map((each) => each.getEntityValue(stored))).toEqual(
          own.map((each) => each.getEntityValue(loaded)),
        );
      });
    }
    expect(await count('tenant')).toBe(0);
  });

  test.each(VALUES)(
    'seeds all entities together, twice, with %s values, and inserts after that',
    async (values) => {
      const counts = CONCRETE.map(([, entity]) => [entity, 25] as const);
      await seed(source, counts, { values, seed: 1 });
      await seed(source.manager, counts, { values, seed: 1 });
      for (const [name, entity] of CONCRETE)
        expect([name, await source.manager.count(entity, { withDeleted: true })]).toEqual([name, 50]);
      expect([await count('payment'), await count('task_label'), await count('friend')]).not.toContain(0);
      for (const [, entity] of CONCRETE) await insert(source, entity, {}, { values, seed: 1 });

      const size = (nodes: { children: unknown[] }[]): number =>
        nodes.reduce((sum, node) => sum + 1 + size(node.children as never), 0);
      for (const tree of [Folder, Topic, Menu])
        expect(size(await source.getTreeRepository<InstanceType<typeof Folder>>(tree).findTrees())).toBe(
          await source.manager.count(tree),
        );
    },
  );

  test('seeds each entity alone, with the parents that it needs', async () => {
    for (const [name, entity] of CONCRETE) {
      await rolledBack(async (manager) => {
        await seed(manager, [[entity === ENTITIES.Refund ? ENTITIES.CardPayment : entity, 5]]);
        await seed(manager, [[entity, 5]]);
        expect([name, (await manager.count(entity)) >= 5]).toEqual([name, true]);
      });
    }
  });

  test('seeds rows that are plausible', async () => {
    await seed(
      source,
      [
        [Person, 60],
        [Task, 200],
      ],
      { values: 'realistic', seed: 2 },
    );
    expect(await count('person WHERE touched < made OR "deletedAt" IS NOT NULL')).toBe(0);
    expect(await count("task WHERE status = 'cancelled'")).toBeLessThan(20);
  });

  test('seeds foreign keys as rules and skips say', async () => {
    await seed(
      source,
      [
        [Project, 3],
        [Task, 3],
        [Remark, 3],
      ],
      {
        typeRules: [typeRule(Task, { projectId: 2 }), typeRule(Remark, () => ({ project: { id: 3 } }))],
        skip: [members(Task, 'parent')],
      },
    );
    expect(await count('task WHERE "projectId" = 2 AND "parentId" IS NULL')).toBe(3);
    expect(await count('remark WHERE "projectId" = 3 AND "taskId" IS NULL')).toBe(3);
  });

  test('inserts one tenant for all the parents, and leaves what is optional', async () => {
    const task = await insert(source, Task);
    expect(task).toMatchObject({
      status: 'open',
      cancelledAt: null,
      version: 1,
      parent: null,
      author: { tenantId: task.tenant.id },
    });
    expect([await count('tenant'), await count('person'), await count('project')]).toEqual([1, 1, 1]);
    expect(task).toBeInstanceOf(Task);
  });

  test("uses a given parent, and that parent's tenant", async () => {
    await insert(source, Tenant);
    const { id } = await insert(source, Project);
    const project = await source.manager.findOneByOrFail(Project, { id });
    const tasks = [await insert(source, Task, { project }), await insert(source, Task, { project: { id } })];
    expect(tasks[0]!.project).toBe(project);
    expect(tasks.map(({ tenant, author }) => [tenant.id, author.tenantId])).toEqual([
      [2, 2],
      [2, 2],
    ]);
    expect([await count('tenant'), await count('project')]).toEqual([2, 1]);
  });

  test('makes parents and children from partial values', async () => {
    const invoice = await insert(source, Invoice, {
      customer: { zip: '12345' },
      items: [{ quantity: 6 }, {}],
    });
    expect([invoice.customer.zip, invoice.items.length, invoice.items[0]!.quantity]).toEqual(['12345', 2, 6]);
    expect([
      await source.manager.countBy(Item, { invoiceId: invoice.id }),
      await count('invoice'),
      await count('product'),
    ]).toEqual([2, 1, 1]);

    const label = await insert(source, Label);
    const task = await insert(source, Task, { labels: [label, { colour: '#abcdef' }] });
    expect([task.labels[0], await count('task_label'), await count('label')]).toEqual([label, 2, 2]);
  });

  test('reuses a row, shares parents in one call, and keeps apart those that must be', async () => {
    const tenant = await insert(source, Tenant);
    await insertMany(source, Task, 3, {}, { reuse: [tenant] });
    await insertMany(source, Team, 3, {}, { reuse: [tenant] });
    expect([await count('tenant'), await count('project'), await count('person')]).toEqual([1, 1, 1]);
    await insertMany(source, Passport, 3);
    const gift = await insert(source, Gift);
    expect([await count('person'), gift.giver.id > gift.taker.id]).toEqual([6, true]);
    await expect(insert(source, Team, {}, { reuse: [new Tenant()] })).rejects.toThrow(/not a stored row/);
  });

  test('takes factories, with their rules and traits', async () => {
    const people = defineFactory(Person, {
      rules: { age: ({ index }) => 30 + index },
      traits: { old: { age: 90 } },
    });
    const passports = defineFactory(Passport, { rules: { person: people.with('old') } });
    expect((await insertMany(source, people, 2)).map(({ age }) => age)).toEqual([30, 31]);
    expect((await insert(source, passports)).person.age).toBe(90);
    expect((await insert(source, Passport, { person: () => ({ age: 40 }) })).person.age).toBe(40);
    expect(await count('person')).toBe(4);
  });

  test('runs listeners and subscribers', async () => {
    const seen: string[] = [];
    source.subscribers.push({ beforeInsert: ({ metadata }) => void seen.push(metadata.name) });
    const upload = await insert(source, Upload);
    expect([upload.id, Upload.stored.at(-1), seen]).toEqual([
      `upload_${Upload.made}`,
      upload.id,
      ['Folder', 'Upload'],
    ]);
  });

  test('builds trees', async () => {
    for (const tree of [Folder, Topic, Menu]) {
      const root = await insert(source, tree, { children: [{ children: [{}] }, {}] });
      expect(await source.getTreeRepository<typeof root>(tree).countDescendants(root)).toBe(4);
    }
  });

  test('never updates a stored row, and leaves nothing behind after a failure', async () => {
    const { id, sku } = await insert(source, Product);
    await expect(insert(source, Product, { id, sku: 'new' })).rejects.toMatchObject({
      code: 'UNSATISFIABLE',
    });
    await expect(insert(source, Task, { author: { age: 3 } })).rejects.toThrow(/CHECK .*age/);
    expect([await count(`product WHERE sku = '${sku}'`), await count('tenant')]).toEqual([1, 0]);
  });

  test('reads the catalogue once, and again after a change', async () => {
    const log = jest.spyOn(source.logger, 'logQuery');
    const reads = () => log.mock.calls.filter(([sql]) => /json_agg|pragma_table_xinfo/.test(sql)).length;
    await insert(source, Team);
    await insert(source, Team);
    expect(reads()).toBe(1);
    await source.query('ALTER TABLE gift ADD size integer CHECK (size IS NOT NULL)');
    await insert(source, Gift);
    expect(reads()).toBe(2);
  });
});
