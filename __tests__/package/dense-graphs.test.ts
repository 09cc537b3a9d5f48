import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { CHECKOUT } from '../support/consumer';

type Relation = { kind: 'list' | 'optional' | 'required'; target: number };

const PRELUDE = `
  const assert = require('node:assert/strict');
  const { IsString, validateSync } = require('class-validator');
  const { EntityGenerator, Field, Key, Required, validateEntity } = require('entity-generator');
  const graph = JSON.parse(require('node:fs').readFileSync(0, 'utf8'));
  const types = graph.map((_, index) => Object.defineProperty(class {}, 'name', { value: 'Type' + index }));
  const add = (type, name, design, ...decorators) => {
    Reflect.defineMetadata('design:type', design, type.prototype, name);
    for (const decorate of decorators) decorate(type.prototype, name);
  };
  const objectsIn = (root) => {
    const all = new Set([root]);
    for (const each of all) for (const part of Object.values(each).flat()) if (part && typeof part === 'object') all.add(part);
    return [...all];
  };`;

const CLASSES = `
  graph.forEach((relations, index) => {
    add(types[index], 'id', Number, Key());
    for (let column = 0; column < 8; column++) add(types[index], 'text' + column, String, IsString());
    relations.forEach(({ kind, target }, position) =>
      add(types[index], 'link' + position, kind === 'list' ? Array : types[target],
        Field(() => (kind === 'list' ? [types[target]] : types[target])), ...(kind === 'required' ? [Required()] : [])));
  });`;

const ENTITIES = `
  const orm = require('typeorm');
  graph.forEach((relations, index) => {
    orm.Entity()(types[index]);
    add(types[index], 'id', Number, orm.PrimaryGeneratedColumn());
    for (let column = 0; column < 8; column++) add(types[index], 'text' + column, String, orm.Column());
    relations.forEach(({ kind, target }, position) => {
      const [link, inverse] = ['link' + position, 'of' + index + '_' + position];
      add(types[index], link, types[target], orm.ManyToOne(() => types[target], inverse, { nullable: kind !== 'required' }));
      add(types[target], inverse, Array, orm.OneToMany(() => types[index], link));
    });
  });`;

function runInSmallHeap(graph: Relation[][], code: string): string {
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    ['--max-old-space-size=256', '-e', PRELUDE + code],
    { cwd: CHECKOUT, encoding: 'utf8', input: JSON.stringify(graph), timeout: 200_000 },
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

/** Each type's relations. Without `cycles`, they all point at earlier types. */
function graphs(kinds: Relation['kind'][], cycles: boolean): fc.Arbitrary<Relation[][]> {
  const relation = fc.record({ kind: fc.constantFrom(...kinds), target: fc.noBias(fc.nat()) });
  const relations = fc.array(relation, { minLength: 3, maxLength: 6 });
  return fc.array(relations, { minLength: 15, maxLength: 40, size: 'max' }).map((all) =>
    all.map((own, index) => {
      const choices = cycles ? all.length : index;
      return choices === 0 ? [] : own.map(({ kind, target }) => ({ kind, target: target % choices }));
    }),
  );
}

const modes = fc.constantFrom('named', 'random', 'realistic');
const runs = (numRuns: number) => ({ seed: 1, numRuns, endOnFailure: true });

test.each([
  ['with', true],
  ['without', false],
])(
  'a dense graph %s cycles of required properties is valid throughout, in a small heap',
  (_, cycles) => {
    fc.assert(
      fc.property(graphs(['required', 'required', 'optional', 'list'], cycles), modes, (graph, values) => {
        const code = `
          const all = objectsIn(EntityGenerator.create(types.at(-1), {}, { values: '${values}', seed: 1 }));
          for (const each of all) assert.deepEqual(validateSync(each), []);
          assert.equal(new Set(all.map((each) => each.constructor.name + '/' + each.id)).size, all.length);
          console.log('valid');`;
        expect(runInSmallHeap(graph, CLASSES + code)).toBe('valid\n');
      }),
      runs(8),
    );
  },
  600_000,
);

test('a row of a dense schema is stored with all that it requires, in a small heap', () => {
  fc.assert(
    fc.property(graphs(['required', 'required', 'optional'], false), (graph) => {
      const code = `
        const { FakeDatabase } = require('entity-generator/database');
        const { tables } = FakeDatabase.create(Object.fromEntries(types.map((type) => [type.name, type])));
        tables[types.at(-1).name].create();
        graph.forEach((relations, index) => {
          for (const row of tables[types[index].name])
            relations.forEach(({ kind, target }, position) =>
              kind === 'required' && assert(tables[types[target].name].get(row['link' + position].id)));
        });
        console.log(tables[types.at(-1).name].count());`;
      expect(runInSmallHeap(graph, ENTITIES + code)).toBe('1\n');
    }),
    runs(6),
  );
}, 600_000);

test('a list of cases that no heap would hold is refused', () => {
  const links = Array.from({ length: 60 }, (_, target): Relation => ({
    kind: 'required',
    target: target + 1,
  }));
  const graph = [links, ...links.map(() => links.map((each) => ({ ...each, target: 61 }))), []];
  const code = `
    for (const type of types.slice(0, 61))
      for (let position = 0; position < 60; position++) require('class-validator').ValidateNested()(type.prototype, 'link' + position);
    try { EntityGenerator.violations(types[0]); } catch (error) { console.log(error.code); }`;
  expect(runInSmallHeap(graph, CLASSES + code)).toBe('LIMIT_EXCEEDED\n');
}, 600_000);
