import { Equals } from 'class-validator';
import {
  Check,
  ChildEntity,
  Column,
  Entity,
  ForeignKey,
  Generated,
  Index,
  JoinColumn,
  ManyToOne,
  PrimaryColumn,
  PrimaryGeneratedColumn,
  TableInheritance,
} from 'typeorm';
import { EntityGenerator } from '../../../../src';
import { FakeDatabase } from '../../../../src/entries/database';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const STRICT = { strict: true };

abstract class Row {
  @PrimaryGeneratedColumn() id!: number;
}

describe('columns', () => {
  test("the base class's column wins, and a shorter one is met too", () => {
    class Base extends Row {
      @Column({ length: 3 }) title!: string;
      @Column({ length: 200 }) summary!: string;
    }
    @Entity()
    class Memo extends Base {
      @Column({ length: 200 }) declare title: string;
      @Column({ length: 4 }) declare summary: string;
    }
    expect(EntityGenerator.create(Memo)).toMatchObject({ title: 'tit', summary: 'summ' });
  });

  test('a generated uuid is one, and so is a join column that refers to one', () => {
    @Entity()
    class Shop {
      @PrimaryGeneratedColumn('uuid') id!: string;
    }
    @Entity()
    class Voucher extends Row {
      @Column() @Generated('uuid') token!: string;
      @Column() shopId!: string;
      @ManyToOne(() => Shop) shop!: Shop;
    }
    const { token, shopId } = EntityGenerator.create(Voucher, { shop: undefined });
    expect([token, shopId]).toEqual([expect.stringMatching(UUID), expect.stringMatching(UUID)]);
  });

  test('ranges, paths and pairs are not taken for dates or JSON', () => {
    @Entity()
    class Stay extends Row {
      @Column('daterange') nights!: string;
      @Column('jsonpath') path!: string;
      @Column('hstore') pairs!: string;
      @Column('daterange', { nullable: true }) extra!: string | null;
    }
    expect(EntityGenerator.create(Stay)).toMatchObject({
      nights: expect.stringMatching(/^\[2026-\d\d-\d\d,2026-\d\d-\d\d\)$/),
      path: expect.stringMatching(/^\$\./),
      pairs: expect.stringContaining('=>'),
      extra: null,
    });
  });

  test('relations that share a join column agree on it', () => {
    @Entity()
    class Club extends Row {}
    @Entity()
    class Member {
      @PrimaryColumn() clubId!: number;
      @PrimaryColumn() no!: number;
      @ManyToOne(() => Club) club!: Club;
    }
    const by = (name: string) => [
      { name: 'clubId', referencedColumnName: 'clubId' },
      { name, referencedColumnName: 'no' },
    ];
    @Entity()
    class Match extends Row {
      @Column() clubId!: number;
      @ManyToOne(() => Member) @JoinColumn(by('homeNo')) home!: Member;
      @ManyToOne(() => Member) @JoinColumn(by('awayNo')) away!: Member;
    }
    const { clubId, home, away } = EntityGenerator.create(Match);
    expect([home.clubId, away.clubId, home.club.id, away.club.id]).toEqual([clubId, clubId, clubId, clubId]);
  });
});

describe('a shared table', () => {
  @Entity()
  @TableInheritance({ column: { type: 'varchar', name: 'kind' } })
  class Vessel extends Row {
    @Column() kind!: string;
  }
  @ChildEntity('canoe')
  class Canoe extends Vessel {}
  @Entity()
  class Trip extends Row {
    @ManyToOne(() => Vessel, { nullable: false }) vessel!: Vessel;
  }

  test('fixes the discriminator', () => expect(EntityGenerator.create(Canoe).kind).toBe('canoe'));

  test("lets a foreign key refer to a child's row in the fake database", () => {
    const { canoes, trips } = FakeDatabase.create({ vessels: Vessel, canoes: Canoe, trips: Trip }).tables;
    const canoe = canoes.create();
    expect(trips.add({ vessel: canoe }).vessel).toEqual({ id: canoe.id });
    expect(() => canoes.clear()).toThrow(/would be left/);
  });
});

describe('@Check', () => {
  class Span {
    @Column() from!: number;
  }
  @Entity()
  class Hall extends Row {}
  @Entity()
  @Check('"age" >= 18 AND sold_count <= "seats" - 10')
  @Check(`"code" LIKE 'S-%' AND ("hallId" IS NULL) <> ("street" IS NULL) AND "spanFrom" > 500`)
  class Show extends Row {
    @Column() age!: number;
    @Column() seats!: number;
    @Column({ name: 'sold_count' }) sold!: number;
    @Column({ unique: true }) code!: string;
    @Column({ type: 'varchar', nullable: true }) street!: string | null;
    @ManyToOne(() => Hall) hall!: Hall | null;
    @Column(() => Span) span!: Span;
  }
  const isValid = ({ age, sold, seats, code, hall, street, span }: Show) =>
    age >= 18 &&
    sold <= seats - 10 &&
    code.startsWith('S-') &&
    (hall === null) !== (street === null) &&
    span.from > 500;

  test.each(['named', 'random', 'realistic'] as const)('binds %s values under strict', (values) => {
    const shows = EntityGenerator.createMany(Show, 40, {}, { ...STRICT, values, seed: 1 });
    expect([shows.filter(isValid).length, new Set(shows.map(({ code }) => code)).size]).toEqual([40, 40]);
  });

  test('adapts to an override, and changes nothing without strict', () => {
    const show = EntityGenerator.create(Show, { sold: 300 }, STRICT);
    expect([show.sold, isValid(show), EntityGenerator.create(Show).age]).toEqual([300, true, 2]);
  });

  test('is quoted if nothing meets it', () => {
    @Entity()
    @Check('"n" < 0 AND "n" > 0')
    class Never extends Row {
      @Column() n!: number;
    }
    expect(() => EntityGenerator.create(Never, {}, STRICT)).toThrow('CHECK ("n" < 0 AND "n" > 0)');
  });

  test('is enforced by a strict fake database alone', () => {
    const strict = FakeDatabase.create({ shows: Show, halls: Hall }, STRICT).tables.shows;
    const show = strict.create();
    expect(isValid(show)).toBe(true);
    expect(() => strict.add({ ...show, id: 2, code: 'S-new', age: 3 })).toThrow(
      expect.objectContaining({ code: 'CHECK_VIOLATION', rule: 'check' }),
    );
    expect(FakeDatabase.create({ shows: Show, halls: Hall }).tables.shows.create({ age: 3 }).age).toBe(3);
  });
});

describe('the fake database', () => {
  @Entity()
  class Port extends Row {}

  test('takes a partial unique index for what it is', () => {
    @Entity()
    @Index(['isDefault'], { unique: true, where: '"isDefault"' })
    class Theme extends Row {
      @Column({ default: false }) isDefault!: boolean;
    }
    for (const strict of [false, true]) {
      const db = FakeDatabase.create({ themes: Theme }, { strict });
      db.seed({ themes: 5 });
      expect(db.tables.themes.count()).toBe(5);
    }
    const { themes } = FakeDatabase.create({ themes: Theme }, STRICT).tables;
    for (const isDefault of [false, false, true]) themes.add({ isDefault });
    expect(() => themes.add({ isDefault: true })).toThrow(
      expect.objectContaining({ code: 'UNIQUE_VIOLATION' }),
    );
  });

  test("enforces a class's @ForeignKey under strict", () => {
    @Entity()
    @ForeignKey(() => Port, ['portId'], ['id'])
    class Crane extends Row {
      @Column() portId!: number;
    }
    const { cranes } = FakeDatabase.create({ ports: Port, cranes: Crane }, STRICT).tables;
    expect(() => cranes.add({ portId: 9 })).toThrow(
      expect.objectContaining({ code: 'FOREIGN_KEY_VIOLATION' }),
    );
    expect(cranes.create().portId).toBe(1);
  });

  test('does not enforce a relation that makes no constraint', () => {
    @Entity()
    class Buoy extends Row {
      @ManyToOne(() => Port, { createForeignKeyConstraints: false }) port!: Port;
    }
    const { buoys } = FakeDatabase.create({ ports: Port, buoys: Buoy }).tables;
    expect(buoys.add({ port: { id: 9 } }).port).toEqual({ id: 9 });
  });

  test('refers to an embedded key, and takes no method for a column', () => {
    class Cell {
      @PrimaryColumn() x!: number;
      @PrimaryColumn() y!: number;
    }
    @Entity()
    class Berth {
      @Column(() => Cell) cell!: Cell;
    }
    @Entity()
    class Rope extends Row {
      @ManyToOne(() => Berth, { nullable: false }) berth!: Berth;
      @Equals(undefined) tidy() {}
    }
    const { berths, ropes } = FakeDatabase.create({ berths: Berth, ropes: Rope }).tables;
    expect(ropes.create().berth).toEqual({ cell: { ...[...berths][0]!.cell } });
    expect(() => ropes.add({ berth: { cell: { x: 8, y: 9 } } })).toThrow(/has no row/);
  });
});
