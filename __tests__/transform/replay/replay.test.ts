import { Consumer, type JestResult } from '../../support/consumer';

jest.setTimeout(280_000);

const SUPPORT = `
const { appendFileSync } = require('node:fs');
const { EntityGenerator, Field, Key } = require('entity-generator');

class User {}
Key()(User.prototype, 'id');
Field(() => Number)(User.prototype, 'id');
Field(() => String)(User.prototype, 'name');

exports.User = User;
exports.RANDOM = { values: 'random' };
exports.user = (options) => EntityGenerator.create(User, {}, { values: 'random', ...options });
exports.record = (label, data) => appendFileSync('records', JSON.stringify([label, data]) + '\\n');
`;

const DATA = `
const { defineFactory, EntityGenerator, Random } = require('entity-generator');
const { FakeDatabase } = require('entity-generator/database');
const { RANDOM, record, User, user } = require('./support');

const atModule = user();
const generator = new EntityGenerator(RANDOM);
const first = generator.create(User);
const seeded = new EntityGenerator({ ...RANDOM, seed: 5 });
const inner = defineFactory(User, { rules: { name: ({ faker }) => faker.person.fullName() } });
const factory = defineFactory(User, { rules: { name: ({ random }) => random.uuid(), friend: inner } });
const counted = defineFactory(User, { rules: { name: ({ index }) => 'user ' + index } });
const db = FakeDatabase.create({ users: User });
db.seed({ users: 1 }, RANDOM);
const snapshot = db.snapshot();

function draw() {
  const { name, friend } = factory.create();
  return [
    user(), user({ values: 'realistic' }), generator.create(User), generator.create(User),
    name, friend.name, new Random().uuid(), db.tables.users.create({}, RANDOM).name,
  ];
}

describe.each(['other', 'target'])('%s', (block) => {
  const inBody = user();
  let inBeforeAll, inBeforeEach;
  beforeAll(() => { inBeforeAll = draw(); });
  beforeEach(() => { inBeforeEach = draw(); });
  test.each([1, 2])('twin', (n) => {
    record(block + ' twin ' + n, [atModule, inBody, inBeforeAll, inBeforeEach, draw()]);
    record('counted ' + block + n, counted.create());
    record('seeded ' + block + n, seeded.create(User));
  });
  test('reloaded', () => {
    const made = [user()];
    jest.resetModules();
    made.push(require('./support').user());
    jest.isolateModules(() => made.push(require('./support').user()));
    record(block + ' reloaded', made);
  });
});

test.concurrent.each([['other', 1], ['target', 2], ['target', 3]])('%s at once', async (block, n) => {
  const made = [];
  for (let turn = 0; turn < 3; turn++) {
    made.push(user(), generator.create(User));
    await new Promise((resolve) => setImmediate(resolve));
  }
  record(block + ' at once ' + n, made);
});

test('seed and reset keep their meaning', () => {
  const made = generator.createMany(User, 2);
  expect(new EntityGenerator({ ...RANDOM, seed: generator.seed }).createMany(User, 2)).toEqual(made);
  generator.reset();
  expect(generator.createMany(User, 2)).toEqual(made);
});
test('a reset before any use goes back to the start', () => {
  generator.reset();
  expect(generator.create(User)).toEqual(first);
});
test('a restored database gives the same rows again', () => {
  const [one, two] = [1, 2].map(() => (db.restore(snapshot), db.tables.users.create({}, RANDOM)));
  expect(one).toEqual(two);
});
`;

const FAILURES = `
const { afterAll, afterEach, beforeAll, beforeEach, describe, expect, jest: j, test } = require('@jest/globals');
const { EntityGenerator, Random } = require('entity-generator');
const { RANDOM, record, User, user } = require('./support');

const fail = () => { throw new Error('failed'); };
const generator = new EntityGenerator(RANDOM);
let attempts = 0;
j.retryTimes(1);

test('passes', () => { generator.create(User); });
test('quiet named', () => { user({ values: 'named' }); fail(); });
test('quiet seeded', () => { user({ seed: 1 }); new Random(1).uuid(); fail(); });
test('costs $5 (or "more")', () => { record('attempt ' + ++attempts, user()); fail(); });
test('throws text', () => { user(); throw 'text'; });
test('counts', () => { user(); expect.assertions(1); });
test('shares a generator', () => { generator.create(User); fail(); });
describe('shares', () => {
  const random = new Random();
  test('a Random', () => { random.uuid(); fail(); });
});
for (const [name, hook] of Object.entries({ beforeAll, beforeEach, afterEach, afterAll })) {
  describe(name, () => {
    hook(() => { user(); fail(); });
    test('fails', () => {});
  });
}
`;

const UNRELATED = `
test('the library is not loaded', () => {
  const loaded = Object.keys(require.cache).filter((path) => /entity-generator.dist/.test(path));
  expect(loaded.length).toBeGreaterThan(0);
  expect(loaded.filter((path) => !path.includes('replay'))).toEqual([]);
  expect(globalThis.ownSetup).toBe(true);
});
`;

const ESM = `
import { test } from '@jest/globals';
import support from './support.js';
test('in a module', () => { support.user(); throw new Error('failed'); });
`;

interface Report {
  testResults: { assertionResults: { fullName: string; failureMessages: string[] }[] }[];
}

interface Outcome extends JestResult {
  readonly records: Record<string, unknown>;
  /** What was added to each test's report, by its name. */
  readonly advice: Record<string, string>;
}

let consumer: Consumer;
let full: Outcome;

function run(args: string[], env: NodeJS.ProcessEnv = {}): Outcome {
  consumer.write({ records: '' });
  const result = consumer.jest(args, { ENTITY_GENERATOR_SEED: '', ...env });
  const lines = consumer.read('records').split('\n').filter(Boolean);
  const { testResults } = JSON.parse(consumer.read('.jest/report.json')) as Report;
  const advice = testResults
    .flatMap((file) => file.assertionResults)
    .flatMap(({ fullName, failureMessages }) =>
      failureMessages.filter((text) => text.includes('replay its')).map((text) => [fullName, text]),
    );
  return {
    ...result,
    records: Object.fromEntries(lines.map((line) => JSON.parse(line) as [string, unknown])),
    advice: Object.fromEntries(advice),
  };
}

function recorded({ records }: Outcome, prefix: string): Record<string, unknown> {
  return Object.fromEntries(Object.entries(records).filter(([label]) => label.startsWith(prefix)));
}

beforeAll(() => {
  consumer = Consumer.withPackedLibrary();
  consumer.write({
    'jest.config.js': "module.exports = { preset: 'entity-generator', setupFilesAfterEnv: ['./setup.js'] };",
    'own.config.json': {
      transform: { '\\.ts$': 'entity-generator/jest' },
      setupFilesAfterEnv: ['entity-generator/jest-replay'],
      testEnvironment: './environment.js',
      testMatch: ['**/failures.test.js', '**/*.test.mjs'],
      injectGlobals: false,
    },
    'environment.js':
      "module.exports = class extends require('jest-environment-node').TestEnvironment { handleTestEvent() {} };",
    'setup.js': 'globalThis.ownSetup = true;',
    'support.js': SUPPORT,
    'data.test.js': DATA,
    'failures.test.js': FAILURES,
    'unrelated.test.js': UNRELATED,
    '[id].test.mjs': ESM,
  });
  consumer.link('jest-environment-node');
  full = run(['--seed=-7', '.test.js']);
});

afterAll(() => consumer.remove());

test('seed, reset and restore keep their meaning, and other files do not load the library', () => {
  expect(full.failures).toEqual([expect.stringContaining('failures.test.js')]);
  expect(full.passed).toEqual(
    expect.arrayContaining([
      'seed and reset keep their meaning',
      'a reset before any use goes back to the start',
      'a restored database gives the same rows again',
      'the library is not loaded',
    ]),
  );
});

test('a test gets the same data without the others, in any order', () => {
  const alone = run(['--seed=-7', '--randomize', 'data.test', '-t', '^target']);
  expect(Object.keys(recorded(alone, 'target'))).toHaveLength(5);
  expect(recorded(alone, 'other')).toEqual({});
  expect(recorded(alone, 'target')).toEqual(recorded(full, 'target'));
});

test('no two calls get the same data, even in tests with one name', () => {
  const twins = ['other twin 1', 'other twin 2', 'target twin 1', 'target twin 2'];
  const values = [
    ...twins.flatMap((label) => (full.records[label] as unknown[][]).slice(3).flat()),
    ...['target reloaded', 'target at once 2', 'target at once 3'].flatMap((label) => full.records[label]),
  ];
  expect(values).toHaveLength(79);
  expect(new Set(values.map((value) => JSON.stringify(value))).size).toBe(79);
});

test('keys and index run on from test to test', () => {
  expect(Object.values(recorded(full, 'counted'))).toEqual(
    [0, 1, 2, 3].map((index) => ({ id: index + 1, name: `user ${index}` })),
  );
});

test('only failures with random data behind them say how to replay', () => {
  const file = 'npx jest --seed=-7 failures.test.js';
  const alone = (pattern: string): string => `To replay its random data: ${file} -t "^${pattern}$"`;
  const shared = (pattern: string): string =>
    `${alone(pattern)}\nIt shares a generator with other tests. If it passes alone, replay them too: ${file}`;
  expect(full.advice).toEqual({
    'costs $5 (or "more")': alone('costs .5 .or .more..'),
    'throws text': alone('throws text'),
    counts: alone('counts'),
    'shares a generator': shared('shares a generator'),
    'shares a Random': shared('shares a Random'),
    'beforeAll fails': alone('beforeAll fails'),
    'beforeEach fails': alone('beforeEach fails'),
    'afterEach fails': alone('afterEach fails'),
  });
  expect(full.output).toContain(alone('counts'));
  expect(full.failures[0]).toMatch(/suite failed to run\s+To replay its random data: .* failures.test.js\n/);
});

test('the command replays the failure, and a retry gets the same data', () => {
  const [, seed, file, pattern] = /jest (\S+) (\S+) -t "(.*)"/.exec(full.advice['costs $5 (or "more")']!)!;
  const data = full.records['attempt 1'];
  expect(run([seed!, file!, '-t', pattern!]).records).toEqual({ 'attempt 1': data, 'attempt 2': data });
});

test('one line opts in, with ES modules, no globals and another environment', () => {
  const own = run(['--config=own.config.json', '--seed=8'], { NODE_OPTIONS: '--experimental-vm-modules' });
  expect(Object.keys(own.advice).sort()).toEqual([...Object.keys(full.advice), 'in a module'].sort());
  expect(own.advice['in a module']).toContain('--seed=8 --runTestsByPath "[id].test.mjs" -t "^in a module$"');
  expect(own.records['attempt 1']).toEqual(own.records['attempt 2']);
  expect(own.records['attempt 1']).not.toEqual(full.records['attempt 1']);
});

test('a given seed and ENTITY_GENERATOR_SEED give what they give outside Jest', () => {
  const script = `const { RANDOM, User } = require('./support');
    const generator = new (require('entity-generator').EntityGenerator)({ ...RANDOM, seed: 5 });
    console.log(JSON.stringify(generator.createMany(User, 4)));`;
  const outside = JSON.parse(consumer.mustRun(process.execPath, ['-e', script])) as unknown[];
  expect(Object.values(recorded(full, 'seeded'))).toEqual(outside);

  const fixed = run(['failures.test'], { ENTITY_GENERATOR_SEED: '5' });
  expect(fixed.records['attempt 1']).toEqual(outside[0]);
  expect(fixed.output).not.toContain('To replay');
});
