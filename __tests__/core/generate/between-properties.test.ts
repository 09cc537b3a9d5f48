import { OmitType } from '@nestjs/mapped-types';
import { Expose, Type } from 'class-transformer';
import {
  Equals,
  IsBoolean,
  IsDefined,
  IsInt,
  IsOptional,
  IsString,
  IsUUID,
  Max,
  Min,
  registerDecorator,
  ValidateIf,
  ValidateNested,
  validateSync,
} from 'class-validator';
import fc from 'fast-check';
import { Entity, ManyToOne, PrimaryGeneratedColumn, RelationId } from 'typeorm';
import { EntityGenerator, validateEntity } from '../../../src';
import { FakeDatabase } from '../../../src/entries/database';
import { errorOf, expectValid } from '../../support/entities';
import { MODES } from '../../support/modes';

const { create, createMany, violations } = EntityGenerator;

type Values = Record<string, unknown>;
type Check = (entity: Values) => boolean;

const NAMES = ['a', 'b', 'c', 'd'];
const given = (entity: Values, names: string[]) =>
  names.filter((name) => entity[name] !== undefined && entity[name] !== null).length;

const onClass = (type: object, check: Check, groups?: string[]) =>
  registerDecorator({
    name: 'whole',
    target: type as never,
    propertyName: undefined as never,
    options: { groups },
    validator: { validate: (_: unknown, args) => check(args!.object as Values) },
  });

/** The ways in which projects attach a check to a class as a whole. */
const ATTACHMENTS: Record<string, (type: new () => object, check: Check) => void> = {
  'a class-level validator': onClass,
  'a getter': (type, check) => {
    Object.defineProperty(type.prototype, 'isSound', {
      get(this: Values) {
        return check(this);
      },
    });
    Equals(true)(type.prototype, 'isSound');
  },
  'a guard property': (type, check) => {
    Reflect.defineMetadata('design:type', undefined, type.prototype, 'guard');
    ValidateIf((entity) => !check(entity))(type.prototype, 'guard');
    IsDefined()(type.prototype, 'guard');
  },
};

function optionals() {
  class Subject {}
  for (const name of NAMES)
    for (const decorate of [IsOptional(), IsInt(), Min(1), Max(9)]) decorate(Subject.prototype, name);
  return Subject;
}

const someNames = fc.shuffledSubarray(NAMES, { minLength: 2 });
const anyCheck: fc.Arbitrary<Check> = fc.oneof(
  someNames.map((names) => (entity: Values) => given(entity, names) === 1),
  someNames.map((names) => (entity: Values) => given(entity, names) >= 1),
  someNames.map((names) => (entity: Values) => given(entity, names) <= 1),
  someNames.map((names) => (entity: Values) => [0, names.length].includes(given(entity, names))),
  someNames.map(
    ([one, other]) =>
      (entity: Values) =>
        (entity[one!] as number) > (entity[other!] as number),
  ),
  someNames.map(
    ([one, other]) =>
      (entity: Values) =>
        entity[one!] === entity[other!],
  ),
);

test.each(Object.entries(ATTACHMENTS))('a solvable check in %s is met', (_, attach) => {
  const options = fc.record({
    values: fc.constantFrom('named', 'random', 'realistic'),
    seed: fc.nat(),
    nullProbability: fc.constantFrom(0, 0.5),
  });
  fc.assert(
    fc.property(anyCheck, options, (check, { values, seed, nullProbability }) => {
      const type = optionals();
      attach(type, check);
      const settings = values === 'named' ? {} : { values, seed, nullProbability };
      for (const entity of createMany(type, 4, {}, settings)) {
        expect(check(entity as Values)).toBe(true);
        expectValid(entity);
      }
    }),
    { seed: 1, numRuns: 100 },
  );
});

describe('a class-level validator', () => {
  const exactlyOne: Check = (entity) => given(entity, ['a', 'b']) === 1;
  const Either = optionals();
  onClass(Either, exactlyOne);

  test('gives way to an override, whichever property has it', () => {
    expect(expectValid(create(Either, { b: 4 }))).toMatchObject({ b: 4 });
    expect(expectValid(create(Either, { a: 4 }))).toMatchObject({ a: 4 });
    expect(validateSync(create(Either, { a: 1, b: 2 }))).toHaveLength(1);
  });

  test('is met in a nested object', () => {
    class Outer {
      @ValidateNested({ each: true }) @Type(() => Either) items!: object[];
    }
    expectValid(create(Outer, {}, { collectionSize: 3 }));
  });

  test('binds validateEntity and the fake database', () => {
    const both = Object.assign(new Either(), { a: 1, b: 2 });
    expect(validateEntity(both)).toMatchObject([{ path: '', constraint: 'whole' }]);
    const { rows } = FakeDatabase.create({ rows: Either }).tables;
    expect(errorOf(() => rows.add(both)).code).toBe('CHECK_VIOLATION');
  });

  test('has a case among the violations', () => {
    const { entity } = violations(Either).find(({ constraint }) => constraint === 'whole')!;
    expect(validateSync(entity).map(({ constraints }) => Object.keys(constraints!))).toEqual([['whole']]);
  });

  test('follows its groups', () => {
    const type = optionals();
    onClass(type, exactlyOne, ['one']);
    IsInt({ groups: ['all'] })(type.prototype, 'a');
    expect(exactlyOne(create(type, {}, { groups: ['one'] }) as Values)).toBe(true);
    expect(given(create(type, {}, { groups: ['all'] }) as Values, ['a'])).toBe(1);
  });

  test('that nothing meets is named in the error', () => {
    const type = optionals();
    onClass(type, () => false);
    const { code, message } = errorOf(() => create(type));
    expect([code, message]).toEqual(['UNSATISFIABLE', expect.stringContaining('@Whole')]);
  });
});

test.each([
  ['a getter', 'or override that.'],
  ['a guard property', 'Override a and b so that its condition fails'],
])('the error for %s that nothing meets points to what it reads', (name, fix) => {
  const type = optionals();
  ATTACHMENTS[name]!(type, ({ a, b }) => a === 3 * (b as number) + 100);
  expect(errorOf(() => create(type)).message).toContain(fix);
});

test.each(MODES)('a getter over #private state is met, for %s values', (_, options) => {
  class Switches {
    @IsOptional() @IsString() left?: string;
    @IsOptional() @IsString() right?: string;
    #count() {
      return [this.left, this.right].filter(Boolean).length;
    }
    @Equals(1) get count() {
      return this.#count();
    }
  }
  expectValid(create(Switches, {}, options));
});

describe('a @RelationId with a validator', () => {
  @Entity()
  class Author {
    @PrimaryGeneratedColumn('uuid') id!: string;
  }
  @Entity()
  class Book {
    @PrimaryGeneratedColumn() id!: number;
    @ManyToOne(() => Author) author!: Author;
    @IsUUID() @RelationId((book: Book) => book.author) authorId!: string;
  }

  test("has its relation's key", () => {
    const book = expectValid(create(Book));
    expect(book.authorId).toBe(book.author.id);
  });

  test('is valid where the depth cuts its relation off', () => {
    expect(expectValid(create(Book, {}, { maxDepth: 1 })).author).toBeNull();
  });
});

test('a mapped type leaves out a property whose type it did not copy', () => {
  class Lamp {
    @IsString() model!: string;
    @IsBoolean() isLit!: boolean;
    @Expose() watts?: number;
  }
  class NewLamp extends OmitType(Lamp, ['isLit']) {}
  expect(expectValid(create(NewLamp))).toMatchObject({ model: 'model' });
});

test('constraints of different groups that contradict each other point to the option, which then works', () => {
  class Ticket {
    @Max(0, { groups: ['draft'] }) @Min(1, { groups: ['sold'] }) price!: number;
  }
  expect(errorOf(() => create(Ticket)).message).toContain('{ groups: ["draft"] }');
  expectValid(create(Ticket, {}, { groups: ['draft'] }), ['draft']);
});
