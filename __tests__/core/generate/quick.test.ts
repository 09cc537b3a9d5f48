import * as cv from 'class-validator';
import fc from 'fast-check';
import {
  defineFactory,
  EntityGenerator,
  Field,
  Generate,
  Key,
  Range,
  Regex,
  StringLength,
  Unique,
} from '../../../src';
import { forceQuickPath } from '../../../src/core/generate/quick/compiling';
import { QuickPath } from '../../../src/core/generate/quick/quick-path';
import { classWith, Customer, errorOf } from '../../support/entities';
import { MODES } from '../../support/modes';
import { witnessed } from '../validity/witnessed-rules';

const { create, createMany } = EntityGenerator;
const now = new Date('2030-01-01');

// These tests are about the quick path, so they take it even in the run that has it switched off.
beforeEach(() => forceQuickPath(process.env.QUICK_PATH === 'on' ? 'on' : undefined));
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

describe.each(MODES)('%s: the quick path gives what the general path does', (_, options) => {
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

describe('a static call that needs no record of unique values', () => {
  const defineOrder = (constructed = () => {}) => {
    class Line {
      @Key() id!: number;
      @Range(3, 9) quantity!: number;
      @cv.IsDivisibleBy(7) weight!: number;
      @Field() at!: Date;
      @Field() bytes!: Buffer;
      constructor() {
        constructed();
      }
    }
    class Order {
      @Key() id!: number;
      @Field() note!: string;
      @Field() at!: Date;
      @cv.ArrayMinSize(2) @Field(() => [Line]) lines!: Line[];
      @Field(() => Line) gift!: Line;
      @Field(() => [Order]) earlier!: Order[];
      @Range(-5, -1) balance!: number;
    }
    return Order;
  };

  test.each([
    [3, undefined],
    [200, undefined],
    [200, { note: 'mine', balance: 4 }],
  ])('gives %i entities as a generator of its own does, with %j', (count, overrides) => {
    const [Order, withContext] = [defineOrder(), jest.spyOn(QuickPath.prototype, 'make')];
    const made = createMany(Order, count, overrides, { now });
    expect(withContext).not.toHaveBeenCalled();
    expect(made).toStrictEqual(new EntityGenerator({ now }).createMany(Order, count, overrides));
    expect(made[0]!.lines[0]!.bytes).not.toBe(made[1]!.lines[0]!.bytes);
  });

  test.each([
    ['a number', Number, cv.IsNotIn([1, 2, 5])],
    ['a bigint', BigInt, cv.NotEquals(3n)],
    ['a bounded number', Number, cv.Min(4)],
  ])('repeats no key that is %s and refuses some counts', (_, type, constraint) => {
    const Row = classWith(type, Key(), constraint);
    const keys = createMany(Row, 8).map(({ value }) => value);
    expect(new Set(keys).size).toBe(8);
    expect(keys).toEqual(new EntityGenerator().createMany(Row, 8).map(({ value }) => value));
  });

  test('gives the same nested entity however often it is made', () => {
    const Order = defineOrder();
    for (let call = 0; call < 100; call++) {
      const order = create(Order);
      expect(order).toStrictEqual(new EntityGenerator({ now: order.at }).create(Order));
    }
  });

  test('reads the clock once for each entity', () => {
    jest.useFakeTimers({ now: 0 });
    try {
      const orders = createMany(
        defineOrder(() => jest.advanceTimersByTime(1)),
        100,
      );
      expect(orders.filter(({ at, gift }) => +gift.at !== +at)).toEqual([]);
      expect(new Set(orders.map(({ at }) => +at)).size).toBe(100);
    } finally {
      jest.useRealTimers();
    }
  });

  test.each([1, 100])('says where a constructor threw, in a batch of %i', (count) => {
    let left = Infinity;
    const Order = defineOrder(() => void (--left === 0 && JSON.parse('')));
    create(Order);
    left = 2;
    expect(errorOf(() => createMany(Order, count))).toMatchObject({
      code: 'CONSTRUCTION_FAILED',
      path: 'Order.lines[1]',
    });
  });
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

describe.each(['on', 'off'] as const)('forced %s, after a fault', (mode) => {
  beforeEach(() => forceQuickPath(mode));

  const impossible = () => classWith(String, Regex(/^\d{8}$/), StringLength(5));
  const unguessable = () =>
    classWith(String, cv.ValidateBy({ name: 'never', validator: { validate: () => false } }));

  test('the switch decides which path is taken', () => {
    const quickly = jest.spyOn(QuickPath.prototype, 'make');
    createMany(classWith(String, Unique()), 1);
    expect(quickly).toHaveBeenCalledTimes(mode === 'on' ? 1 : 0);
  });

  test.each([impossible, unguessable])(
    'no unique value is skipped, and nothing is constructed twice',
    (define) => {
      const [Child, constructed] = [define(), jest.fn()];
      class User {
        @Unique() login!: string;
        @Unique() @cv.IsIn(['a', 'b']) side!: string;
        @cv.IsOptional() @Field(() => Child) extra?: object;
        @Unique() code!: string;
        @Field() age!: number;
        constructor() {
          constructed();
        }
      }
      create(User);
      constructed.mockClear();
      expect(createMany(User, 2, { age: 7 })).toEqual([
        { login: 'login1', side: 'a', code: 'code1', age: 7 },
        { login: 'login2', side: 'b', code: 'code2', age: 7 },
      ]);
      expect(constructed).toHaveBeenCalledTimes(2);
    },
  );

  test.each([impossible, unguessable])('an object that is given up keeps no unique value', (define) => {
    const Child = define();
    class Row {
      @Unique() @cv.IsIn(['a']) key!: string;
      @Field(() => Child) child!: object;
    }
    expect(errorOf(() => create(Row)).path).toBe('Row.child.value');
    expect(createMany(classWith(Row, cv.IsOptional()), 3)).toEqual([{}, {}, {}]);
  });

  test("a rule's error is reported, and the rule is not called again", () => {
    const rule = jest.fn().mockImplementationOnce(() => JSON.parse(''));
    const Parent = classWith(classWith(String, Generate(rule)), Field());
    expect(errorOf(() => create(Parent))).toMatchObject({ code: 'RULE_FAILED', path: 'Subject.value.value' });
    expect(rule).toHaveBeenCalledTimes(1);
  });

  test('a constructor that throws once fails that call, static or not', () => {
    let mayThrow = false;
    class Flaky {
      @Field() name!: string;
      constructor() {
        if (mayThrow && !(mayThrow = false)) throw new Error('once');
      }
    }
    for (const make of [() => create(Flaky), () => createMany(Flaky, 2)]) {
      make();
      mayThrow = true;
      expect(errorOf(make)).toMatchObject({ code: 'CONSTRUCTION_FAILED', path: 'Flaky' });
    }
  });

  test('a value that cannot be set is treated alike', () => {
    class Guarded {
      @Unique() first!: string;
      @Unique() refused!: string;
      @Field() last!: number;
      constructor() {
        const set = (target: object, name: string, value: unknown) =>
          name === 'refused' && value !== null
            ? JSON.parse('')
            : value === -1
              ? false
              : Reflect.set(target, name, value);
        return new Proxy<this>(this, { set });
      }
    }
    const expected = { first: 'first1', refused: null, last: 1 };
    expect([{ ...create(Guarded) }, { ...create(Guarded) }]).toEqual([expected, expected]);
    expect(errorOf(() => create(Guarded, { last: -1 })).code).toBe('INVALID_OVERRIDE');
  });
});

test('a generator and a factory count, record and run rules as they do on the general path', () => {
  const run = () => {
    class Part {
      @Key() id!: number;
    }
    class Kit {
      @Field() size!: number;
      @Key() id!: number;
      @Field() name!: string;
      @Field() label!: string;
      @Field(() => [Part]) parts!: Part[];
    }
    const generator = new EntityGenerator({ collectionSize: 2, seed: 1 });
    const kits = defineFactory(Kit, { rules: { name: 'kit' }, seed: 1 });
    const labelled = kits.extend({ rules: { label: ({ entity, index }) => `${entity.name} ${index}` } });
    const drawn = {
      id: ({ random }: { random: { int32(a: number, b: number): number } }) => random.int32(1, 20),
    };
    return JSON.stringify([
      [1, 2, 3].map(() => generator.create(Kit)),
      generator.createMany(Part, 3, drawn),
      generator.create(Kit, { size: ({ index, random }) => index + random.int32() }),
      [1, 2].map(() => kits.create()),
      kits.create({ name: 'a', size: 0 }),
      labelled.create(),
      labelled.create({ name: ({ index }) => `late ${index}` }),
      kits.create({ id: 20 }),
      [1, 2, 3].map(() => kits.create()),
    ]);
  };
  const counted = jest.spyOn(QuickPath.prototype, 'makeCounted');
  const quickly = run();
  expect(counted.mock.results.some(({ value }) => typeof value === 'object')).toBe(true);
  jest.spyOn(QuickPath, 'of').mockReturnValue(undefined);
  expect(quickly).toBe(run());
});
