import { Consumer, tsconfig } from '../support/consumer';
import { PRESET_CONFIG, SWC_CONFIG } from './support/jest-configs';
import { CORE_TESTS, coreFiles } from './support/models';
import { asInCheckout } from './support/versions';
import { runVitest, VITEST_CONFIG, VITEST_IMPORTS } from './support/vitest';

const BESIDE_7 = 'typescript@npm:@typescript/typescript6 @typescript/native@npm:typescript@7';

let consumer: Consumer;
afterEach(() => consumer.remove());

function start(tools: string[], files: Record<string, string | object>): void {
  consumer = Consumer.with({ installed: ['typescript@7', ...asInCheckout(...tools, '@types/node')] });
  consumer.write(files);
}

/** Runs the command that an error asks for, and gives the packages that it named. */
function doAsTold([failure = '']: string[]): string {
  const [, packages = ''] = /Run: npm install --save-dev (.*)/.exec(failure) ?? [];
  if (!packages) throw new Error(`Nothing to install in: ${failure}`);
  consumer.install('--save-dev', ...packages.split(' '));
  return packages;
}

function expectToCompileWith7(): void {
  expect(consumer.mustRun('npx', ['tsc', '--version'])).toContain('Version 7.');
  expect(consumer.run('npx', ['tsc', '--noEmit']).output).toBe('');
}

test('Vitest says what to install, and then works', () => {
  start(['vitest'], {
    ...coreFiles(VITEST_IMPORTS),
    'vitest.config.mts': VITEST_CONFIG,
    'tsconfig.json': tsconfig({ module: 'preserve', types: ['node'] }),
  });
  expect(doAsTold(runVitest(consumer).failures)).toBe(BESIDE_7);
  expect(runVitest(consumer)).toEqual({ failures: [], passed: CORE_TESTS });
  expectToCompileWith7();
});

test('the Jest preset says what to install, and then works', () => {
  start(['jest', '@types/jest'], {
    ...coreFiles(),
    'jest.config.js': PRESET_CONFIG,
    'tsconfig.json': tsconfig({ module: 'nodenext', isolatedModules: true }),
  });
  expect(doAsTold(consumer.jest().failures)).toBe(BESIDE_7);
  expect(doAsTold(consumer.jest().failures)).toBe('ts-jest');
  expect(consumer.jest()).toMatchObject({ failures: [], passed: CORE_TESTS });
  expectToCompileWith7();
});

test('@typescript/typescript6 is also found under its own name', () => {
  start([], { ...coreFiles(), 'jest.config.js': SWC_CONFIG, 'tsconfig.json': tsconfig() });
  consumer.install('@typescript/typescript6');
  for (const tool of ['jest', '@swc/jest']) consumer.link(tool);
  expect(consumer.jest()).toMatchObject({ failures: [], passed: CORE_TESTS });
});

test('the declarations of every entry point compile', () => {
  start([], { 'tsconfig.json': tsconfig({ module: 'nodenext', types: ['node'], skipLibCheck: false }) });
  const { exports } = JSON.parse(consumer.read('node_modules/entity-generator/package.json')) as {
    exports: object;
  };
  const typed = Object.entries(exports).filter(([, target]) => typeof target === 'object');
  expect(typed.length).toBeGreaterThan(5);
  for (const peer of ['typeorm', 'fast-check']) consumer.link(peer);
  consumer.write({
    'main.ts': typed
      .map(([path], at) => `import type * as entry${at} from 'entity-generator${path.slice(1)}';`)
      .join('\n'),
  });
  expectToCompileWith7();
});
