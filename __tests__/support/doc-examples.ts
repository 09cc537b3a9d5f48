import { Consumer } from './consumer';

/** Compiles and runs each page's code, given by the page's name, as one test file against the packed library. */
export function expectExamplesToPass(pages: [name: string, code: string][]): void {
  expect(pages).not.toEqual([]);
  const consumer = Consumer.withPackedLibrary();
  for (const name of [
    'mssql',
    '@types/mssql',
    'typeorm',
    'better-sqlite3',
    '@types/better-sqlite3',
    'decimal.js',
    'dayjs',
    '@nestjs/swagger',
    'zod',
    'valibot',
    '@valibot/to-json-schema',
    'fast-check',
  ])
    consumer.link(name);
  try {
    for (const [name, code] of pages) {
      // Jest refuses a file with no test, and most examples assert at the top level.
      consumer.write({ [`${name}.test.ts`]: `${code}\ntest(${JSON.stringify(name)}, () => {});` });
    }
    const { failures, passed } = consumer.jest();
    expect(failures.join('\n')).toBe('');
    expect(passed).toEqual(expect.arrayContaining(pages.map(([name]) => name)));
  } finally {
    consumer.remove();
  }
}
