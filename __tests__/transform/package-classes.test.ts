import { EntityGenerator, type TypeToken } from '../../src';
import { MODES } from '../support/modes';
import { describeTypes } from './support/project';

const packageOf = (name: string, types: string, code: string) => ({
  [`node_modules/${name}/package.json`]: `{ "name": "${name}", "main": "dist/index.js" }`,
  [`node_modules/${name}/dist/index.d.ts`]: types,
  [`node_modules/${name}/dist/index.js`]: code,
});

const descriptorOf = describeTypes(
  `import type { Json, NullMark } from 'orm';
   import type { Stored } from 'mongodb';`,
  ['{ meta: NullMark | Json; more?: NullMark | Json }', '{ mark: NullMark }', 'Stored'],
  {
    // As in Prisma, whose JsonNullClass is exported only as a type.
    ...packageOf(
      'orm',
      'export declare class NullMark { #private } export type Json = string | number | { [key: string]: Json };',
      '',
    ),
    ...packageOf(
      'mongodb',
      `export declare class MongoClient { constructor(url: string); appName: string; connect(): Promise<this> }
       export interface Stored { name: string; client: MongoClient }`,
      "exports.MongoClient = class MongoClient { constructor() { throw new Error('constructed'); } };",
    ),
  },
);
const tokenOf = (type: string) =>
  descriptorOf(type) as unknown as TypeToken<{
    meta: unknown;
    client: { appName: string; connect(): Promise<unknown> };
  }>;

describe('a class that its package exports only as a type', () => {
  const input = tokenOf('{ meta: NullMark | Json; more?: NullMark | Json }');

  test.each([false, true])('gives way to the other members of a union, with strict: %s', (strict) => {
    expect(EntityGenerator.create(input, {}, { strict })).toEqual({ meta: 'meta', more: 'more' });
    for (const [, options] of MODES)
      for (const { meta } of EntityGenerator.createMany(input, 20, {}, { ...options, strict }))
        expect(typeof meta).toMatch(/string|number|object/);
  });

  test('is still an error where nothing else will do', () => {
    expect(() => EntityGenerator.create(tokenOf('{ mark: NullMark }'))).toThrow(/the class behind NullMark/);
  });
});

test("under strict, a database driver's client has its members and is not constructed", async () => {
  const { client } = EntityGenerator.create(tokenOf('Stored'), {}, { strict: true });
  expect(client.appName).toBe('appName');
  await expect(client.connect()).resolves.toHaveProperty('appName');
});
