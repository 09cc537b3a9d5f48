import { insertRow, insertRows, resetDatabase, seedDatabase } from '../../../src/entries/seed';
import { newFile } from '../../support/connections';
import { type DialectName, onlyOn, openDatabase } from '../../support/databases';
import { connectPrisma, generatePrisma, type PrismaVersion } from '../../support/prisma';

/* eslint-disable @typescript-eslint/no-explicit-any -- these clients exist only at run time */

jest.setTimeout(120_000);

const insert = insertRow as (...args: unknown[]) => Promise<any>;
const opened: any[] = [];
afterEach(() => Promise.all(opened.splice(0).map((each) => each.$disconnect())));

async function open(
  version: PrismaVersion,
  dialect: DialectName,
  sql: string,
  models: string,
  options?: object,
) {
  await (await openDatabase(dialect, sql)).close();
  const folder = generatePrisma(version, dialect, models, 'relationMode = "prisma"');
  const connected = connectPrisma(version, dialect, folder, newFile(), options);
  opened.push(connected.prisma);
  return { ...connected, folder };
}

const BLOG = `
model Post {
  id      String  @id @default(uuid(7))
  slug    String  @unique @default(nanoid(12))
  short   String  @default(cuid(2))
  sorted  String  @default(ulid())
  random  String  @default(uuid())
  opensAt DateTime @db.Time(3)
  extra   Json?
  labels  String[]
  search  Unsupported("tsvector")?
  tags    Tag[]
  cover   Cover?
}
model Tag {
  id        Int    @id @default(autoincrement())
  posts     Post[]
  wider     Tag[]  @relation("Nesting")
  narrower  Tag[]  @relation("Nesting")
}
model Cover {
  postId String @id
  post   Post   @relation(fields: [postId], references: [id])
}`;
const BLOG_TABLES = `
  CREATE TABLE "Post" (id text PRIMARY KEY, slug text NOT NULL UNIQUE, short text NOT NULL, sorted text NOT NULL,
    random text NOT NULL, "opensAt" time(3) NOT NULL, extra jsonb, labels text[], search tsvector);
  CREATE TABLE "Tag" (id serial PRIMARY KEY);
  CREATE TABLE "Cover" ("postId" text PRIMARY KEY);
  CREATE TABLE "_PostToTag" ("A" text NOT NULL, "B" int NOT NULL, PRIMARY KEY ("A", "B"));
  CREATE TABLE "_Nesting" ("A" int NOT NULL, "B" int NOT NULL, PRIMARY KEY ("A", "B"))`;

onlyOn('postgres')('on postgres', () => {
  describe.each([7, 6] as const)('Prisma %i', (version) => {
    const blog = (options?: object, sql = BLOG_TABLES) => open(version, 'postgres', sql, BLOG, options);

    test("ids have the forms of Prisma's own, and repeat for a seed", async () => {
      const { prisma } = await blog();
      const forms = {
        id: /^[\da-f]{8}-[\da-f]{4}-7[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/,
        slug: /^[\w-]{12}$/,
        short: /^[a-z][\da-z]{23}$/,
        sorted: /^0[\dA-HJKMNP-TV-Z]{25}$/,
        random: /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/,
      };
      const seeded = async () => {
        await resetDatabase(prisma);
        await seedDatabase(prisma, { post: 1 }, { values: 'realistic', seed: 3 });
        return prisma.post.findFirst();
      };
      const rows = [
        await prisma.post.create({ data: { opensAt: new Date() } }),
        await insert(prisma, 'post'),
        await seeded(),
      ];
      for (const row of rows)
        for (const [name, form] of Object.entries(forms)) expect(row[name]).toMatch(form);
      expect(await seeded()).toEqual(rows[2]);
    });

    test('many-to-many and one-to-one relations are stored as Prisma follows them', async () => {
      const { prisma } = await blog();
      const tag = await insert(prisma, 'tag', { wider: 1, narrower: 2 });
      expect(
        await prisma.tag.findUnique({ where: { id: tag.id }, include: { wider: true, narrower: true } }),
      ).toEqual(tag);
      const post = await insert(prisma, 'post', { tags: [tag.wider[0], {}], cover: {} });
      expect(
        await prisma.post.findFirst({ include: { tags: { orderBy: { id: 'asc' } }, cover: true } }),
      ).toEqual(post);
      await seedDatabase(prisma, 5);
      const links = await prisma.post.findMany({
        select: { _count: { select: { tags: true } }, cover: true },
      });
      expect(links.reduce((sum: number, each: any) => sum + each._count.tags, 0)).toBe(7);
      expect(links.filter((each: any) => each.cover)).toHaveLength(await prisma.cover.count());
    });

    test("Prisma's own values are taken, and its extensions shape the result", async () => {
      const { prisma, Prisma } = await blog();
      const given = { opensAt: new Date('1970-01-01T09:30:00Z'), labels: ['a,"b'] };
      expect(await insert(prisma, 'post', { ...given, extra: Prisma.JsonNull })).toMatchObject(given);
      await insert(prisma, 'post', { extra: Prisma.DbNull });
      for (const equals of [Prisma.JsonNull, Prisma.DbNull])
        expect(await prisma.post.count({ where: { extra: { equals } } })).toBe(1);
      const extended = prisma.$extends({
        result: { tag: { label: { needs: { id: true }, compute: ({ id }: any) => `#${id}` } } },
      });
      expect(await extended.$transaction((tx: any) => insert(tx, 'tag'))).toEqual({ id: 1, label: '#1' });
    });

    test("rows go to the schema that the client's adapter names", async () => {
      const twice = `${BLOG_TABLES}; CREATE SCHEMA worker; SET search_path = worker; ${BLOG_TABLES}`;
      const { prisma } = await blog({ schema: 'worker' }, twice);
      await prisma.$transaction((tx: any) => insert(tx, 'post', { tags: 1 }).then(() => insert(tx, 'cover')));
      expect([await prisma.post.count(), await prisma.tag.count()]).toEqual([2, 1]);
      expect(await prisma.$queryRawUnsafe('SELECT id FROM public."Post"')).toEqual([]);
    });

    test("a schema is named where it is not found, and another client's is refused", async () => {
      const { prisma, folder } = await blog();
      jest.spyOn(process, 'cwd').mockReturnValue('/');
      await expect(insert(prisma, 'tag')).rejects.toThrow(/Cannot find the Prisma schema.*prismaSchema/s);
      const prismaSchema = `${folder}/prisma`;
      await seedDatabase(prisma, { tag: 1 }, { prismaSchema });
      await resetDatabase(prisma, { prismaSchema });
      expect(await insert(prisma, 'tag', {}, { prismaSchema })).toEqual({ id: 1 });
      const other = await open(version, 'postgres', '', '');
      await expect(insert(other.prisma, 'tag', {}, { prismaSchema })).rejects.toThrow('lacks its model Post');
    });
  });
});

onlyOn('mysql')('on mysql', () => {
  test('a transaction that can set no savepoint works, and says so when rows are left in it', async () => {
    const table = 'CREATE TABLE t (id SERIAL KEY, n INT NOT NULL CHECK (n > 0))';
    const { prisma } = await open(7, 'mysql', table, 'model t {\nid Int @id\nn Int\n}');
    await prisma.$transaction(async (own: any) => {
      const tx = { t: own.t, $queryRawUnsafe: (...args: unknown[]) => own.$queryRawUnsafe(...args) } as any;
      await insert(tx, 't');
      await expect(insert(tx, 't', { n: 0 })).rejects.toThrow('Nothing was written');
      await expect(insertRows(tx, 't', 2, { n: ({ index }) => 1 - index })).rejects.toThrow(
        /^(?!.*Nothing was).*Roll your transaction back/s,
      );
      expect(await own.t.count()).toBe(2);
    });
  });
});
