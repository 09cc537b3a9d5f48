import { cpSync, readdirSync } from 'node:fs';
import { Consumer } from './support/consumer';

jest.setTimeout(300_000);

let consumer: Consumer;
beforeAll(() => {
  consumer = Consumer.withPackedLibrary();
  cpSync(consumer.path('node_modules/entity-generator/examples'), consumer.path('examples'), {
    recursive: true,
  });
});
afterAll(() => consumer.remove());

/** Runs Jest, and requires that it ran and passed every file of the examples whose name has this ending. */
function expectToPass(ending: string, args: string[]): void {
  const files = readdirSync(consumer.path('examples'), { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith(ending),
  );
  const { failures, output } = consumer.jest(args);
  expect(failures.join('\n')).toBe('');
  expect(output).toContain(`Test Suites: ${files.length} passed, ${files.length} total`);
}

test("the examples' own tests compile and pass against the packed library", () => {
  for (const name of ['mssql', '@types/mssql']) consumer.link(name);
  expectToPass('.test.ts', ['--testPathIgnorePatterns=/examples/nest/']);
});

test('the Nest example passes with its own config and the packages that it lists', () => {
  const { dependencies, devDependencies } = JSON.parse(consumer.read('examples/nest/package.json'));
  for (const name of Object.keys({ ...dependencies, ...devDependencies })) consumer.link(name);
  expectToPass('.spec.ts', ['--config=examples/nest/package.json']);
});
