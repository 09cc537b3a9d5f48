import typescript6 from 'typescript';
import typescript5 from 'typescript-5.9';
import { generatePrisma, type PrismaVersion } from '../support/prisma';
import { Editor } from './editor';

const esm = (name: string) => `import('${name}', { with: { 'resolution-mode': 'import' } })`;

const HEAD = `
import { expectTypeOf } from 'expect-type';
import { defineFactory } from '../../src';
import { insertRow, insertRows, resetDatabase, seedDatabase, sumOf } from '../../src/entries/seed';
type Role = 'ADMIN' | 'MEMBER';
type User = { id: number; fullName: string; role: Role; settings: unknown };
type Post = { id: number; authorId: number; publishedAt: Date | null };
`;

const DRIZZLE_TABLES = `
const user = pg.pgTable('users', { id: pg.serial().primaryKey(), fullName: pg.text().notNull(),
  role: pg.text({ enum: ['ADMIN', 'MEMBER'] }).notNull(), settings: pg.jsonb() });
const post = pg.pgTable('all_posts', { id: pg.serial().primaryKey(), authorId: pg.integer().notNull(), publishedAt: pg.timestamp() });`;
const DRIZZLE_TX = 'declare const tx: Parameters<Parameters<typeof db.transaction>[0]>[0];';

const prisma = (version: PrismaVersion) => () => {
  const folder = generatePrisma(
    version,
    'postgres',
    `enum Role {\nADMIN\nMEMBER\n}
    model User {\nid Int @id\nfullName String\nrole Role\nsettings Json\nposts Post[]\n}
    model Post {\nid Int @id\nauthorId Int\npublishedAt DateTime?\nauthor User @relation(fields: [authorId], references: [id])\n}`,
  );
  return `import type { Prisma, PrismaClient } from ${JSON.stringify(`${folder}/client/${version === 6 ? 'index' : 'client'}`)};
    declare const db: PrismaClient, tx: Prisma.TransactionClient;`;
};
const kysely = (module: string) => () => `
  type Generated<T> = ${module}.Generated<T>;
  interface Db { user: Omit<User, 'id'> & { id: Generated<number> }; posts: Omit<Post, 'id'> & { id: Generated<number> } }
  declare const db: ${module}.Kysely<Db>, tx: ${module}.Transaction<Db>;`;

const BY_OBJECT = { users: 'user', posts: 'post', names: ['post', 'user'] };
const CLIENTS = [
  {
    name: 'Drizzle 0.45',
    ...BY_OBJECT,
    head: () => `import * as pg from 'drizzle-orm/pg-core'; import { relations } from 'drizzle-orm';
      import { drizzle } from 'drizzle-orm/node-postgres'; ${DRIZZLE_TABLES}
      const ofUser = relations(user, ({ many }) => ({ posts: many(post) }));
      const ofPost = relations(post, ({ one }) => ({ author: one(user, { fields: [post.authorId], references: [user.id] }) }));
      const db = drizzle('', { schema: { user, post, ofUser, ofPost } }); ${DRIZZLE_TX}`,
  },
  {
    name: 'Drizzle 1.0',
    ...BY_OBJECT,
    head: () => `declare const pg: typeof ${esm('drizzle-orm-1/pg-core')}, orm: typeof ${esm('drizzle-orm-1')};
      declare const driver: typeof ${esm('drizzle-orm-1/node-postgres')}; ${DRIZZLE_TABLES}
      const relations = orm.defineRelations({ user, post }, (r) => ({ user: { posts: r.many.post() },
        post: { author: r.one.user({ from: r.post.authorId, to: r.user.id }) } }));
      const db = driver.drizzle('', { relations }); ${DRIZZLE_TX}`,
  },
  { name: 'Prisma 7', users: "'user'", posts: "'post'", names: ['post', 'user'], head: prisma(7) },
  { name: 'Prisma 6', users: "'user'", posts: "'post'", names: ['post', 'user'], head: prisma(6) },
  {
    name: 'Kysely by require',
    users: "'user'",
    posts: "'posts'",
    names: ['posts', 'user'],
    head: kysely("import('kysely')"),
  },
  {
    name: 'Kysely by import',
    users: "'user'",
    posts: "'posts'",
    names: ['posts', 'user'],
    head: kysely(esm('kysely')),
  },
];

describe.each([
  ['6', typescript6],
  ['5.9', typescript5 as unknown as typeof typescript6],
])('TypeScript %s', (version, ts) => {
  const editor = new Editor(ts);

  describe.each(CLIENTS.filter((_, index) => version === '6' || index % 2 === 0))(
    '$name',
    ({ name, head: own, users, posts, names }) => {
      const head = () => HEAD + own();
      const [isDrizzle, hasRelations] = [name.startsWith('Drizzle'), !name.startsWith('Kysely')];

      test('results and rules are typed', () => {
        const snippets = [
          `insertRow(tx, ${posts}).then((row) => expectTypeOf(row).toEqualTypeOf<Post>())`,
          `insertRows(db, ${posts}, 2, { publishedAt: null }).then((rows) => expectTypeOf(rows).toEqualTypeOf<Post[]>())`,
          `insertRow(tx, ${users}, { role: 'ADMIN', posts: 2 }).then((row) => expectTypeOf(row.posts).toEqualTypeOf<Post[]>())`,
          `insertRow(tx, ${users}, { fullName: ({ index, entity }) => \`\${index.toFixed()} \${entity.role?.length}\`, posts: [{ id: 1 }] })
          .then((row) => expectTypeOf(row.posts[0]!.publishedAt).toEqualTypeOf<Date | null>())`,
          `insertRow(tx, ${users}, { settings: ({ index }) => ({ index: index.toFixed() }) })`,
          `insertRow(tx, ${users}).then((author) => insertRow(tx, ${posts}, { authorId: author }))`,
          `seedDatabase(tx, { user: 2 }, { overrides: { user: { id: sumOf('a', () => 1), fullName: ({ index }) => index.toFixed() } } });
          resetDatabase(db, { keep: ['user'] })`,
          ...(hasRelations
            ? [`insertRow(tx, ${users}).then((author) => insertRow(tx, ${posts}, { author }))`]
            : []),
          ...(isDrizzle
            ? [
                `insertRow(tx, defineFactory(user, { traits: { a: {} } }).with('a'), { posts: 1 }).then((row) => row.posts[0]!.authorId.toFixed())`,
              ]
            : []),
        ];
        expect([...editor.complaints(head(), snippets)].filter(([, found]) => found.length > 0)).toEqual([]);
      });

      test('a misspelt name or a wrong value does not compile', () => {
        const snippets = [
          `insertRow(tx, ${users}, { fulName: 'a' })`,
          `insertRow(tx, ${users}, { role: 'ADMIN', fulName: () => 'a' })`,
          `insertRows(tx, ${users}, 2, { role: 'OWNER' })`,
          `insertRow(tx, ${users}, { fullName: () => 5 })`,
          `insertRow(tx, ${users}, { posts: [{ publishdAt: null }] })`,
          `insertRow(tx, ${users}).then((row) => row.posts)`,
          'seedDatabase(db, { usr: 1 })',
          "seedDatabase(db, 1, { overrides: { user: { fulName: 'a' } } })",
          ...(isDrizzle ? [] : ["insertRow(tx, 'usr')"]),
          ...(hasRelations ? [`insertRow(tx, ${posts}, { author: { fulName: 'a' } })`] : []),
        ];
        const found = editor.complaints(head(), snippets);
        expect(snippets.filter((each) => found.get(each)!.length === 0)).toEqual([]);
        expect(found.get(snippets[0]!)![0]!.message).toContain("'fulName' does not exist");
      });

      test('the editor offers the names', () => {
        const snippets = [
          `insertRow(tx, ${users}, { ¦ })`,
          `insertRows(db, ${users}, 2, { role: 'ADMIN', posts: [{ ¦ }] })`,
          "insertRow(tx, '¦')",
        ];
        const [columns, nested, tables] = editor.completions(head(), snippets).values();
        expect(columns).toEqual(expect.arrayContaining(['fullName', 'id', 'posts', 'role', 'settings']));
        expect(nested).toEqual(expect.arrayContaining(['authorId', 'publishedAt']));
        expect(tables).toEqual(isDrizzle ? [] : names);
      });
    },
  );

  test('an untyped client still gives an untyped row', () => {
    const snippet = `insertRow(null as any, null as any, { any: 1 }).then((row) => expectTypeOf(row).toEqualTypeOf<Record<string, unknown>>())`;
    expect(editor.complaints(HEAD, [snippet]).get(snippet)).toEqual([]);
  });
});
