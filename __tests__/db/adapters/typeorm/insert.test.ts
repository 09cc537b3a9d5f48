import {
  BeforeInsert,
  Column,
  DataSource,
  Entity,
  ManyToOne,
  MoreThan,
  type Relation,
  OneToMany,
  PrimaryGeneratedColumn,
} from 'typeorm';
import { defineFactory, Generate } from '../../../../src';
import { insert, insertMany, seed } from '../../../../src/entries/typeorm';
import { DATA_SOURCES, DIALECTS, openDatabase } from '../../../support/databases';

jest.setTimeout(60_000);

@Entity()
class Blog {
  @PrimaryGeneratedColumn('uuid') id!: string;
  @Column({ unique: true, length: 8 }) name!: string;
  @Column({ default: true }) isOpen!: boolean;
}

@Entity()
class Post {
  @PrimaryGeneratedColumn() id!: number;
  @Column() title!: string;
  @Column({ unique: true }) slug!: string;
  @Column({ type: 'simple-array' }) tags!: string[];
  @Column({ type: 'varchar', nullable: true }) state: string | null = 'draft';
  @ManyToOne(() => Blog, { nullable: false }) blog!: Blog;
  @ManyToOne(() => Blog) movedFrom!: Promise<Blog | null>;
  @BeforeInsert() derive() {
    this.slug = this.title.toUpperCase();
  }
}

@Entity()
class Shelf {
  @PrimaryGeneratedColumn() id!: number;
  @OneToMany(() => Book, (book) => book.shelf) books!: Book[];
}

@Entity()
class Book {
  @PrimaryGeneratedColumn() id!: number;
  @ManyToOne(() => Shelf, (shelf) => shelf.books) shelf!: Shelf | null;
}

test('a stored child is not moved to a new parent, and the error names the relation', async () => {
  const db = await new DataSource({
    ...DATA_SOURCES.sqlite,
    entities: [Shelf, Book],
    synchronize: true,
  }).initialize();
  const book = await insert(db, Book);
  await expect(insert(db, Shelf, { books: [book] })).rejects.toThrow(/stored Book for Shelf\.books/);
  expect(await insert(db, Shelf, { books: [{ id: 7 }] })).toMatchObject({ books: [{ id: 7 }] });
  await db.destroy();
});

test('west of Greenwich, a date column gets the day that was generated', async () => {
  @Entity()
  class Visit {
    @PrimaryGeneratedColumn() id!: number;
    @Column('date') day!: Date;
  }
  const db = await new DataSource({
    ...DATA_SOURCES.sqlite,
    entities: [Visit],
    synchronize: true,
  }).initialize();
  // A test cannot change its own time zone.
  const local = jest.spyOn(Date.prototype, 'getDate').mockImplementation(function (this: Date) {
    return new Date(this.getTime() - 5 * 3_600_000).getUTCDate();
  });
  try {
    const now = new Date('2030-06-15T12:00:00Z');
    await insert(db, Visit, {}, { now });
    await seed(db, [[Visit, 1]], { now });
    expect(await db.query('select day from visit')).toEqual([{ day: '2030-06-15' }, { day: '2030-06-15' }]);
  } finally {
    local.mockRestore();
    await db.destroy();
  }
});

@Entity()
class Shop {
  @PrimaryGeneratedColumn('uuid') id!: string;
  @Column() bossId!: number;
  @ManyToOne(() => Clerk) boss!: Relation<Clerk>;
}

@Entity()
class Clerk {
  @PrimaryGeneratedColumn() id!: number;
  @Column({ default: 'new' }) rank!: string;
  @ManyToOne(() => Shop, { nullable: false }) shop!: Shop;
}

test.each(DIALECTS)('%s: entities in a required cycle are inserted and seeded', async (dialect) => {
  const fresh = async () => {
    await (await openDatabase(dialect)).close();
    return new DataSource({
      ...DATA_SOURCES[dialect],
      entities: [Shop, Clerk],
      synchronize: true,
    }).initialize();
  };
  const first = await fresh();
  const clerk = await insert(first, Clerk);
  expect(clerk).toMatchObject({ id: 1, rank: 'new', shop: { bossId: 1 } });
  expect(
    await first.manager.findBy(Shop, { id: clerk.shop.id, bossId: 1 }).finally(() => first.destroy()),
  ).toHaveLength(1);
  const second = await fresh();
  await seed(
    second,
    [
      [Clerk, 6],
      [Shop, 3],
    ],
    { values: 'random' },
  );
  expect(
    await second.manager.countBy(Shop, { boss: { id: MoreThan(0) } }).finally(() => second.destroy()),
  ).toBe(3);
});

const heard = jest.fn();
const drawn = jest.fn(() => 'code');

@Entity()
class Note {
  @PrimaryGeneratedColumn() id!: number;
  @Column() text!: string;
}

@Entity()
class Signal {
  @PrimaryGeneratedColumn() id!: number;
  @BeforeInsert() hear() {
    heard();
  }
}

@Entity()
class Voucher {
  @PrimaryGeneratedColumn() id!: number;
  @Column() @Generate(drawn) code!: string;
}

describe.each(DIALECTS)('after a change of schema on %s', (dialect) => {
  let source: DataSource;
  const change = () => source.query('CREATE TABLE other (id integer)');
  beforeEach(async () => {
    await (await openDatabase(dialect)).close();
    const entities = [Note, Signal, Voucher];
    source = await new DataSource({ ...DATA_SOURCES[dialect], entities, synchronize: true }).initialize();
    await insert(source, Note);
    jest.clearAllMocks();
  });
  afterEach(() => source.destroy());

  test('one row is written, with the next id and a value for a new column', async () => {
    await source.query('DELETE FROM note');
    await source.query('ALTER TABLE note ADD size integer CHECK (size IS NOT NULL AND size > 6)');
    await insert(source, Note);
    expect(await source.query('SELECT id, size FROM note')).toEqual([{ id: 2, size: 7 }]);
  });

  test('a CHECK that no row could meet is forgotten once it is gone', async () => {
    await source.query('DROP TABLE note');
    await source.query('CREATE TABLE note (id integer, text text NOT NULL CHECK (length(text) < 0))');
    await expect(insert(source, Note)).rejects.toThrow(/CHECK/);
    await source.query('DROP TABLE note');
    await source.synchronize();
    expect(await insert(source, Note)).toEqual({ id: 1, text: 'text' });
  });

  test('a listener runs once', async () => {
    await change();
    await insert(source, Signal);
    expect(heard).toHaveBeenCalledTimes(1);
  });

  test("a decorator's rule runs once", async () => {
    await change();
    await insert(source, Voucher);
    expect(drawn).toHaveBeenCalledTimes(1);
  });

  test("an override's rule runs once", async () => {
    await change();
    await insert(source, Note, { text: drawn });
    expect(drawn).toHaveBeenCalledTimes(1);
  });

  test("a factory's sequence skips nothing", async () => {
    const notes = defineFactory(Note, { rules: { text: ({ index }) => `note ${index}` } });
    await insert(source, notes);
    await change();
    expect((await insert(source, notes)).text).toBe('note 1');
  });
});

describe.each([...DIALECTS, 'another driver' as const])('%s', (name) => {
  const dialect = name === 'another driver' ? 'sqlite' : name;
  let source: DataSource;
  beforeEach(async () => {
    await (await openDatabase(dialect)).close();
    source = await new DataSource({
      ...DATA_SOURCES[dialect],
      entities: [Blog, Post],
      synchronize: true,
    }).initialize();
    // It stands for one that has no dialect of ours.
    if (name !== dialect) source.setOptions({ type: 'capacitor' });
  });
  afterEach(() => source.destroy());

  test('gives the entity as it is stored', async () => {
    const post = await insert(source, Post, { title: 'Hi', tags: ['a', 'b'] });
    expect(post).toMatchObject({
      id: 1,
      slug: 'HI',
      state: 'draft',
      tags: ['a', 'b'],
      blog: { isOpen: true },
    });
    expect(await source.manager.findOneByOrFail(Blog, { id: post.blog.id })).toEqual(post.blog);
    expect(await post.movedFrom).toBeNull();
  });

  test('finds other values where a listener derives a unique one', async () => {
    for (let made = 0; made < 3; made++) await insert(source, Post);
    expect([await source.manager.count(Post), await source.manager.count(Blog)]).toEqual([3, 3]);
  });

  test('takes calls at the same time', async () => {
    await Promise.all(Array.from({ length: 8 }, () => insertMany(source, Blog, 2)));
    expect(await source.manager.count(Blog)).toBe(16);
  });

  test('has seed beside it, where there is a dialect', async () => {
    const seeding = seed(
      source,
      [
        [Post, 20],
        [Blog, 3],
      ],
      { values: 'realistic', seed: 1 },
    );
    if (name !== dialect) return expect(seeding).rejects.toThrow(/insertMany/);
    await seeding;
    expect((await insert(source, Post)).id).toBe(21);
  });

  test.each([
    [() => insert({} as never, Post), /DataSource/],
    [() => insert(source, Date), /no entity Date/],
    [() => insert(source, 'Post' as never), /entity class/],
    [() => insert(source, Post, { titel: '' } as never), /titel[^]*title/],
    [() => insert(source, Post, { blog: 5 } as never), /Cannot use 5 for a row of Blog/],
    [() => insert(source, Post, {}, { reuse: 1 } as never), /reuse/],
    [() => insertMany(source, Post, 1.5), /1\.5/],
  ])('refuses bad input %#', async (call, message) => {
    await expect(call()).rejects.toThrow(message);
    expect(await source.manager.count(Blog)).toBe(0);
  });
});
