import * as cv from 'class-validator';
import {
  EntityGenerator,
  Field,
  Generate,
  Key,
  Range,
  References,
  Required,
  Skip,
  StringLength,
  Unique,
} from '../../../src';
import { Address, classWith, Customer, errorOf, expectValid, Line, Order } from '../../support/entities';

const { create, createMany } = EntityGenerator;
const values = (type: ReturnType<typeof classWith>, count: number) =>
  createMany(type, count).map(({ value }) => value);

test('fills a whole graph with real instances, numbered depth first', () => {
  const customer = expectValid(create(Customer));
  expect(customer).toEqual({
    id: 1,
    name: 'name',
    address: { street: 'street', floor: 2 },
    orders: [{ id: 3, code: expect.stringMatching(/^[A-Z]{3}\d{2}$/), lines: [{ id: 4, quantity: 5 }] }],
    age: 6,
  });
  expect(
    [customer, customer.address, customer.orders[0], customer.orders[0]!.lines[0]].map(
      (each) => each!.constructor,
    ),
  ).toEqual([Customer, Address, Order, Line]);
});

describe('strings', () => {
  test.each([
    ['cut', [StringLength(3)], ['val', 'val']],
    ['padded', [StringLength(10, { min: 8 })], ['valuexxx', 'valuexxx']],
    ['numbered', [Unique()], ['value1', 'value2']],
    ['numbered and cut', [Unique(), StringLength(3)], ['va1', 'va2']],
    ['numbered and padded', [Unique(), cv.MinLength(8)], ['valuexx1', 'valuexx2']],
    ['an email', [cv.IsEmail()], ['value@example.com', 'value@example.com']],
    ['a numbered email', [cv.IsEmail(), Unique()], ['value1@example.com', 'value2@example.com']],
    ['a URL', [cv.IsUrl()], ['https://example.com/value', 'https://example.com/value']],
    [
      'a UUID key',
      [cv.IsUUID(), Key()],
      ['00000000-0000-4000-8000-000000000001', '00000000-0000-4000-8000-000000000002'],
    ],
    ['upper case', [cv.Matches(/^[A-Z]+$/)], ['VALUE', 'VALUE']],
  ])('%s', (_, decorators, expected) => {
    expect(values(classWith(String, ...decorators), 2)).toEqual(expected);
  });
});

describe('numbers', () => {
  test.each([
    ['in range already', [Range(0, 100)], [1, 2, 3, 4]],
    ['moved up', [Range(18, 65)], [18, 19, 20, 21]],
    ['wrapped', [Range(1, 3)], [1, 2, 3, 1]],
    ['wrapped under a maximum', [cv.Max(2)], [1, 2, 1, 2]],
    ['negative', [cv.IsNegative()], [-1, -2, -3, -4]],
    ['multiples', [cv.IsDivisibleBy(5), cv.Min(12), cv.Max(21)], [15, 20, 15, 20]],
    ['fractions where no whole number fits', [Range(0.25, 0.55)], [0.3, 0.4, 0.3, 0.4]],
  ])('%s', (_, decorators, expected) => {
    const made = values(classWith(Number, ...decorators), 4);
    expect(made.slice(0, 2)).toEqual(expected.slice(0, 2));
    expect(made).toEqual(expected);
  });

  test('bigints share the counter, and may lie beyond 2^53', () => {
    class Mixed {
      @Field() a!: number;
      @Field() b!: bigint;
      @Range(10n ** 20n, 10n ** 21n) c!: bigint;
    }
    expect(create(Mixed)).toEqual({ a: 1, b: 2n, c: 10n ** 20n + 2n });
  });

  test('the base class counts first, whichever library decorates a property', () => {
    class Base {
      @cv.IsInt() a!: number;
      @Key() b!: number;
    }
    class Child extends Base {
      @Field() c!: number;
      @cv.IsInt() d!: number;
      @References(() => Base) e!: number;
    }
    expect(create(Child)).toEqual({ a: 1, b: 2, c: 3, d: 4, e: 5 });
  });
});

describe('other types', () => {
  enum Colour {
    Red = 'red',
    Blue = 'blue',
  }
  enum Level {
    High = 5,
    Low = 1,
  }
  class Everything {
    @Field() flag!: boolean;
    @Field(() => Colour) colour!: Colour;
    @cv.IsEnum(Level) level!: Level;
    @Field(() => ['a', 'b']) letter!: 'a' | 'b';
    @Field() data!: Buffer;
    @Field() bytes!: Uint8Array;
    @Field(() => [String]) tags!: string[];
    @Field(() => [[Number]]) grid!: number[][];
    @Field(() => [String, Number]) pair!: [string, number];
    @Field(() => ({ set: Number })) unique!: Set<number>;
    @Field(() => ({ map: [String, Address] })) places!: Map<string, Address>;
    @Field(() => ({ record: Number })) scores!: Record<string, number>;
    @Field(() => String, { nullable: true }) note!: string | null;
    @cv.IsOptional() @cv.IsString() nickname?: string;
  }

  test('each gets its named value', () => {
    expect(create(Everything)).toEqual({
      flag: true,
      colour: 'red',
      level: 5,
      letter: 'a',
      data: Buffer.from('data'),
      bytes: Uint8Array.from(Buffer.from('bytes')),
      tags: ['tags'],
      grid: [[1]],
      pair: ['pair', 2],
      unique: new Set([3]),
      places: new Map([['places', { street: 'street', floor: 4 }]]),
      scores: { scores: 5 },
      note: 'note',
      nickname: 'nickname',
    });
  });

  test('collectionSize reaches every collection, with distinct keys', () => {
    const made = create(Everything, {}, { collectionSize: 2 });
    expect([
      made.tags,
      made.unique.size,
      [...made.places.keys()],
      Object.keys(made.scores),
      made.pair.length,
    ]).toEqual([['tags', 'tags'], 2, ['places1', 'places2'], ['scores1', 'scores2'], 2]);
    expect(create(Everything, {}, { collectionSize: [0, 5] }).tags).toEqual(['tags']);
    expect(create(Everything, {}, { collectionSize: 0 }).tags).toEqual([]);
  });

  test('no two entities share a mutable value', () => {
    const [first, second] = createMany(Everything, 2) as unknown as Record<string, unknown>[];
    const shared = Object.keys(first!).filter(
      (name) => typeof first![name] === 'object' && first![name] === second![name],
    );
    expect(shared).toEqual([]);
  });

  test('built-in types are roots too', () => {
    const now = new Date('2030-01-01');
    expect([
      create(String),
      create(Number),
      create(Boolean),
      create(BigInt),
      create(Date, undefined, { now }),
      create(Buffer),
      create(Array),
    ]).toEqual(['string', 1, true, 1n, now, Buffer.from('string'), []]);
    expect(createMany(Number, 3)).toEqual([1, 2, 3]);
  });
});

describe('dates', () => {
  afterEach(() => jest.useRealTimers());
  const Dated = classWith(Date, cv.IsDate());

  test('follow fake timers', () => {
    jest.useFakeTimers({ now: new Date('2001-02-03') });
    expect(expectValid(create(Dated)).value).toEqual(new Date('2001-02-03'));
  });

  test('follow `now`, and move into range', () => {
    const now = new Date('2010-01-01');
    expect(create(Dated, {}, { now }).value).toEqual(now);
    expect(
      create(classWith(Date, Range(new Date('2020-01-01'), new Date('2021-01-01'))), {}, { now }).value,
    ).toEqual(new Date('2020-01-01'));
  });
});

describe('initial values', () => {
  class Account {
    @Key() id = 7;
    @Unique() login = 'admin';
    role = 'user';
    deleted = false;
    retries = 3;
    title = '';
    count = 0;
    @Field(() => [String]) tags: string[] = [];
    @Field(() => String) note: string | null = null;
    @StringLength(3) code = 'too long';
    @Field() address: Address = new Address();
    settings = { theme: 'dark', size: 0 };
    greet = () => 'hello';
  }

  test('real defaults stay; placeholders, keys, unique and invalid ones are generated', () => {
    expect(create(Account)).toEqual({
      id: 1,
      login: 'login1',
      role: 'user',
      deleted: false,
      retries: 3,
      title: 'title',
      count: 3,
      tags: ['tags'],
      note: 'note',
      code: 'cod',
      address: { street: 'street', floor: 4 },
      settings: { theme: 'dark', size: 0 },
      greet: expect.any(Function),
    });
  });

  test('keepDefaults: false replaces them, but not methods', () => {
    const account = create(Account, {}, { keepDefaults: false });
    expect(account).toMatchObject({
      role: 'role',
      deleted: true,
      retries: 2,
      settings: { theme: 'theme', size: 5 },
    });
    expect(account.greet()).toBe('hello');
  });

  test('a partial override keeps the rest of a default', () => {
    expect(create(Account, { settings: { size: 9 } }).settings).toEqual({ theme: 'dark', size: 9 });
  });
});

describe('what cannot be generated', () => {
  class Odd {
    @Field() callback!: () => void;
    @Field() anything!: unknown;
    @Field() later!: Promise<string>;
    #locked: string | null = 'start';
    @Field() get locked(): string | null {
      return this.#locked;
    }
    set locked(value) {
      if (value !== null) throw new Error('no');
      this.#locked = value;
    }
    get computed() {
      return 'computed value';
    }
    _secret = '';
  }

  test('is null, and getters and private members are left alone', () => {
    const odd = create(Odd);
    expect([odd.callback, odd.anything, odd.later, odd.computed, odd._secret]).toEqual([
      null,
      null,
      null,
      'computed value',
      '',
    ]);
    expect(create(Odd, {}, { includePrivate: true })._secret).toBe('_secret');
  });

  test('a setter that throws gets null', () => {
    class Guarded {
      stored: unknown = 'untouched';
      @Field() set code(value: string) {
        if (value !== null) throw new Error('no');
        this.stored = value;
      }
    }
    expect(create(Guarded).stored).toBeNull();
  });

  test("onUnsupported: 'throw' says what and where", () => {
    expect(errorOf(() => create(Odd, {}, { onUnsupported: 'throw' }))).toMatchObject({
      code: 'UNSUPPORTED_TYPE',
      path: 'Odd.callback',
    });
  });

  test('is an error where null is not valid', () => {
    expect(errorOf(() => create(classWith(Function, Required()))).message).toMatch(
      /Subject.value: it must have a value, but it is a function/,
    );
  });
});

describe('@Generate and @Skip', () => {
  class Profile {
    @Generate<Profile>(({ entity, index }) => `${entity.name}-${index}`) @StringLength(8) login!: string;
    @Field() name!: string;
    @Skip() @Field() cache?: string;
  }

  test('a rule reads its siblings, and an override still wins', () => {
    expect(createMany(Profile, 2).map(({ login, cache }) => [login, cache])).toEqual([
      ['name-0', undefined],
      ['name-1', undefined],
    ]);
    expect(create(Profile, { login: 'mine', cache: 'set' })).toMatchObject({ login: 'mine', cache: 'set' });
  });

  test('neither may leave the entity invalid', () => {
    expect(errorOf(() => create(Profile, { name: 'much too long' })).message).toMatch(
      /Profile.login: its @Generate rule gave "much too long-0", which breaks @StringLength\(8\)/,
    );
    expect(errorOf(() => create(classWith(String, Skip(), Required()))).message).toMatch(
      /it is marked @Skip\(\), and is undefined, which breaks @Required\(\)/,
    );
  });
});
