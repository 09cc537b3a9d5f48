import { MODES } from '../../support/modes';
import { type Driver, type OpenPath, PATHS, type Row } from './paths';
import { ENTITIES, PARENTS } from './schema';

jest.setTimeout(60_000);

type Context = { index: number; parents: Record<string, Row> };

const column = (rows: Row[], name: string) => rows.map((row) => row[name]);
const distinct = (rows: Row[], ...names: string[]) =>
  new Set(rows.map((row) => names.map((name) => row[name]).join())).size;
const parentOf = (row: Row, name: string, parents: Row[]) => parents.find(({ id }) => id === row[name])!;

async function everything(driver: Driver) {
  const tables: Record<string, Row[]> = {};
  for (const table of Object.keys(ENTITIES)) tables[table] = await driver.rows(table);
  return tables;
}

/** The keys that name no stored row, or one of another org. Nothing else checks the fake database for these. */
const brokenKeys = (tables: Record<string, Row[]>) =>
  Object.entries(PARENTS).flatMap(([table, keys]) =>
    tables[table]!.flatMap((row) =>
      Object.entries(keys)
        .filter(([name, target]) => {
          const parent = parentOf(row, name, tables[target]!) as Row | undefined;
          if (!parent) return row[name] !== null;
          return 'orgId' in row && 'orgId' in parent && row.orgId !== parent.orgId;
        })
        .map(([name]) => `${table}.${name} = ${String(row[name])}`),
    ),
  );

describe.each(PATHS)('$name', ({ open, mode, usesEntities, makesNoChildren }) => {
  let path: OpenPath;
  beforeAll(async () => void (path = await open()));
  afterAll(() => path.close());
  beforeEach(() => path.empty());

  const rows = (table: string) => path.rows(table);
  const add = async (table: string, row: Row) => (await path.add(table, row), (await rows(table)).at(-1)!);

  /** Three orgs, each with two people and two projects. They are stored in opposite orders, so no ids line up. */
  async function addTenants() {
    for (const name of ['a', 'b', 'c']) await path.add('org', { name });
    const orgs = await rows('org');
    for (const round of [1, 2]) {
      for (const { id } of orgs)
        await path.add('project', { orgId: id, name: `project ${round} of ${String(id)}` });
      for (const { id } of orgs.toReversed())
        await path.add('person', { orgId: id, login: `person ${round} of ${String(id)}` });
    }
    return { orgs, people: await rows('person'), projects: await rows('project') };
  }

  describe.each(MODES.filter(([name]) => name === (mode ?? name)))('with %s values', (_, options) => {
    /** Gives the new rows, having checked their number, every foreign key, and that no stored row changed. */
    async function make(table: string, count: number, overrides: Row = {}) {
      const before = await everything(path);
      await path.make(table, count, overrides, options);
      const after = await everything(path);
      for (const [name, stored] of Object.entries(before))
        expect(after[name]).toEqual(expect.arrayContaining(stored));
      expect(brokenKeys(after)).toEqual([]);
      expect(after[table]).toHaveLength(before[table]!.length + count);
      const old = new Set(before[table]!.map((row) => JSON.stringify(row)));
      return after[table]!.filter((row) => !old.has(JSON.stringify(row)));
    }
    async function expectRefusal(table: string, count: number, overrides: Row, error: object) {
      const before = await everything(path);
      await expect(path.make(table, count, overrides, options)).rejects.toMatchObject(error);
      expect(await everything(path)).toEqual(before);
    }

    describe('keys', () => {
      test('are distinct, continue after stored rows, and leave room for an ordinary insert', async () => {
        const stored = await add('org', { name: 'stored' });
        const ids = column([...(await make('org', 4)), ...(await make('org', 1))], 'id') as number[];
        expect(new Set(ids).size).toBe(5);
        expect(Math.min(...ids)).toBeGreaterThan(stored.id as number);
        expect(await add('org', { name: 'later' })).toMatchObject({ name: 'later' });
      });

      test('avoid those that were stored by hand', async () => {
        for (const id of [1, 2, 3]) await path.add('org', { id, name: `stored ${id}` });
        await make('org', 2);
        await path.add('org', { name: 'later' });
        expect(distinct(await rows('org'), 'id')).toBe(6);
      });

      test('of text are distinct over two calls', async () => {
        expect(distinct([...(await make('tag', 10)), ...(await make('tag', 10))], 'id')).toBe(20);
      });
    });

    describe('required parents', () => {
      test.each([1, 4])('are made at every level, for %i rows', async (count) => {
        await make('remark', count);
        for (const table of ['task', 'project', 'person', 'org']) expect(await rows(table)).not.toEqual([]);
      });

      test('agree on a column that two keys share, among stored tenants', async () => {
        await addTenants();
        expect(await make('task', 12)).toHaveLength(12);
      });

      test.each(['key', 'row'])('belong to a tenant that is given as a %s', async (form) => {
        const { orgs } = await addTenants();
        const tasks = await make('task', 4, { orgId: form === 'key' ? orgs[1]!.id : orgs[1] });
        expect(column(tasks, 'orgId')).toEqual(Array(4).fill(orgs[1]!.id));
        expect(await rows('org')).toEqual(orgs);
      });

      test('are made for a given tenant that has none', async () => {
        await addTenants();
        const { id } = await add('org', { name: 'new' });
        expect(column(await make('task', 2, { orgId: id }), 'orgId')).toEqual([id, id]);
      });
    });

    describe('a given parent', () => {
      test.each([1, 4])(
        'is used by %i rows, decides their tenant, and brings no stray parent',
        async (count) => {
          const { orgs, projects } = await addTenants();
          const { id, orgId } = projects[4]!;
          expect(await make('task', count, { projectId: projects[4] })).toMatchObject(
            Array(count).fill({ projectId: id, orgId }),
          );
          expect([await rows('org'), await rows('project')]).toEqual([orgs, projects]);
        },
      );

      test.each([1, 3])('is made once from partial values, for %i rows', async (count) => {
        const { projects } = await addTenants();
        const tasks = await make('task', count, { projectId: { name: 'Apollo' } });
        const added = (await rows('project')).slice(projects.length);
        expect(added).toMatchObject([{ name: 'Apollo' }]);
        expect(column(tasks, 'projectId')).toEqual(Array(count).fill(added[0]!.id));
      });

      test('can have a given parent of its own', async () => {
        const { orgs } = await addTenants();
        const tasks = await make('task', 2, { projectId: { name: 'Apollo', orgId: orgs[2] } });
        expect(column(tasks, 'orgId')).toEqual([orgs[2]!.id, orgs[2]!.id]);
        expect(await rows('org')).toEqual(orgs);
      });

      test('can be a stored row that a rule gives for each row', async () => {
        const { orgs, projects } = await addTenants();
        const chosen = [projects[5]!, projects[0]!, projects[5]!, projects[1]!];
        const tasks = await make('task', 4, { projectId: ({ index }: Context) => chosen[index] });
        expect(column(tasks, 'projectId')).toEqual(column(chosen, 'id'));
        expect([await rows('org'), await rows('project')]).toEqual([orgs, projects]);
      });

      test('can be partial values that a rule gives for each row', async () => {
        const stored = await addTenants();
        const tasks = await make('task', 3, { projectId: ({ index }: Context) => ({ name: `P${index}` }) });
        const projects = await rows('project');
        expect(tasks.map((task) => parentOf(task, 'projectId', projects).name)).toEqual(['P0', 'P1', 'P2']);
        expect(projects).toHaveLength(stored.projects.length + 3);
      });
    });

    describe('cycles', () => {
      test('a nullable cycle can be entered from its required side', async () => {
        expect(column(await make('player', 3), 'teamId')).not.toContain(null);
      });

      test('a nullable cycle takes a stored row', async () => {
        const head = await add('player', { teamId: (await add('team', { headId: null })).id });
        expect(column(await make('team', 2, { headId: head }), 'headId')).toEqual([head.id, head.id]);
        expect(await rows('player')).toEqual([head]);
      });

      test('a nullable self key leaves a root, and takes a stored row', async () => {
        const folders = await make('folder', 4);
        expect(column(folders, 'parentId')).toContain(null);
        expect(await make('folder', 1, { parentId: folders[2] })).toMatchObject([
          { parentId: folders[2]!.id },
        ]);
      });

      test('a required self key starts in an empty table, and goes on', async () => {
        expect(column([...(await make('link', 3)), ...(await make('link', 1))], 'firstId')).not.toContain(
          null,
        );
      });
    });

    describe('unique values', () => {
      test('of one column take what the stored rows have left, and then run out', async () => {
        for (const num of [1, 4]) await path.add('slot', { num });
        await expectRefusal('slot', 4, {}, { code: 'UNSATISFIABLE' });
        expect(column(await make('slot', 3), 'num').sort()).toEqual([2, 3, 5]);
        await expectRefusal('slot', 1, {}, { code: 'UNSATISFIABLE' });
      });

      test('of two columns take every pair, and then run out', async () => {
        await path.add('seat', { aisle: 1, place: 2 });
        const pairs = (await make('seat', 5)).map(({ aisle, place }) => [aisle, place].join(''));
        expect(pairs.sort()).toEqual(['11', '13', '21', '22', '23']);
        await expectRefusal('seat', 1, {}, { code: 'UNSATISFIABLE' });
      });

      test('differ within one parent, over two calls', async () => {
        const orgId = await add('org', { name: 'only' });
        const people = [...(await make('person', 8, { orgId })), ...(await make('person', 8, { orgId }))];
        expect([distinct(people, 'orgId'), distinct(people, 'login')]).toEqual([1, 16]);
      });

      test('of a junction are new pairs, over two calls', async () => {
        const links = [...(await make('tagging', 5)), ...(await make('tagging', 5))];
        expect(distinct(links, 'orgId', 'tagId')).toBe(10);
      });

      test('of a one-to-one key are parents that are still free', async () => {
        const { people } = await addTenants();
        for (const { id } of people.slice(1)) await path.add('badge', { personId: id });
        await make('badge', 3);
        expect(distinct(await rows('badge'), 'personId')).toBe(8);
      });
    });

    describe('CHECKs', () => {
      const meetsChecks = ({ low, high, state, receipt }: Row) =>
        Number(low) >= 100 &&
        Number(low) <= 200 &&
        Number(high) > Number(low) &&
        state === (receipt === null ? 'open' : 'paid');

      test.each([{}, { low: 200, state: 'paid' }, { high: 101, receipt: 'mine' }, { receipt: null }])(
        'are met around the given values %j',
        async (given) => {
          const offers = await make('offer', 6, given);
          expect(offers.filter((offer) => !meetsChecks(offer))).toEqual([]);
          expect(offers).toMatchObject(Array(6).fill(given));
        },
      );

      test('refuse given values that break one, and do not change them', () =>
        expectRefusal('offer', 2, { low: 150, high: 120 }, { message: expect.stringMatching(/check/i) }));
    });

    if (!makesNoChildren) {
      describe('children', () => {
        test.each([1, 2])('come from an array, for each of %i rows', async (count) => {
          const projects = await make('project', count, { task: [{ title: 'late' }, { hours: 77 }] });
          const tasks = await rows('task');
          expect(tasks).toHaveLength(2 * count);
          for (const { id } of projects)
            expect(tasks.filter(({ projectId }) => projectId === id)).toMatchObject([
              { title: 'late' },
              { hours: 77 },
            ]);
          expect(await rows('org')).toHaveLength(distinct(projects, 'orgId'));
        });

        test.each([0, 3])('come from a count of %i, among stored tenants', async (count) => {
          await addTenants();
          const ids = column(await make('project', 2, { task: count }), 'id');
          expect(column(await rows('task'), 'projectId').sort()).toEqual(
            ids.flatMap((id) => Array(count).fill(id)).sort(),
          );
        });

        test('have children of their own', async () => {
          const [org] = await make('org', 1, {
            project: [{ task: [{ remark: 2 }, { remark: [{ body: 'deep' }] }] }, { task: 1 }],
          });
          const [projects, tasks, remarks] = [
            await rows('project'),
            await rows('task'),
            await rows('remark'),
          ];
          expect(column(projects, 'orgId')).toEqual([org!.id, org!.id]);
          expect(column(tasks, 'projectId')).toEqual([0, 0, 1].map((at) => projects[at]!.id));
          expect(column(remarks, 'taskId')).toEqual([0, 0, 1].map((at) => tasks[at]!.id));
          expect(remarks[2]!.body).toBe('deep');
        });

        test('can read their parent in a rule', async () => {
          await make('project', 2, {
            name: ({ index }: Context) => `P${index}`,
            task: [{ title: ({ parents }: Context) => parents.projectId!.name }],
          });
          expect(column(await rows('task'), 'title')).toEqual(['P0', 'P1']);
        });

        test('that fail take their parent with them', () =>
          expectRefusal(
            'project',
            2,
            { task: [{}, { hours: -1 }] },
            { message: expect.stringContaining('hours') },
          ));
      });
    }

    describe('a rule that reads parents', () => {
      const title = ({ parents }: Context) =>
        [parents.projectId!.name, parents.personId!.id, parents.orgId!.id].join();

      test.each(['new', 'stored', 'given', 'partial'])(
        'sees the %s parents that the row gets',
        async (kind) => {
          const stored = kind === 'new' ? undefined : await addTenants();
          const given = {
            given: { projectId: stored?.projects[4] },
            partial: { projectId: { name: 'Apollo' } },
          }[kind];
          const tasks = await make('task', 5, { title, ...given });
          const projects = await rows('project');
          expect(column(tasks, 'title')).toEqual(
            tasks.map((task) =>
              [parentOf(task, 'projectId', projects).name, task.personId, task.orgId].join(),
            ),
          );
        },
      );

      test('sees the final parents where a unique pair rules others out', async () => {
        const note = ({ parents }: Context) => [parents.orgId!.id, parents.tagId!.id].join();
        const links = [...(await make('tagging', 5, { note })), ...(await make('tagging', 3, { note }))];
        expect(column(links, 'note')).toEqual(links.map(({ orgId, tagId }) => [orgId, tagId].join()));
      });

      test('sees them through a helper, and keeps its index', async () => {
        await addTenants();
        const nameOf = (context: Context) => context.parents.projectId!.name;
        const title = (context: Context) => [context.index, nameOf(context)].join();
        const [tasks, projects] = [await make('task', 3, { title }), await rows('project')];
        expect(column(tasks, 'title')).toEqual(
          tasks.map((task, index) => [index, parentOf(task, 'projectId', projects).name].join()),
        );
      });

      test('runs once for each row', async () => {
        const titles = ['a', 'b', 'c'];
        const tasks = await make('task', 3, {
          code: () => titles.shift(),
          title: ({ parents }: Context) => parents.projectId!.name,
        });
        expect(column(tasks, 'code')).toEqual(['a', 'b', 'c']);
      });

      if (usesEntities) {
        test.each(['org_ref', 'issuerKey', 'issuer'])("finds an entity's parent as %s", async (name) => {
          const issuer = await add('org', { name: 'mine' });
          const memos = await make('memo', 2, {
            issuer,
            body: ({ parents }: Context) => parents[name]!.name,
          });
          expect(column(memos, 'body')).toEqual(['mine', 'mine']);
        });
      }
    });

    const third = (value: () => unknown, otherwise: (index: number) => unknown) => (context: Context) =>
      context.index === 2 ? value() : otherwise(context.index);
    const thrower = () => {
      throw new Error('changed my mind');
    };

    describe.each([
      ['a rule that throws', { title: third(thrower, String) }, /changed my mind/],
      ['a broken CHECK', { hours: third(() => -1, Number) }, /hours/],
      ['a repeated unique value', { code: third(() => '0', String) }, /code|unique|duplicate/i],
    ])('%s midway', (_, overrides, pattern) => {
      const error = { message: expect.stringMatching(pattern) };

      test('leaves every table as it was', async () => {
        await path.add('org', { name: 'stored' });
        await expectRefusal('task', 4, overrides, error);
        await make('task', 1);
      });

      test("undoes only its own work inside the caller's transaction", async () => {
        await path.transaction(async (within) => {
          await within.add('org', { name: 'mine' });
          const before = await everything(within);
          await expect(within.make('task', 4, overrides, options)).rejects.toMatchObject(error);
          expect(await everything(within)).toEqual(before);
          await within.make('slot', 1, {}, options);
        });
        expect([column(await rows('org'), 'name'), (await rows('slot')).length]).toEqual([['mine'], 1]);
      });
    });

    test("rows go when the caller's transaction rolls back", async () => {
      const attempt = path.transaction(async (within) => {
        await within.make('remark', 2, {}, options);
        expect(await within.rows('remark')).toHaveLength(2);
        thrower();
      });
      await expect(attempt).rejects.toThrow('changed my mind');
      expect(Object.values(await everything(path)).flat()).toEqual([]);
    });
  });
});
