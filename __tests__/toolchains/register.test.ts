import { readdirSync } from 'node:fs';
import { type CommandResult, Consumer, tsconfig } from '../support/consumer';
import { MODELS } from './support/models';

const HOOK = '--import=entity-generator/register';
const MOCHA = 'node_modules/mocha/bin/mocha.js';

/** One text for both runners: Mocha's `it` is a global. */
const HEADER = `import assert from 'node:assert/strict'; import nodeTest from 'node:test'; import { EntityGenerator } from 'entity-generator';
  const it: (name: string, body: () => unknown) => void = (globalThis as any).it ?? nodeTest;`;

const FILES = {
  ...MODELS,
  'models/index.ts': "export * from './customer'; export * from './order.js';",
  'models/visit.cts': `
    import { Field } from 'entity-generator';
    export class Visit { @Field() at!: Date }
    export * from './guest.cjs';
    export * from 'node:os';`,
  'models/guest.cts': 'export class Guest { names!: string[] }',
  'models/view.tsx': `
    const h = (tag: string, props: object) => ({ tag, ...props });
    export const view = <b id="total" />;`,
  'models/late.mts': "export const late: string = await Promise.resolve('late');",
  'main.test.ts': `${HEADER}
  it('lines and columns', () => {
    const pair = [EntityGenerator.create<Order>(), new Error().stack];
    assert.match(String(pair[1]), /main\\.test\\.ts:4:52/);
  });
  import { validateSync } from 'class-validator';
  import { Customer } from './models';
  import { Customer as Aliased } from '@models/customer';
  import { Customer as Imported } from '#models/customer.js';
  import type { Order } from './models/order.js';
  import { view } from './models/view.js';
  import { Guest, platform, Visit } from './models/visit.cjs';

  it('a type argument', () => {
    const customer = EntityGenerator.create<Customer>({ email: 'john@example.com' });
    assert.ok(customer instanceof Customer);
    assert.deepEqual([customer.postcode, customer.nickname, customer.orders[0].status], ['post', 'nickname', 'open']);
    assert.deepEqual(validateSync(customer), []);
    assert.equal(EntityGenerator.create<Order>().constructor.name, 'Order');
  });
  it('design:type', () => assert.ok(EntityGenerator.create(Visit).at instanceof Date));
  it('every way to name a file', () => assert.deepEqual([Aliased, Imported], [Customer, Customer]));
  it('every extension', () => {
    assert.ok(EntityGenerator.create<Guest>() instanceof Guest);
    assert.equal(platform(), process.platform);
    assert.deepEqual(view, { tag: 'b', id: 'total' });
  });`,
};

const OPTIONS = { module: 'preserve', jsx: 'react', jsxFactory: 'h', paths: { '@models/*': ['./models/*'] } };

const SMALL = `${HEADER}
  import type { Order } from './models/order';
  it('works', () => assert.equal(EntityGenerator.create<Order>().status, 'open'));`;

let consumer: Consumer;
beforeAll(() => {
  consumer = Consumer.with({
    installed: ['--ignore-scripts', 'mocha@12'],
    linked: ['typescript', 'tsx', '@types/node'],
  });
});
afterAll(() => consumer.remove());

const node = (args: string[]): CommandResult => consumer.run(process.execPath, args);

function expectNodeTestToPass(count: number, args: string[]): void {
  expect(node(['--test', '--test-reporter=tap', ...args]).output).toContain(`# pass ${count}\n# fail 0\n`);
}

function expectMochaToPass(count: number, args: string[]): void {
  expect(node([MOCHA, ...args])).toMatchObject({
    status: 0,
    output: expect.stringContaining(`${count} passing`),
  });
}

describe.each(['commonjs', 'module'])('in a package of type %s', (type) => {
  beforeEach(() => {
    consumer.write({
      ...FILES,
      'small.test.ts': SMALL,
      'package.json': { type, imports: { '#models/*': './models/*' } },
      'tsconfig.json': tsconfig(OPTIONS),
      '.mocharc.json': {},
    });
  });

  test('node:test', () => expectNodeTestToPass(5, [HOOK, 'main.test.ts']));

  test('Mocha, by a flag or by .mocharc', () => {
    expectMochaToPass(5, [HOOK, 'main.test.ts']);
    consumer.write({ '.mocharc.json': { import: 'entity-generator/register', spec: '*.test.ts' } });
    expectMochaToPass(6, []);
  });

  test("Mocha reports a test file's own error", () => {
    consumer.write({ 'broken.ts': "import './models/absent';" });
    expect(node([MOCHA, HOOK, 'broken.ts']).output).toMatch(/Cannot find module '.*models\/absent'/);
  });

  test('a warm run does not load TypeScript, and sees an edit to an imported type', () => {
    consumer.write({
      // A preload runs on the thread of the import hooks too.
      'spy.cjs': `const { _extensions } = require('node:module'), load = _extensions['.js'];
        _extensions['.js'] = (module, path) => {
          if (path.endsWith('/lib/typescript.js')) require('node:fs').writeSync(1, 'TypeScript loaded\\n');
          return load(module, path);
        };`,
    });
    const run = (): CommandResult => node(['--require=./spy.cjs', HOOK, 'small.test.ts']);
    expect(run()).toMatchObject({ status: 0, output: expect.stringContaining('TypeScript loaded') });
    expect(run()).toMatchObject({ status: 0, output: expect.not.stringContaining('TypeScript loaded') });
    expect(readdirSync(consumer.path('node_modules/.cache/entity-generator'))).not.toEqual([]);

    consumer.write({ 'models/order.ts': MODELS['models/order.ts'].replace("'open'", "'edited'") });
    expect(run()).toMatchObject({ status: 1, output: expect.stringContaining('edited') });
  });

  test('after tsx', () => expectNodeTestToPass(5, ['--import=tsx', HOOK, 'main.test.ts']));

  test('under module nodenext', () => {
    consumer.write({
      'tsconfig.json': tsconfig({ module: 'nodenext' }),
      'small.test.ts': `${SMALL.replace('/order', '/order.js')}
        import os = require('node:os');
        it('require', () => assert.equal(os.platform(), process.platform));
        it('import()', async () => assert.equal((await import('./models/late.mjs')).late, 'late'));`,
    });
    expectNodeTestToPass(3, [HOOK, 'small.test.ts']);
  });

  test('a syntax error names its line', () => {
    consumer.write({ 'broken.ts': '\nconst a = ;' });
    expect(node([HOOK, 'broken.ts']).output).toMatch(
      /cannot compile .*broken\.ts:2: Expression expected[^]*code: 'INVALID_ARGUMENT'/,
    );
  });
});

describe('between the two module systems', () => {
  beforeAll(() => consumer.write({ ...FILES, 'package.json': {}, 'tsconfig.json': tsconfig(OPTIONS) }));

  test('JavaScript can load the sources, and gets one copy of each', () => {
    consumer.write({
      'required.cjs': "module.exports = require('./models/order');",
      'main.mjs': `import { Order } from './models/order.js';
        import required from './required.cjs';
        console.log(Order.name, Order === required.Order);`,
    });
    expect(node([HOOK, 'main.mjs']).output).toBe('Order true\n');
  });

  test('a CommonJS entry point is require.main', () => {
    consumer.write({ 'main.ts': 'console.log(require.main === (module as unknown));' });
    expect(node([HOOK, 'main.ts']).output).toBe('true\n');
  });

  test('tsx takes over CommonJS files if it comes last, and the error says to drop it', () => {
    consumer.write({ 'small.test.ts': SMALL });
    expect(node([HOOK, '--import=tsx', 'small.test.ts']).output).toContain('in place of tsx');
  });

  test('requiring an ES module is explained', () => {
    consumer.write({ 'main.ts': "import './models/late.mjs';" });
    expect(node([HOOK, 'main.ts']).output).toMatch(
      /cannot require .*late\.mts.*\nImport it from an ES module/,
    );
  });

  test('TypeScript in a package is left alone', () => {
    consumer.write({
      'node_modules/raw/index.ts': 'export enum Raw { A }',
      'main.ts': "import 'raw/index.ts';",
      'main.mts': "import 'raw/index.ts';",
    });
    expect(node([HOOK, 'main.ts']).output).toMatch(/SyntaxError|ERR_UNSUPPORTED_NODE_MODULES/);
    expect(node([HOOK, 'main.mts']).output).toMatch(
      /ERR_UNKNOWN_FILE_EXTENSION|ERR_UNSUPPORTED_NODE_MODULES/,
    );
  });
});
