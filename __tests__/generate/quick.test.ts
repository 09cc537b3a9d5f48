import * as cv from 'class-validator';
import fc from 'fast-check';
import { EntityGenerator, Field, Key, Range, Unique, validateEntity } from '../../src';
import { QuickPath } from '../../src/generate/quick/quick-path';
import { quickCheck } from '../../src/model/readers/quick-checks';
import { classWith, Customer, errorOf } from '../support/entities';
import { MODES } from '../support/modes';
import { witnessed } from '../validity/witnessed-rules';

const { create, createMany } = EntityGenerator;
const now = new Date('2030-01-01');

afterEach(() => jest.restoreAllMocks());

const defineShop = () => {
  class Shop {
    @Key() id!: number;
    @Unique() @cv.IsEmail() email!: string;
    @Unique() @Range(1, 400) rank!: number;
    @Field() updatedAt!: Date;
    @Field() createdAt!: Date;
    role = 'user';
    count = 0;
    tags = ['a'];
    @cv.ArrayMinSize(2) @cv.ValidateNested({ each: true }) @Field(() => [Customer]) customers!: Customer[];
    @Field() callback!: () => void;
  }
  return Shop;
};

describe.each(MODES)('%s: the quick path gives what the careful path does', (_, options) => {
  const carefully = <T>(make: () => T): T => {
    const spy = jest.spyOn(QuickPath, 'of').mockReturnValue(undefined);
    const made = make();
    spy.mockRestore();
    return made;
  };

  test.each([[undefined], [{ role: 'mine', count: null }]])(
    'for a graph, before and after it is compiled, with %j',
    (overrides) => {
      const make = () =>
        JSON.stringify(createMany(defineShop(), 300, overrides as never, { ...options, now, maxDepth: 2 }));
      const quickly = jest.spyOn(QuickPath.prototype, 'make');
      expect(make()).toBe(carefully(make));
      expect(quickly.mock.calls.length).toBeGreaterThan(300);
    },
  );

  test('for random sets of constraints', () => {
    for (const { type, rules } of fc.sample(witnessed, { seed: 3, numRuns: 100 })) {
      const make = () =>
        createMany(classWith(type, ...rules.map((rule) => rule.make())), 3, {}, { ...options, now }).map(
          ({ value }) => value,
        );
      expect(make()).toEqual(carefully(make));
    }
  });
});

test('a static call gives the same flat entity however often it is made, on the clock of the moment', () => {
  class Flat {
    @Key() id!: number;
    @Unique() name!: string;
    @Range(5, 9) size!: number;
    @Field() from!: Date;
    @Field() to!: Date;
  }
  jest.useFakeTimers();
  try {
    for (let time = 0; time < 100; time++) {
      jest.setSystemTime(time);
      const expected = {
        id: 1,
        name: 'name1',
        size: time % 2 ? 0 : 6,
        from: new Date(time),
        to: new Date(time),
      };
      expect(create(Flat, time % 2 ? { size: 0 } : undefined)).toStrictEqual(
        Object.assign(new Flat(), expected),
      );
    }
  } finally {
    jest.useRealTimers();
  }
  const undo = EntityGenerator.configure({ now });
  expect([create(Flat).to, create(Flat).to]).toEqual([now, now]);
  undo();
});

test('a static call judges the initial values of each entity', () => {
  let size = 0;
  class Flat {
    @Range(5, 9) size: number = size;
    @Field() role: string = 'user';
    @Field() name: string = '';
    @Field() at: Date = new Date(size);
  }
  for (let round = 0; round < 100; round++) {
    size = round % 12;
    expect({ ...create(Flat) }).toEqual({
      size: size >= 5 && size <= 9 ? size : 5,
      role: 'user',
      name: 'name',
      at: new Date(size),
    });
  }
});

test('compiled entities share no mutable value', () => {
  const [first, second] = createMany(defineShop(), 100).slice(-2);
  expect(
    (['tags', 'createdAt', 'customers'] as const).filter((name) => first![name] === second![name]),
  ).toEqual([]);
  expect(first!.createdAt).not.toBe(first!.updatedAt);
});

test('property names stay text in compiled code', () => {
  const names = ['"]; throw 1; //', '\\', '\u2028', '*/', '${x}', '`', 'constructor2', '0'];
  class Odd {}
  for (const name of names) Field(() => Number)(Odd.prototype, name);
  expect(Object.keys(createMany(Odd, 100).at(-1)!).sort()).toEqual([...names].sort());
});

test('a fault on the quick path is still reported in full', () => {
  let made = 0;
  class Flaky {
    @Field() name!: string;
    constructor() {
      if (made++ > 80) throw new Error('tired');
    }
  }
  expect(errorOf(() => createMany(classWith(Flaky, Field()), 100))).toMatchObject({
    code: 'CONSTRUCTION_FAILED',
    path: 'Subject.value',
  });
});

describe('quick checks', () => {
  const CASES: [keyof typeof cv, ...unknown[]][] = [
    ['IsDefined'],
    ['IsNotEmpty'],
    ['IsString'],
    ['IsBoolean'],
    ['IsInt'],
    ['IsNumber'],
    ['IsDate'],
    ['IsArray'],
    ['IsObject'],
    ['IsIn', ['a', 1, NaN]],
    ['IsEnum', { A: 'a' }],
    ['Min', 1],
    ['Max', 1],
    ['IsPositive'],
    ['MinLength', 2],
    ['MaxLength', 2],
    ['Length', 2, 3],
    ['ArrayNotEmpty'],
    ['ArrayMinSize', 1],
    ['ArrayMaxSize', 1],
    ['Matches', /^a/],
    ['IsEmail'],
    ['IsUUID'],
  ];
  const text = fc.string({ unit: fc.constantFrom('a', '1', '.', '_', '@', '😀', '\uFE0F'), maxLength: 5 });
  const values = fc.sample(
    fc.oneof(
      text,
      text.map((name) => `${name}@a1.co`),
      text.map((host) => `a@${host}.co`),
      fc.uuid(),
      fc.double(),
      fc.nat(2),
      fc.date(),
      fc.jsonValue({ maxDepth: 1 }),
      fc.constantFrom(NaN, undefined),
    ),
    { seed: 1, numRuns: 5000 },
  );

  test.each(CASES.map(([name, ...args]) => [name, args] as const))(
    '%s never says yes where class-validator says no',
    (name, args) => {
      const Subject = classWith(Object, (cv[name] as (...given: unknown[]) => PropertyDecorator)(...args));
      const [rule] = cv.getMetadataStorage().getTargetValidationMetadatas(Subject, '', false, false);
      const { instance } = cv.getMetadataStorage().getTargetValidatorConstraints(rule!.constraintCls)[0]!;
      const told = { value: '', constraints: rule!.constraints } as cv.ValidationArguments;
      const passed = values.filter(
        quickCheck(rule!.name!, rule!.constraints ?? [], () => instance.defaultMessage!(told))!,
      );
      expect(passed.length).toBeGreaterThan(0);
      expect(passed.filter((value) => !instance.validate(value, told))).toEqual([]);
    },
  );

  test("are not used for a user's validator of the same name", () => {
    const Even = classWith(
      Number,
      cv.ValidateBy({ name: 'isInt', validator: { validate: (value) => value % 2 === 0 } }),
    );
    expect([create(Even).value, validateEntity(Object.assign(new Even(), { value: 1 })).length]).toEqual([
      2, 1,
    ]);
  });
});
