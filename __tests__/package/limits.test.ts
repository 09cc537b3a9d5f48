import { spawnSync } from 'node:child_process';
import { CHECKOUT, Consumer } from '../support/consumer';

const PRELUDE = `
  const cv = require('class-validator');
  const { defineFactory, EntityGenerator, Field, Key, Random, Unique } = require('entity-generator');
  const { create, createMany } = EntityGenerator;
  const define = (type, properties) => {
    for (const [name, decorators] of Object.entries(properties)) for (const each of decorators) each(type.prototype, name);
    return type;
  };
  const one = (...decorators) => define(class Subject {}, { value: decorators });
  const Tree = define(class Tree {}, { id: [Key()], left: [Field(() => Tree)], more: [Field(() => [Tree])] });
  const Chain = define(class Chain {}, { next: [Field(() => Chain)] });
  const { z } = require('zod');
  const nested = (levels, wrap, leaf = z.int()) => Array.from({ length: levels }).reduce(wrap, leaf);
  const endless = { maxDepth: Infinity, maxRecursion: Infinity };`;

function run(code: string, ...flags: string[]): string {
  const { stdout, stderr, status } = spawnSync(process.execPath, [...flags, '-e', PRELUDE + code], {
    cwd: CHECKOUT,
    encoding: 'utf8',
    timeout: 100_000,
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

// Each would need gigabytes, or never end, if it were tried rather than refused.
test.each([
  ['levels', 'create(Chain, {}, endless)', 'more than 200 levels'],
  [
    'nested factories',
    'const chain = defineFactory(Chain, { rules: { next: () => chain } }); chain.create()',
    'more than 200 deep',
  ],
  ['paths', 'create(Tree, {}, { maxDepth: 60, maxRecursion: 60 })', 'more than 20,000 different paths'],
  ['values in a graph', 'create(Tree, {}, { collectionSize: 1e6 })', 'the limit is 2,000,000'],
  ['items', 'create(one(cv.ArrayMinSize(1e12)))', 'the limit is 2,000,000'],
  ['values in a batch', 'createMany(Tree, 1e12)', 'the limit is 50,000,000'],
  [
    'rows',
    "require('entity-generator/database').FakeDatabase.create({ trees: Tree }).seed({ trees: 1e12 })",
    'the limit is 50,000,000',
  ],
  ['characters', 'create(one(cv.MinLength(1e12)))', 'the limit is 1,000,000'],
  ['characters from a pattern', 'create(one(cv.Matches(/^(?:a{50000}){50000}$/)))', 'reached its limit'],
  [
    'search for a match',
    'create(one(cv.Matches(/^(\\w+)(\\w+)\\1\\2$/), cv.Length(61, 61)))',
    'reached its limit',
  ],
  [
    'search for an unused value',
    "createMany(one(Field(() => Number), Unique(), cv.ValidateBy({ name: 'low', validator: { validate: (n) => n === 1 } })), 2)",
    'Cannot generate Subject.value',
  ],
  [
    'values that a schema shares',
    'create(nested(26, (part) => z.object({ a: part, b: part })))',
    '2,000,000 values',
  ],
  ['levels of a schema', 'create(nested(5000, (part) => z.object({ part })))', 'more than 200 levels'],
  [
    'items that a schema shares',
    'create(nested(11, (part) => z.tuple([part, part, part, part])))',
    '50,000 different paths',
  ],
  [
    'schemas within each other',
    "create(require('entity-generator/json-schema').jsonSchema(nested(5000, (part) => ({ allOf: [part] }), {})))",
    'more than 500 deep',
  ],
  ['password parts', 'create(one(cv.IsStrongPassword({ minSymbols: 1e12 })))', 'minSymbols'],
  [
    'record sets',
    "require('entity-generator/sql').RecordSet.random(5, { minRows: 1e9 })",
    'Ask for fewer, or shorten the columns',
  ],
  ['random bytes', 'new Random(1).bytes(1e12)', '10,000,000'],
  ['table positions', "EntityGenerator.createFromTable(Tree, '| more[999999999].id |\\n| 1 |')", '9999'],
])(
  'the limit on %s is kept in a small heap',
  (_, code, message) => {
    const caught = run(
      `try { ${code} } catch (error) { console.log(error instanceof require('entity-generator').EntityGeneratorError, error.message); }`,
      '--max-old-space-size=256',
    );
    expect(caught).toMatch(/^true /);
    expect(caught).toContain(message);
  },
  120_000,
);

test('a type argument that grows without end is cut off in a small heap', () => {
  const consumer = Consumer.withPackedLibrary();
  try {
    consumer.write({
      'fan.ts': `import { EntityGenerator } from 'entity-generator';
        interface Fan<T> { a: Fan<{ a: T }>; b: Fan<{ b: T }>; c: Fan<{ c: T }> }
        EntityGenerator.create<Fan<string>>();`,
    });
    const code = `process.chdir(${JSON.stringify(consumer.root)});
      const file = require('node:path').resolve('fan.ts');
      const plugin = require('entity-generator/vite').entityGenerator();
      const { code } = plugin.transform.call({ addWatchFile() {} }, require('node:fs').readFileSync(file, 'utf8'), file);
      console.log(code.includes('refers to more than 10000 types'));`;
    expect(run(code, '--max-old-space-size=256')).toBe('true\n');
  } finally {
    consumer.remove();
  }
}, 120_000);

test('a long stream with a counted key fits in a small heap', () => {
  expect(
    run(
      'for (const { value } of EntityGenerator.stream(one(Key()))) if (value === 5e6) { console.log(value); break; }',
      '--max-old-space-size=48',
    ),
  ).toBe('5000000\n');
}, 120_000);

test('results are the same where code generation is forbidden', () => {
  const code = `const Row = define(class Row {}, { id: [Key()], email: [Unique(), cv.IsEmail()], at: [cv.IsDate()], trees: [Field(() => [Tree])] });
    console.log(JSON.stringify(['named', 'random', 'realistic'].map((values) => createMany(Row, 200, {}, { values, seed: 1, now: new Date(0) }))));`;
  const usual = run(code);
  expect(usual).toContain('"email200@example.com"');
  expect(run(code, '--disallow-code-generation-from-strings')).toBe(usual);
}, 120_000);
