import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { prismaSchemaAt } from '../../../src/db/adapters/prisma/find-schema';
import { modelTables } from '../../../src/db/adapters/prisma/models';
import { parsePrismaSchema } from '../../../src/db/adapters/prisma/parse-schema';

const root = mkdtempSync(join(tmpdir(), 'entity-generator-prisma-'));
afterAll(() => rmSync(root, { recursive: true }));
let projects = 0;

function modelsFoundIn(files: Record<string, string>, from = '.') {
  const folder = join(root, String(projects++));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  jest.spyOn(process, 'cwd').mockReturnValue(join(folder, from));
  return prismaSchemaAt(undefined).blocks.map(({ name }) => name);
}

const [WANTED, USUAL] = ['model Wanted {\n}', { 'prisma/schema.prisma': 'model Usual {\n}' }];

test.each<[string, Record<string, string>]>([
  ['its usual place', { 'prisma/schema.prisma': WANTED }],
  ['the root', { 'schema.prisma': WANTED, ...USUAL }],
  [
    'package.json',
    { 'package.json': '{ "prisma": { "schema": "db/a.prisma" } }', 'db/a.prisma': WANTED, ...USUAL },
  ],
  [
    'a config',
    {
      'prisma.config.ts': "// schema: 'old'\nexport default defineConfig({ schema: 'db/a.prisma' })",
      'db/a.prisma': WANTED,
      ...USUAL,
    },
  ],
  [
    'a config that joins a path',
    {
      '.config/prisma.mjs': 'export default { schema: path.join(dirname(here), "..",\n "db"), other: "x" }',
      'db/deep/a.prisma': WANTED,
      ...USUAL,
    },
  ],
  [
    'a config that names none',
    { 'prisma.config.ts': "export default { migrations: { path: 'm' } }", 'prisma/schema.prisma': WANTED },
  ],
])('a schema is found through %s', (_, files) => {
  expect(modelsFoundIn(files)).toEqual(['Wanted']);
  expect(modelsFoundIn(files, 'packages/app')).toEqual(['Wanted']);
});

test('a folder of files is one schema, and a fault names its file and line', () => {
  const files = { 'prisma/schema/b.prisma': 'model B {\n}', 'prisma/schema/more/c.prisma': 'enum C {\nX\n}' };
  expect(modelsFoundIn(files)).toEqual(['B', 'C']);
  expect(() => modelsFoundIn({ 'schema.prisma': 'model A {\n id Int @\n}' })).toThrow(
    /schema.prisma: line 2 .*prisma validate/s,
  );
});

test('comments, line ends and named arguments do not change what a model says', () => {
  const text = `\uFEFF/* model Old { */
    model User { // of the "app"
      /// The key.
      id    Int    @id @map(name: "user_id")
      site  String @default("https://a.example/}\\"") @db.VarChar(
        40
      )
      gone  Int    @ignore
      @@index([id(sort: Desc), site(ops: raw("gin"))], map: "i")
      @@map("users")
      @@schema("auth")
    }
    model Hidden {
      id Int
      @@ignore
    }`.replaceAll('\n', '\r\n');
  expect(modelTables(parsePrismaSchema(text), undefined)).toMatchObject([
    {
      name: 'user',
      schema: 'auth',
      tableName: 'users',
      columns: [
        { name: 'user_id', property: 'id' },
        { name: 'site', default: 'https://a.example/}"' },
      ],
    },
  ]);
});

test('any text is read, or refused with a line', () => {
  const token = fc.constantFrom(
    ...'model enum A id Int { } ( ) [ ] @ @@ , : = ? " "a" 1 // /* relation default \n'.split(' '),
  );
  const outcome = (text: string) => {
    try {
      return modelTables(parsePrismaSchema(text), undefined) && 'read';
    } catch (error) {
      return (error as Error).message;
    }
  };
  fc.assert(
    fc.property(fc.array(token, { maxLength: 25 }), (tokens) => {
      for (const text of [tokens.join(' '), `model A {\n${tokens.join(' ')}\n}`])
        expect(outcome(text)).toMatch(/^(read$|line \d+ )/);
    }),
    { seed: 1, numRuns: 500 },
  );
});
