// Entities and tables that fit together less neatly than `synchronize` would have them.
import { IsIn } from 'class-validator';
import {
  Check,
  ChildEntity,
  Column,
  DataSource,
  type DataSourceOptions,
  Entity,
  EntitySchema,
  JoinColumn,
  JoinTable,
  ManyToMany,
  ManyToOne,
  OneToMany,
  PrimaryColumn,
  PrimaryGeneratedColumn,
  RelationId,
  TableInheritance,
  Unique,
} from 'typeorm';
import { exact, typeRule } from '../../../../src';
import { insert, insertMany, seed } from '../../../../src/entries/typeorm';
import {
  DATA_SOURCES,
  DIALECTS,
  type DialectName,
  inDialect,
  openDatabase,
} from '../../../support/databases';

jest.setTimeout(60_000);

const MODES = ['named', 'random', 'realistic'] as const;

@Entity()
class Tag {
  @PrimaryGeneratedColumn() id!: number;
  @Column() name!: string;
}

let source: DataSource;
afterEach(() => source.destroy());

/** The statements run after `synchronize`, as a migration would. */
async function open(dialect: DialectName, entities: DataSourceOptions['entities'], ...statements: string[]) {
  await (await openDatabase(dialect)).close();
  source = await new DataSource({ ...DATA_SOURCES[dialect], entities, synchronize: true }).initialize();
  for (const sql of statements) await source.query(inDialect(dialect, sql));
}

describe.each(DIALECTS)('%s', (dialect) => {
  const column = async (name: string, table: string) => {
    const rows: { v: unknown }[] = await source.query(
      inDialect(dialect, `SELECT "${name}" AS v FROM "${table}" ORDER BY 1`),
    );
    return rows.map(({ v }) => v);
  };

  test('a junction table that has no foreign keys is linked', async () => {
    @Entity()
    class Post {
      @PrimaryGeneratedColumn() id!: number;
      @ManyToMany(() => Tag) @JoinTable({ name: 'links' }) tags!: Tag[];
    }
    await open(
      dialect,
      [Tag, Post],
      'DROP TABLE links',
      'CREATE TABLE links ("postId" integer, "tagId" integer)',
    );
    await seed(source, [
      [Tag, 2],
      [Post, 2],
    ]);
    await insert(source, Post, { tags: [{}] });
    expect([await column('postId', 'links'), await column('tagId', 'links')]).toEqual([
      [1, 2, 3],
      [1, 2, 3],
    ]);
  });

  test('a parent gets a value in the nullable column that its child refers to', async () => {
    @Entity()
    class Country {
      @PrimaryGeneratedColumn() id!: number;
      @Column({ type: 'varchar', length: 8, unique: true, nullable: true }) code!: string | null;
    }
    @Entity()
    class City {
      @PrimaryGeneratedColumn() id!: number;
      @ManyToOne(() => Country, { nullable: false })
      @JoinColumn({ name: 'code', referencedColumnName: 'code' })
      country!: Country;
    }
    await open(dialect, [Country, City]);
    await insert(source, City);
    await insert(source, City, { country: {} });
    expect(await column('code', 'city')).toEqual(await column('code', 'country'));
    expect((await insert(source, Country)).code).toBeNull();
  });

  test('a stored parent is used where its table can hold no more', async () => {
    @Entity()
    class Grade {
      @PrimaryColumn() @IsIn(['junior', 'senior']) name!: string;
    }
    @Entity()
    class Clerk {
      @PrimaryGeneratedColumn() id!: number;
      @ManyToOne(() => Grade, { nullable: false }) grade!: Grade;
    }
    await open(dialect, [Grade, Clerk], "INSERT INTO grade VALUES ('junior'), ('senior')");
    expect((await insert(source, Clerk)).grade).toEqual({ name: 'junior' });
    await expect(insert(source, Grade)).rejects.toThrow('name must be unique');
  });

  test('a batch gets another parent once the shared one has every combination', async () => {
    @Entity()
    @Unique(['tag', 'kind'])
    class Mark {
      @PrimaryGeneratedColumn() id!: number;
      @ManyToOne(() => Tag, { nullable: false }) tag!: Tag;
      @Column({ type: 'simple-enum', enum: ['a', 'b'] }) kind!: string;
    }
    await open(dialect, [Tag, Mark]);
    const marks = await insertMany(source, Mark, 3);
    expect(marks.map(({ tag }) => tag.id)).toEqual([1, 1, 2]);
    await expect(insertMany(source, Mark, 3, { tag: await insert(source, Tag) })).rejects.toThrow(
      'must be unique',
    );
  });

  test('only the parent that a CHECK allows is made', async () => {
    @Entity()
    class Shelf {
      @PrimaryGeneratedColumn() id!: number;
    }
    @Entity()
    @Check('(tag IS NULL) <> (shelf IS NULL)')
    class Label {
      @PrimaryGeneratedColumn() id!: number;
      @Column() kind!: string;
      @ManyToOne(() => Tag) @JoinColumn({ name: 'tag' }) tag!: Tag | null;
      @ManyToOne(() => Shelf) @JoinColumn({ name: 'shelf' }) shelf!: Shelf | null;
    }
    await open(
      dialect,
      [Tag, Shelf, Label],
      // SQLite can only add a CHECK with a column, and MySQL lets a column's CHECK read no other.
      `ALTER TABLE label ADD ${dialect === 'sqlite' ? 'n integer' : ''} CHECK ((kind = 'shelf') = (shelf IS NOT NULL))`,
    );
    expect(await insert(source, Label, { kind: 'shelf' })).toMatchObject({ tag: null, shelf: { id: 1 } });
    expect(await source.manager.count(Tag)).toBe(0);
  });

  test('ids go on after rows that were stored with ids of their own', async () => {
    const rows = [1, 2, 3, 4, 5, 6].map((id) => `(${id}, 'fixture')`);
    await open(dialect, [Tag], `INSERT INTO tag VALUES ${rows.join()}`);
    expect(await insert(source, Tag)).toEqual({ id: 7, name: 'name' });
  });

  test("a child entity's own columns are filled, though the shared table lets them be null", async () => {
    @Entity()
    @TableInheritance({ column: { name: 'kind', type: 'varchar' } })
    class Item {
      @PrimaryGeneratedColumn() id!: number;
    }
    @ChildEntity()
    class Photo extends Item {
      @Column() size!: number;
      @Column({ type: 'varchar', nullable: true }) caption!: string | null;
    }
    await open(dialect, [Item, Photo]);
    await insert(source, Item);
    expect(await insert(source, Photo)).toMatchObject({ size: 2, caption: null });
    expect(new Set(await column('size', 'item'))).toEqual(new Set([2, null]));
  });

  describe('one tenant is shared', () => {
    @Entity()
    class Tenant {
      @PrimaryGeneratedColumn() id!: number;
      @Column() name!: string;
    }
    @Entity()
    class Member {
      @PrimaryGeneratedColumn() id!: number;
      @Column() tenantId!: number;
      @ManyToOne(() => Tenant, { nullable: false }) tenant!: Tenant;
    }
    @Entity()
    class Task {
      @PrimaryGeneratedColumn() id!: number;
      @ManyToOne(() => Tenant, { nullable: false }) tenant!: Tenant;
      @ManyToOne(() => Member, { nullable: false }) author!: Member;
      @ManyToOne(() => Member, { nullable: false }) assignee!: Member;
    }
    beforeEach(() => open(dialect, [Tenant, Member, Task]));
    const tenant = { name: 'Acme' };

    test.each([
      { tenant, author: {} },
      { author: { tenant }, assignee: {} },
      { author: {}, assignee: { tenant } },
      { author: { tenantId: 1, tenant: { ...tenant, id: 1 } } },
    ])('given %j', async (overrides) => {
      await insert(source, Task, overrides);
      expect(await column('name', 'tenant')).toEqual(['Acme']);
    });

    test('given a stored parent beside partial values', async () => {
      await insert(source, Task, { author: await insert(source, Member), assignee: {} });
      expect(await source.manager.count(Tenant)).toBe(1);
    });

    test('given only the id of a stored one', async () => {
      const { id } = await insert(source, Tenant);
      const tasks = await insertMany(source, Task, 2, { author: { tenantId: id }, assignee: {} });
      expect(tasks.map((task) => [task.tenant.id, task.assignee.tenantId])).toEqual([
        [id, id],
        [id, id],
      ]);
      expect(await source.manager.count(Tenant)).toBe(1);
    });

    test('and an id still leaves its own relation unloaded', async () => {
      const { id } = await insert(source, Tenant);
      expect(await insertMany(source, Member, 2, { tenantId: id })).toEqual([
        { id: 1, tenantId: id },
        { id: 2, tenantId: id },
      ]);
    });

    test('given a typeRule with a stored instance', async () => {
      const [, second] = await insertMany(source, Tenant, 2);
      const typeRules = [typeRule(Tenant, second!)];
      await insert(source, Member, {}, { typeRules });
      await seed(source, [[Member, 3]], { typeRules });
      expect(await column('tenantId', 'member')).toEqual([2, 2, 2, 2]);
    });

    test('but not an instance from a typeRule that is not stored', async () => {
      await insert(source, Tenant);
      const typeRules = [typeRule(Tenant, Object.assign(new Tenant(), { id: 9, name: 'Acme' }))];
      await seed(source, [[Member, 2]], { typeRules });
      expect(await column('tenantId', 'member')).toEqual([1, 1]);
    });
  });

  describe('a lazy relation', () => {
    @Entity()
    class Owner {
      @PrimaryGeneratedColumn() id!: number;
      @OneToMany(() => Pet, (pet) => pet.owner, { lazy: true }) pets!: Promise<Pet[]>;
    }
    @Entity()
    class Pet {
      @PrimaryGeneratedColumn() id!: number;
      @ManyToOne(() => Owner, (owner) => owner.pets, { nullable: false, lazy: true }) owner!: Promise<Owner>;
    }
    let owner: Promise<Owner>;
    beforeEach(async () => {
      await open(dialect, [Owner, Pet]);
      owner = Promise.resolve((await insertMany(source, Owner, 2))[1]!);
    });

    test('takes a promise of a parent', async () => {
      for (const given of [owner, exact(owner), () => owner]) await insert(source, Pet, { owner: given });
      await seed(source, [[Pet, 2]], { typeRules: [typeRule(Pet, { owner })] });
      expect(await column('ownerId', 'pet')).toEqual([2, 2, 2, 2, 2]);
      expect(await source.manager.count(Owner)).toBe(2);
    });

    test('takes a promise of children', async () => {
      await insert(source, Owner, { pets: Promise.resolve([new Pet(), new Pet()]) });
      expect(await column('ownerId', 'pet')).toEqual([3, 3]);
    });

    test('takes a rule in seed', async () => {
      await seed(source, [[Pet, 2]], { typeRules: [typeRule(Pet, { owner: () => owner })] });
      expect(await column('ownerId', 'pet')).toEqual([2, 2]);
    });
  });

  test('a @RelationId is returned, and names the parent when it is given', async () => {
    @Entity()
    class Pin {
      @PrimaryGeneratedColumn() id!: number;
      @ManyToOne(() => Tag, { nullable: false }) @JoinColumn({ name: 'tag' }) tag!: Tag;
      @RelationId((pin: Pin) => pin.tag) tagId!: number;
    }
    await open(dialect, [Tag, Pin]);
    await insert(source, Tag);
    expect((await insert(source, Pin)).tagId).toBe(2);
    await insert(source, Pin, { tagId: 2 });
    await seed(source, [[Pin, 2]], { typeRules: [typeRule(Pin, { tagId: 2 })] });
    expect(await column('tag', 'pin')).toEqual([2, 2, 2, 2]);
    expect(await source.manager.count(Tag)).toBe(2);
  });

  test('a parent that is named by a @RelationId is shared with other new parents', async () => {
    @Entity()
    class Clip {
      @PrimaryGeneratedColumn() id!: number;
      @ManyToOne(() => Tag, { nullable: false }) tag!: Tag;
      @RelationId((clip: Clip) => clip.tag) tagId!: number;
    }
    @Entity()
    class Pair {
      @PrimaryGeneratedColumn() id!: number;
      @ManyToOne(() => Clip, { nullable: false }) first!: Clip;
      @ManyToOne(() => Clip, { nullable: false }) second!: Clip;
    }
    await open(dialect, [Tag, Clip, Pair]);
    const { id } = await insert(source, Tag);
    await insert(source, Pair, { first: { tagId: id }, second: {} });
    await insert(source, Pair, { first: {}, second: { tagId: id } });
    expect(await source.manager.count(Tag)).toBe(1);
  });

  test('a loaded row of an EntitySchema is reused, unless another has the same shape', async () => {
    const id = { type: Number, primary: true, generated: true } as const;
    const named = (name: string, text: string) =>
      new EntitySchema<Record<string, unknown>>({ name, columns: { id, [text]: { type: String } } });
    const [team, red, blue] = [named('Team', 'title'), named('Red', 'name'), named('Blue', 'name')];
    const player = new EntitySchema<{ id: number; team: object }>({
      name: 'Player',
      columns: { id },
      relations: { team: { type: 'many-to-one', target: 'Team', nullable: false } },
    });
    await open(dialect, [team, red, blue, player]);
    const reusing = async (entity: typeof team) => {
      await insert(source, entity);
      return insert(source, player, {}, { reuse: await source.manager.find(entity) });
    };
    expect((await reusing(team)).team).toEqual({ id: 1, title: 'title' });
    await expect(reusing(red)).rejects.toThrow(
      /Red and Blue both have rows of that shape.*in the overrides/s,
    );
  });

  describe('the error says what to do', () => {
    test.each([
      ['DROP TABLE tag', 'Create the table tag for Tag'],
      ['ALTER TABLE tag DROP COLUMN name', 'Run the migration that adds name to the table tag'],
    ])('after %s', async (change, fix) => {
      await open(dialect, [Tag], change);
      await expect(insert(source, Tag)).rejects.toThrow(fix);
      await expect(seed(source, [[Tag, 1]])).rejects.toThrow(fix);
    });

    test('when a given parent is gone', async () => {
      @Entity()
      class Note {
        @PrimaryGeneratedColumn() id!: number;
        @ManyToOne(() => Tag) tag!: Tag;
      }
      await open(dialect, [Tag, Note]);
      const tag = await insert(source, Tag);
      await source.manager.delete(Tag, tag.id);
      await expect(insert(source, Note, { tag })).rejects.toThrow('that you gave is still stored');
    });

    test('when a transformer refuses the generated value', async () => {
      const transformer = {
        to: (point: { x: number }) => point.x.toFixed(),
        from: (x: string) => ({ x: Number(x) }),
      };
      @Entity()
      class Place {
        @PrimaryGeneratedColumn() id!: number;
        @Column({ type: 'text', transformer }) point!: { x: number };
      }
      await open(dialect, [Place]);
      await expect(insert(source, Place)).rejects.toMatchObject({
        code: 'SEED_FAILED',
        path: 'Place.point',
        message: expect.stringMatching(/its transformer threw.*in the overrides/s),
      });
      expect(await insert(source, Place, { point: { x: 3 } })).toEqual({ id: 1, point: { x: 3 } });
    });

    test('when children are given for a relation with no other side', async () => {
      @Entity()
      class Box {
        @PrimaryGeneratedColumn() id!: number;
        @OneToMany(() => Tag, 'id') tags!: Tag[];
      }
      await open(dialect, [Tag, Box]);
      await expect(insert(source, Box, { tags: [{}] })).rejects.toThrow(
        'no relation of Tag refers back to it',
      );
    });
  });
});

(DIALECTS.includes('postgres') ? describe : describe.skip)('postgres', () => {
  test.each([
    ...'money timetz interval cidr jsonb tsrange tstzrange tsvector simple-json text[] int[]'.split(' '),
  ])('a unique %s column, which is read back in another form, is filled again and again', async (type) => {
    @Entity()
    class Sample {
      @PrimaryGeneratedColumn() id!: number;
      @Column({ type: type.replace('[]', '') as 'text', array: type.endsWith('[]'), unique: true })
      value!: unknown;
    }
    await open('postgres', [Sample]);
    for (const values of [...MODES, 'named'] as const) {
      await seed(source, [[Sample, 3]], { values, seed: 1 });
      await insertMany(source, Sample, 2, {}, { values, seed: 1 });
    }
    expect(await source.manager.find(Sample)).toHaveLength(20);
  });
});
