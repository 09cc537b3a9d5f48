import { Consumer } from './consumer';

type PageCode = [name: string, code: string];

/** Has the packed library, and every package that an example imports. */
export function exampleProject(): Consumer {
  const consumer = Consumer.withPackedLibrary();
  for (const name of [
    'mssql',
    '@types/mssql',
    'typeorm',
    'better-sqlite3',
    '@types/better-sqlite3',
    'drizzle-orm',
    'drizzle-kit',
    '@electric-sql/pglite',
    'pglite-prisma-adapter',
    'prisma',
    '@prisma/client',
    'vitest',
    'knex',
    'decimal.js',
    'dayjs',
    '@nestjs/common',
    '@nestjs/swagger',
    'zod',
    'valibot',
    '@valibot/to-json-schema',
    'fast-check',
    'mongoose',
    '@nestjs/mongoose',
    '@faker-js/faker',
  ])
    consumer.link(name);
  return consumer;
}

/** Compiles and runs each page's code, given by the page's name, as one test file against the packed library. */
export function expectExamplesToPass(pages: PageCode[]): void {
  const consumer = exampleProject();
  try {
    expectExamplesToPassIn(consumer, pages);
  } finally {
    consumer.remove();
  }
}

export function expectExamplesToPassIn(consumer: Consumer, pages: PageCode[]): void {
  expect(pages).not.toEqual([]);
  for (const [name, code] of pages) {
    // Jest refuses a file with no test, and most examples assert at the top level.
    consumer.write({ [`${name}.test.ts`]: `${code}\ntest(${JSON.stringify(name)}, () => {});` });
  }
  const { failures, passed } = consumer.jest(pages.map(([name]) => `${name}.test.ts`));
  expect(failures.join('\n')).toBe('');
  expect(passed).toEqual(expect.arrayContaining(pages.map(([name]) => name)));
}
