import { shopFiles } from '../package/shop';
import { Consumer, tsconfig } from '../support/consumer';
import { CORE_TESTS, coreFiles } from './support/models';

const BABEL_PACKAGES = [
  '@babel/core@7',
  '@babel/preset-env@7',
  '@babel/preset-typescript@7',
  '@babel/plugin-proposal-decorators@7',
  '@babel/plugin-transform-class-properties@7',
  'babel-plugin-transform-typescript-metadata@0.4',
];

const BABEL = {
  'jest.config.js': `module.exports = {
    preset: 'entity-generator',
    transform: { '\\\\.[jt]sx?$': ['entity-generator/jest', { transformer: 'babel-jest' }] },
  };`,
  'babel.config.js': `module.exports = {
    presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'],
    plugins: [
      'babel-plugin-transform-typescript-metadata',
      ['@babel/plugin-proposal-decorators', { version: 'legacy' }],
      '@babel/plugin-transform-class-properties',
    ],
  };`,
};

const NEXT = {
  'jest.config.js': `const createJestConfig = require('next/jest')({ dir: './' });

    module.exports = async () => {
      const config = await createJestConfig({ preset: 'entity-generator' })();
      const [pattern, [transformer, options]] = Object.entries(config.transform)[0];
      config.transform[pattern] = ['entity-generator/jest', { transformer, ...options }];
      return config;
    };`,
  'app/price.tsx': 'export const Price = ({ total }: { total: number }) => <b>{total}</b>;',
  'price.test.tsx': `
    import { EntityGenerator } from 'entity-generator';
    import { renderToStaticMarkup } from 'react-dom/server';
    import { Price } from '@/app/price';
    import type { Order } from '@/models/order';
    test('a component', () => {
      expect(renderToStaticMarkup(<Price {...EntityGenerator.create<Order>()} />)).toBe('<b>10</b>');
    });`,
};

const METADATA = `
  import { EntityGenerator, Field } from 'entity-generator';
  class Visit { @Field() at!: Date; @Field() paid!: boolean }
  test('design:type', () => {
    expect(EntityGenerator.create(Visit)).toEqual({ at: expect.any(Date), paid: expect.any(Boolean) });
  });`;

const SHOP_TESTS = [
  'a call in a hoisted mock factory',
  'every import style',
  'lines and columns',
  'the main job',
  'the other calls',
];

/** Next would otherwise report its use, and ask the registry about the lockfile. */
const OFFLINE = { NEXT_TELEMETRY_DISABLED: '1', NEXT_IGNORE_INCORRECT_LOCKFILE: '1' };

let consumer: Consumer;
beforeAll(() => {
  consumer = Consumer.with({
    installed: ['--ignore-scripts', 'next@16', ...BABEL_PACKAGES],
    linked: ['jest', 'babel-jest', 'typescript', '@types/jest', '@types/node'],
  });
  const paths = { '@/*': ['./*'], '@models/*': ['./shop/models/*'] };
  consumer.write({
    ...coreFiles(),
    ...Object.fromEntries(Object.entries(shopFiles('')).map(([name, text]) => [`shop/${name}`, text])),
    'metadata.test.ts': METADATA,
    'tsconfig.json': tsconfig({ module: 'esnext', moduleResolution: 'bundler', jsx: 'react-jsx', paths }),
  });
});
afterAll(() => consumer.remove());

test('babel-jest', () => {
  consumer.write(BABEL);
  const { failures, passed } = consumer.jest(['.test.ts$']);
  expect(failures).toEqual([]);
  expect(passed.sort()).toEqual([...CORE_TESTS, ...SHOP_TESTS, 'design:type'].sort());
});

test('next/jest', () => {
  consumer.write(NEXT);
  const { failures, passed } = consumer.jest([], OFFLINE);
  expect(failures).toEqual([]);
  expect(passed.sort()).toEqual([...CORE_TESTS, ...SHOP_TESTS, 'design:type', 'a component'].sort());
});

test('next/jest with only the preset is told that another transform wins', () => {
  consumer.write({
    ...NEXT,
    'jest.config.js': "module.exports = require('next/jest')({ dir: './' })({ preset: 'entity-generator' });",
  });
  expect(consumer.jest(['core.test'], OFFLINE)).toMatchObject({
    failures: [expect.stringContaining("another `transform` entry that wins over the preset's")],
    passed: ['a class', 'the other entry points'],
  });
});
