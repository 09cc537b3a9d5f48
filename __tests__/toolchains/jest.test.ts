import { Consumer, tsconfig } from '../support/consumer';
import { SWC_CONFIG, PRESET_CONFIG } from './support/jest-configs';
import { automockFile, LOADING_TESTS, loadingFiles } from './support/loading';
import { CORE_TESTS, coreFiles } from './support/models';
import { asInCheckout } from './support/versions';

const STRICT = '--setupFiles=entity-generator/strict';

const ESM_CONFIG = `export default {
  preset: 'entity-generator',
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\\\.ts$': ['entity-generator/jest', { useESM: true }] },
};`;

describe.each([
  ['5.9', 'typescript-5.9'],
  ['6.0', 'typescript'],
])('ts-jest on TypeScript %s', (version, folder) => {
  let consumer: Consumer;
  beforeAll(() => {
    consumer = Consumer.with({
      installed: asInCheckout(folder, 'jest', 'ts-jest', '@types/jest', '@types/node'),
    });
    consumer.write({ ...coreFiles(), ...loadingFiles(), ...automockFile('jest') });
  });
  afterAll(() => consumer.remove());

  test('CommonJS', () => {
    consumer.write({ 'jest.config.js': PRESET_CONFIG, 'tsconfig.json': tsconfig() });
    expect(consumer.mustRun('npx', ['tsc', '--version'])).toContain(`Version ${version}.`);
    expect(consumer.jest(['core'])).toMatchObject({ failures: [], passed: CORE_TESTS });
    expect(consumer.jest(['loading', STRICT])).toMatchObject({ failures: [], passed: LOADING_TESTS });
    expect(consumer.jest(['automock'])).toMatchObject({ failures: [], passed: ['automock'] });
  });

  test('ES modules', () => {
    consumer.write({
      'package.json': { type: 'module' },
      'jest.config.js': ESM_CONFIG,
      'tsconfig.json': tsconfig({ module: 'nodenext', isolatedModules: true }),
      'core.test.ts': `${consumer.read('core.test.ts')}
        test('is a module', () => expect(import.meta.url).toContain('core.test.ts'));`,
    });
    const env = { NODE_OPTIONS: '--experimental-vm-modules' };
    expect(consumer.jest(['core'], env)).toMatchObject({
      failures: [],
      passed: [...CORE_TESTS, 'is a module'],
    });
    expect(consumer.jest(['loading', STRICT], env)).toMatchObject({ failures: [], passed: LOADING_TESTS });
  });
});

test('@swc/jest, with no ts-jest installed', () => {
  const consumer = Consumer.with({
    linked: ['jest', '@swc/jest', 'typescript', '@types/jest', '@types/node'],
  });
  try {
    consumer.write({ ...coreFiles(), 'jest.config.js': SWC_CONFIG, 'tsconfig.json': tsconfig() });
    expect(consumer.jest()).toMatchObject({ failures: [], passed: CORE_TESTS });
    consumer.write(loadingFiles());
    expect(consumer.jest(['loading', STRICT])).toMatchObject({ failures: [], passed: LOADING_TESTS });
  } finally {
    consumer.remove();
  }
});
