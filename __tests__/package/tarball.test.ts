import { rmSync } from 'node:fs';
import { Consumer, tsconfig } from '../support/consumer';
import { shopFiles } from './shop';

const SHOP_TESTS = [
  'a call in a hoisted mock factory',
  'every import style',
  'lines and columns',
  'the main job',
  'the other calls',
];
const PRESET = "module.exports = { preset: 'entity-generator' };";
const PATHS = { paths: { '@models/*': ['./models/*.ts'] } };
const COVERAGE = ['--coverage', '--coverageReporters=json', '--collectCoverageFrom=builders.ts'];

let consumer: Consumer;
jest.setTimeout(300_000);
beforeAll(() => void (consumer = Consumer.withPackedLibrary()));
afterAll(() => consumer.remove());

/** Writes a project of its own in a folder of the consumer, and gives a function that runs its tests. */
function project(folder: string, files: Record<string, string | object>) {
  consumer.write(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text])),
  );
  return (args: string[] = [], env?: NodeJS.ProcessEnv) =>
    consumer.jest([`--config=${folder}/jest.config.js`, ...args], env);
}

function ownTransform(options: object, rest: object = {}): string {
  return `module.exports = ${JSON.stringify({ transform: { '\\.ts$': ['entity-generator/jest', options] }, ...rest })};`;
}

function expectCoverageOfBuilders(folder: string): void {
  type Place = { start: { line: number } };
  type Covered = {
    statementMap: Record<string, Place>;
    s: Record<string, number>;
    f: Record<string, number>;
  };
  const report = JSON.parse(consumer.read(`${folder}/coverage/coverage-final.json`)) as Record<
    string,
    Covered
  >;
  const { statementMap, s, f } = Object.values(report)[0]!;
  const lines = Object.entries(statementMap).map(([id, { start }]) => ({
    line: start.line,
    ran: s[id]! > 0,
  }));
  // SWC counts the export of the unused function on line 4 as a statement too.
  expect(lines.filter(({ line, ran }) => !ran && line !== 4).map(({ line }) => line)).toEqual([5]);
  expect(Math.max(...lines.map(({ line }) => line))).toBe(5);
  expect(Object.values(f)).toEqual([1, 0]);
}

describe('the preset and nothing else', () => {
  it("works while ts-jest type-checks, and reports the user's own mistake", () => {
    const run = project('checked', {
      ...shopFiles(''),
      'jest.config.js': PRESET,
      'tsconfig.json': tsconfig({ ...PATHS, noUnusedLocals: true, noUnusedParameters: true }),
      'mistake.test.ts': `import { EntityGenerator } from 'entity-generator';
        import type { Customer } from './models/customer';
        EntityGenerator.create<Customer>({ nmae: 'John' });`,
    });
    const { failures, passed } = run(COVERAGE);
    expect(failures).toEqual([expect.stringMatching(/mistake\.test\.ts:3:[^]*'nmae' does not exist/)]);
    expect(passed.sort()).toEqual(SHOP_TESTS);
    expectCoverageOfBuilders('checked');
  });

  it('works with isolatedModules and nodenext, and sees an edited type through a warm cache', () => {
    const run = project('isolated', {
      ...shopFiles('.js'),
      'jest.config.js': PRESET,
      'tsconfig.json': tsconfig({ ...PATHS, isolatedModules: true, module: 'nodenext' }),
    });
    const cold = run(COVERAGE);
    expect(cold.failures).toEqual([]);
    expect(cold.passed.sort()).toEqual(SHOP_TESTS);
    expectCoverageOfBuilders('isolated');

    const order = 'isolated/models/order.ts';
    consumer.write({ [order]: consumer.read(order).replace('total!: number', 'total!: string') });
    expect(run([...COVERAGE, 'styles']).failures).toEqual([expect.stringContaining('"total": "total"')]);
  });

  it.each([
    ['commonjs', true],
    ['nodenext', false],
  ])('works with module %s and isolatedModules %s', (module, isolatedModules) => {
    const { failures, passed } = project(module, {
      ...shopFiles(module === 'nodenext' ? '.js' : ''),
      'jest.config.js': PRESET,
      'tsconfig.json': tsconfig({ ...PATHS, module, isolatedModules }),
    })(['styles']);
    expect(failures).toEqual([]);
    expect(passed).toHaveLength(3);
  });
});

describe('entity-generator/jest', () => {
  it('passes its options to ts-jest, here for ES modules', () => {
    const { failures, passed } = project('esm', {
      ...shopFiles('.js'),
      'package.json': { type: 'commonjs' },
      'jest.config.js': ownTransform(
        { useESM: true, tsconfig: '<rootDir>/tsconfig.spec.json' },
        { extensionsToTreatAsEsm: ['.ts'], moduleNameMapper: { '^(\\./.*)\\.js$': '$1' } },
      ),
      'tsconfig.spec.json': tsconfig({ ...PATHS, module: 'esnext', isolatedModules: true }),
    })(['styles', 'lines'], { NODE_OPTIONS: '--experimental-vm-modules' });
    expect(failures).toEqual([]);
    expect(passed).toHaveLength(4);
  });

  it('compiles with @swc/jest when asked, and lets an inline snapshot find its call', () => {
    const jsc = {
      target: 'es2022',
      parser: { syntax: 'typescript', decorators: true },
      transform: { legacyDecorator: true, decoratorMetadata: true },
    };
    const { failures, passed } = project('swc', {
      ...shopFiles(''),
      'jest.config.js': ownTransform({ transformer: '@swc/jest', jsc }),
      'tsconfig.json': tsconfig(PATHS),
      'snapshot.test.ts': `import { EntityGenerator } from 'entity-generator';
        test('writes', () => expect(EntityGenerator.create<number>()).toMatchInlineSnapshot());`,
    })([...COVERAGE, '--ci=false']);
    expect(failures).toEqual([]);
    expect(passed.sort()).toEqual([...SHOP_TESTS, 'writes']);
    expect(consumer.read('swc/snapshot.test.ts')).toContain('toMatchInlineSnapshot(`1`)');
    expectCoverageOfBuilders('swc');
  });
});

describe('without a test runner', () => {
  it('gives `require` and `import` one copy of the code', () => {
    consumer.write({
      'customer.cjs': `
        const { Field, StringLength } = require('entity-generator/decorators');
        class Customer {}
        Field(() => String)(Customer.prototype, 'postcode');
        StringLength(4)(Customer.prototype, 'postcode');
        const { EntityGenerator } = require('entity-generator');
        module.exports = { Customer, EntityGenerator, customer: EntityGenerator.create(Customer) };`,
      'main.mjs': `
        import { EntityGenerator } from 'entity-generator';
        import required from './customer.cjs';
        const isOneCopy = EntityGenerator === required.EntityGenerator;
        console.log(JSON.stringify([required.customer, EntityGenerator.create(required.Customer), isOneCopy]));`,
    });
    expect(JSON.parse(consumer.mustRun(process.execPath, ['main.mjs']))).toEqual([
      { postcode: 'post' },
      { postcode: 'post' },
      true,
    ]);
  });
});

it.each(['ts-jest', 'typescript'])('says what to install when %s is missing', (tool) => {
  const run = project('missing', { 'jest.config.js': PRESET, 'a.test.ts': "test('a', () => {});" });
  rmSync(consumer.path(`node_modules/${tool}`));
  try {
    expect(run().failures).toEqual([expect.stringContaining(`Run: npm install --save-dev ${tool}`)]);
  } finally {
    consumer.link(tool);
  }
});
