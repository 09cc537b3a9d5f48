import { IntersectionType, OmitType, PartialType, PickType } from '@nestjs/mapped-types';
import { Type } from 'class-transformer';
import * as cv from 'class-validator';
import { EntityGenerator, Field, StringLength, Unique } from '../../../src';
import { Address, classWith, errorOf, expectValid } from '../../support/entities';
import { MODES } from '../../support/modes';

class Item {
  @cv.IsString() name!: string;
}

describe.each(MODES)('%s', (_, options) => {
  const create = <T extends object>(type: new () => T, overrides: object = {}) => {
    EntityGenerator.createMany(type, 20, overrides as never, options).forEach((each) => expectValid(each));
    return EntityGenerator.create(type, overrides as never, options);
  };
  const valueOf = (...args: Parameters<typeof classWith>) => create(classWith(...args)).value;
  const [string, number] = [expect.any(String), expect.any(Number)];

  describe('erased types', () => {
    test.each([
      ['from a type rule', [cv.IsOptional(), cv.IsInt()], number],
      ['from a bound', [cv.Min(3)], number],
      ['from a format', [cv.IsEmail()], expect.stringContaining('@')],
      ['from an enum', [cv.IsEnum({ A: 'a' })], 'a'],
      ['from @Type', [cv.ValidateNested(), Type(() => Item)], expect.any(Item)],
      ['from @Type and each', [cv.ValidateNested({ each: true }), Type(() => Item)], [expect.any(Item)]],
      ['from each alone', [cv.IsInt({ each: true })], [number]],
      ['an object', [cv.IsObject()], {}],
      ['presence only', [cv.IsNotEmpty()], string],
      ['nothing, and optional', [cv.IsOptional()], undefined],
      ['nothing, and allowed', [cv.Allow()], null],
      ['nested, with no class', [cv.ValidateNested()], undefined],
    ])('%s', (_, decorators, expected) => {
      expect(valueOf(Object, ...decorators)).toEqual(expected);
    });

    test('from the initial value', () => {
      class Query {
        @cv.IsDefined() page = 0;
        @cv.IsOptional() limit = 20;
      }
      expect(create(Query)).toEqual({ page: number, limit: 20 });
    });
  });

  describe('arrays with no @Type', () => {
    test.each([
      [[cv.IsArray()], []],
      [[cv.IsArray(), cv.IsString({ each: true })], [string]],
      [[cv.IsArray(), cv.ValidateNested({ each: true })], []],
      [[cv.ArrayNotEmpty()], [string]],
      [[cv.IsOptional(), cv.ArrayNotEmpty(), cv.ValidateNested({ each: true })], undefined],
      [[cv.ArrayNotEmpty(), cv.IsObject({ each: true })], [{}]],
    ])('%#', (decorators, expected) => {
      expect(valueOf(Array, ...decorators)).toEqual(expected);
    });

    test('never get strings where objects belong', () => {
      expect(
        errorOf(() => valueOf(Array, cv.ArrayNotEmpty(), cv.ValidateNested({ each: true }))).message,
      ).toMatch(/Subject.value\[0\].*@Type\(\(\) => Type\)/s);
    });
  });

  test.each([
    ['a date that must be text', Date, [cv.IsDateString()], string],
    ['a number that must be text', Number, [cv.IsNumberString()], string],
    ['text that must be a number', String, [cv.IsInt()], number],
    ['each on a non-array', String, [cv.IsUUID('4', { each: true })], string],
    ['an array whose rule lacks each', Array, [cv.IsIn(['a'])], 'a'],
    ['a non-array that must be one', String, [cv.IsArray()], [string]],
  ])('the rule wins: %s', (_, type, decorators, expected) => {
    expect(valueOf(type, ...decorators)).toEqual(expected);
  });

  test('? without @IsOptional is filled', () => {
    class Dto {
      @cv.IsString() note?: string;
    }
    expect(create(Dto).note).toEqual(string);
  });

  describe('inheritance', () => {
    class Base {
      @cv.IsOptional() @cv.MaxLength(2) code?: string = '';
      @cv.IsInt() @cv.Min(10) size!: number;
      @Unique() @StringLength(8) login!: string;
      @cv.IsArray() @Field(() => [Address]) places!: Address[];
    }

    test("a redeclared property hides the parent's constraints", () => {
      class Child extends Base {
        @cv.MinLength(5) override code?: string = '';
      }
      expect(create(Child).code!.length).toBeGreaterThanOrEqual(5);
    });

    test.each([
      ['PartialType', class extends PartialType(Base) {}, ['code', 'size', 'login', 'places']],
      [
        'PartialType without nulls',
        class extends PartialType(Base, { skipNullProperties: false }) {},
        ['code', 'size', 'login', 'places'],
      ],
      ['PickType', class extends PickType(Base, ['size']) {}, ['size']],
      ['OmitType', class extends OmitType(Base, ['size', 'code']) {}, ['login', 'places']],
      [
        'IntersectionType',
        class extends IntersectionType(PickType(Base, ['size']), Item) {},
        ['size', 'name'],
      ],
    ])('%s', (_, type, names) => {
      const filled = Object.entries(create(type as typeof Object)).filter(([, value]) => value != null);
      expect(filled.map(([name]) => name)).toEqual(names);
    });

    test('mapped types keep what our decorators say', () => {
      const made = EntityGenerator.createMany(PartialType(OmitType(Base, ['size'])), 2, {}, options);
      expect(made[0]!.places![0]).toBeInstanceOf(Address);
      expect(made[0]!.login).not.toBe(made[1]!.login);
    });
  });

  describe('conditions', () => {
    class Payment {
      @cv.IsIn(['cash', 'card']) method!: string;
      @cv.ValidateIf((p) => p.method === 'card') @cv.Length(16, 16) card!: string;
      @cv.ValidateIf((p) => !p.phone) @cv.IsEmail() email?: string;
      @cv.ValidateIf((p) => !p.email) @cv.Matches(/^\d{9}$/) phone?: string;
    }

    test('an override may switch one on', () => {
      expect(create(Payment, { method: 'card', email: undefined })).toMatchObject({
        card: string,
        phone: string,
      });
    });

    test('what cannot be met is left out, and its condition switched off', () => {
      class Upload {
        @cv.IsIn(['file', 'link']) kind!: string;
        @cv.ValidateIf((u) => u.kind === 'file') @cv.IsDefined() stream!: () => void;
      }
      expect(create(Upload)).toEqual({ kind: 'link' });
      expect(errorOf(() => create(Upload, { kind: 'file' })).path).toBe('Upload.stream');
    });

    test('a pair that exclude each other', () => {
      class Either {
        @cv.ValidateIf((e) => e.b !== undefined) @cv.IsEmpty() a?: string;
        @cv.IsOptional() @cv.IsString() b?: string;
      }
      expect(create(Either).a).toBeFalsy();
    });
  });

  describe('@ValidateNested', () => {
    class Bare {
      @Field() name!: string;
    }

    test('on a class with no rules is left out, or says what to add', () => {
      expect(valueOf(Bare, cv.ValidateNested())).toBeUndefined();
      expect(
        valueOf(
          Array,
          cv.ValidateNested({ each: true }),
          Type(() => Bare),
        ),
      ).toEqual([]);
      expect(errorOf(() => valueOf(Bare, cv.IsDefined(), cv.ValidateNested())).message).toMatch(
        /Bare, since that class has no rules.*@Allow\(\)/s,
      );
    });

    test('follows discriminators', () => {
      class Cat {
        @cv.IsString() kind!: string;
        @cv.IsInt() lives!: number;
      }
      class Dog {
        @cv.IsString() kind!: string;
        @cv.IsBoolean() good!: boolean;
      }
      const discriminator = {
        property: 'kind',
        subTypes: [
          { name: 'cat', value: Cat },
          { name: 'dog', value: Dog },
        ],
      };
      const Owner = classWith(
        Array,
        cv.ValidateNested({ each: true }),
        Type(() => Object, { discriminator, keepDiscriminatorProperty: true }),
      );
      const [pet] = create(Owner).value as (Cat | Dog)[];
      expect(pet!.kind).toBe(pet!.constructor.name.toLowerCase());
      expect(
        (create(Owner, { value: [{ kind: 'dog' }, { lives: 9 }] }).value as object[]).map(
          ({ constructor }) => constructor,
        ),
      ).toEqual([Dog, Cat]);
    });
  });

  test('groups choose the rules', () => {
    const Dto = classWith(Number, cv.IsEmpty({ groups: ['create'] }), cv.IsInt({ groups: ['update'] }));
    const valueIn = (groups: string[]) =>
      expectValid(EntityGenerator.create(Dto, {}, { ...options, groups }), groups).value;
    // @IsEmpty() takes null too, so a random value may be either.
    const empty = valueIn(['create']);
    expect([options.values ? (empty ?? undefined) : empty, valueIn(['update'])]).toEqual([undefined, number]);
    expect(errorOf(() => create(Dto)).message).toMatch(/@IsEmpty\(\) and @IsInt\(\)/);
  });

  test('distinct items come from a small enum, and from objects', () => {
    expect(
      (
        valueOf(
          Array,
          cv.ArrayUnique(),
          cv.ArrayMinSize(3),
          cv.IsIn(['a', 'b', 'c'], { each: true }),
        ) as string[]
      ).sort(),
    ).toEqual(['a', 'b', 'c']);
    const Items = classWith(
      Array,
      cv.ArrayUnique((item: Item) => item.name),
      cv.ArrayMinSize(3),
      Type(() => Item),
    );
    expect(create(Items).value).toHaveLength(3);
    expect(create(Items, { value: [{}, {}, {}, {}] }).value).toHaveLength(4);
  });
});
