import { IsEmail, IsEnum, IsIn, IsUUID } from 'class-validator';
import { z } from 'zod';
import { defineFactory, EntityGenerator, Field, Key, propertyRule, Range, typeRule } from '../../../src';
import { Faker } from '../../../vendor/faker/core';
import { locales } from '../../../vendor/faker/locales';
import { MODES } from '../../support/modes';

const { create, createMany } = EntityGenerator;

describe('keys', () => {
  const user = z.object({ id: z.string(), name: z.string(), team: z.object({ id: z.string().nullable() }) });

  test('a key is numbered as @Key would be, and nothing else changes', () => {
    class Keyed {
      @Key() id!: string;
    }
    const users = createMany(z.object({ id: z.string(), name: z.string() }), 3, {}, { keys: ['id'] });
    expect(users).toEqual(createMany(Keyed, 3).map(({ id }) => ({ id, name: 'name' })));
  });

  test.each(MODES)('%s keys are present and distinct at every depth', (_, options) => {
    const users = createMany(user, 30, {}, { ...options, keys: ['id'], nullProbability: 0.5 });
    for (const ids of [users.map(({ id }) => id), users.map(({ team }) => team.id)])
      expect(new Set(ids.filter((id) => id !== null)).size).toBe(30);
  });

  test('a factory keeps them distinct between calls, and clear of a given one', () => {
    class Item {
      @Field() sku!: string;
      @Field(() => [Item]) parts!: Item[];
    }
    const items = defineFactory(Item, { keys: ['sku'], maxDepth: 2 });
    const made = [items.create({ parts: [{ sku: 'sku1' }] }), items.create()];
    expect(new Set(made.flatMap(({ sku, parts }) => [sku, parts[0]!.sku])).size).toBe(4);
  });

  test('running out, and a bad option, are errors that name it', () => {
    expect(() => createMany(z.object({ id: z.boolean() }), 3, {}, { keys: ['id'] })).toThrow(
      /the option keys needs/,
    );
    expect(() => create(user, {}, { keys: 'id' as never })).toThrow(/The option keys cannot be "id"/);
  });
});

describe('propertyRule', () => {
  class Address {
    @Field() tenantId!: number;
    @Field() city!: string;
  }
  class User {
    @Field() tenantId!: number;
    @IsEmail() contact!: string;
    @Range(1, 9) size!: number;
    @Field() home!: Address;
    @Field(() => [Address]) others!: Address[];
  }
  const made = (...typeRules: ReturnType<typeof propertyRule>[]) => create(User, {}, { typeRules });

  test('is told the name, type, format and owner of each property', () => {
    const told = new Set<string>();
    made(
      propertyRule(({ owner, name, type, format }) => !told.add(`${owner}.${name} ${type} ${format}`), null),
    );
    expect([...told]).toEqual(
      expect.arrayContaining([
        'User.contact string email',
        'User.size number undefined',
        'User.home Address undefined',
        'User.others array undefined',
        'Address.city string undefined',
      ]),
    );
  });

  test('gives a value at every depth, and moves no other', () => {
    const [usual, user] = [create(User), made(propertyRule(({ name }) => name === 'tenantId', 7))];
    expect([user.tenantId, user.home.tenantId, user.others[0]!.tenantId]).toEqual([7, 7, 7]);
    expect(user.size).toBe(usual.size);
  });

  test('a rule reads the usual value, and partial values and factories are completed', () => {
    const user = made(
      propertyRule<string>(
        ({ format }) => format === 'email',
        ({ value, index }) => `${index}${value}`,
      ),
      propertyRule(({ type }) => type === 'Address', { city: 'Bath' }),
      propertyRule(({ name }) => name === 'others', defineFactory(Address, { rules: { city: 'Ely' } })),
    );
    expect(user).toMatchObject({
      contact: '0contact@example.com',
      home: { city: 'Bath', tenantId: expect.any(Number) },
      others: [{ city: 'Ely' }],
    });
  });

  test('an override wins, then the later propertyRule, then a typeRule', () => {
    const isCity = ({ name }: { name: string }) => name === 'city';
    const typeRules = [propertyRule(isCity, 'a'), propertyRule(isCity, 'b'), typeRule(String, 'c')];
    expect(create(Address, {}, { typeRules }).city).toBe('b');
    expect(create(Address, { city: 'd' }, { typeRules }).city).toBe('d');
  });

  test('applies to a schema', () => {
    const typeRules = [propertyRule(({ format }) => format === 'email', 'a@b.co')];
    expect(create(z.object({ to: z.email(), cc: z.string() }), {}, { typeRules })).toEqual({
      to: 'a@b.co',
      cc: 'cc',
    });
  });

  test('an invalid value, a predicate that throws and bad arguments are errors', () => {
    expect(() => made(propertyRule(({ name }) => name === 'size', 10))).toThrow(/Cannot generate User\.size/);
    expect(() => made(propertyRule(() => JSON.parse('{'), 1))).toThrow(/User\.tenantId: the predicate/);
    expect(() => propertyRule('id' as never, 1)).toThrow(/needs a predicate/);
  });
});

describe('faker', () => {
  const person = { first_name: { generic: ['Xan', 'Yan', 'Zan'] } };
  const faker = new Faker({ locale: [{ person }, locales.en!(), locales.base!()] });
  const user = z.object({ firstName: z.string(), size: z.number() });
  const make = (seed: number) =>
    createMany(user, 9, { size: (told) => told.faker.number.int() }, { values: 'realistic', faker, seed });

  test('serves realistic values and rules, and seeds repeat', () => {
    expect(create(user, { firstName: (told) => told.faker.person.firstName() }, { faker }).firstName).toMatch(
      /^[XYZ]an$/,
    );
    expect(make(1)).toEqual(make(1));
    expect(make(1)).not.toEqual(make(2));
    const own = new Faker({
      locale: [{ location: { city_pattern: ['Oz'] } }, locales.en!(), locales.base!()],
    });
    expect(create(z.object({ city: z.string() }), {}, { values: 'realistic', faker: own }).city).toBe('Oz');
  });

  test("leaves the instance's own sequence alone", () => {
    faker.seed(5);
    const expected = faker.number.int();
    faker.seed(5);
    make(1);
    expect(faker.number.int()).toBe(expected);
  });

  test("a later layer's locale replaces it, and anything else is refused", () => {
    const generator = new EntityGenerator({ faker, values: 'realistic' });
    expect(generator.create(user, {}, { locale: 'ru' }).firstName).toMatch(/^\p{sc=Cyrillic}/u);
    expect(() => create(user, {}, { faker: {} as never })).toThrow(/an instance of Faker/);
  });
});

describe('names agree with a gender', () => {
  enum Sex {
    Male,
    Female,
  }
  class Numbered {
    @Field() lastName!: string;
    @IsEnum(Sex) gender!: Sex;
  }
  class Lettered {
    @Field() lastName!: string;
    @IsIn(['M', 'F']) sex!: string;
  }
  class Worded {
    @Field() lastName!: string;
    @Field() gender!: string;
  }
  const options = { values: 'realistic', locale: 'ru', seed: 1 } as const;

  test.each<[string, () => object[]]>([
    [
      'of a schema',
      () =>
        createMany(z.object({ lastName: z.string(), gender: z.enum(['male', 'female']) }), 60, {}, options),
    ],
    ['that is a numeric enum', () => createMany(Numbered, 60, {}, options)],
    ['that is a letter', () => createMany(Lettered, 60, {}, options)],
    ['that is generated', () => createMany(Worded, 60, {}, options)],
    ['that is overridden', () => createMany(Worded, 60, { gender: 'female' }, options)],
    [
      'from a rule',
      () => createMany(Worded, 60, { gender: ({ index }) => (index % 2 ? 'male' : 'female') }, options),
    ],
  ])('%s', (_, make) => {
    // A Russian surname in -ov, -ev or -in ends in -a for a woman.
    const people = (make() as Record<string, string>[]).filter(({ lastName }) =>
      /(ов|ев|ин)а?$/.test(lastName!),
    );
    expect(people.length).toBeGreaterThan(30);
    expect(people.map(({ lastName }) => lastName!.endsWith('а'))).toEqual(
      people.map(({ gender, sex }) => /^(1|F|female)$/.test(String(gender ?? sex))),
    );
  });
});

test.each(['random', 'realistic'] as const)('two types under one seed get different %s values', (values) => {
  class User {
    @IsUUID() id!: string;
    @IsEmail() email!: string;
  }
  class Admin extends User {}
  const [user, admin] = [User, Admin].map((type) => create(type, {}, { values, seed: 7 }));
  expect(user!.id).not.toBe(admin!.id);
  expect(user!.email).not.toBe(admin!.email);
});

describe('options in the place of the overrides', () => {
  const warn = jest.spyOn(console, 'warn');
  beforeEach(() => void warn.mockReset().mockImplementation(() => undefined));
  afterAll(() => warn.mockRestore());

  test('are still overrides, with one warning for each type', () => {
    class User {
      @Field() name!: string;
    }
    for (let turn = 0; turn < 2; turn++) {
      expect(create(User, { values: 'random' } as never)).toEqual({ name: 'name', values: 'random' });
      create(z.object({ name: z.string(), seed: z.number() }), { seed: 1 });
    }
    expect(warn.mock.calls).toEqual([[expect.stringContaining('Options come third')]]);
  });

  test('a schema warns too', () => {
    expect(create(z.looseObject({ name: z.string() }), { seed: 1 })).toEqual({ name: 'name', seed: 1 });
    expect(warn).toHaveBeenCalledTimes(1);
  });

  test('a class whose properties cannot be seen gives no warning', () => {
    class Unseen {
      declare locale: string;
    }
    expect(create(Unseen, { locale: 'de' })).toEqual({ locale: 'de' });
    expect(warn).not.toHaveBeenCalled();
  });
});
