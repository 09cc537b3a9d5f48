import { Random } from '../../../src';
import { Stream } from '../../../src/core/random/stream';
import { errorOf } from '../../support/entities';

const draws = <T>(count: number, draw: (random: Random) => T, seed = 1) => {
  const random = new Random(seed);
  return Array.from({ length: count }, () => draw(random));
};
const tally = (values: unknown[]) =>
  values.reduce<Map<unknown, number>>(
    (counts, value) => counts.set(value, (counts.get(value) ?? 0) + 1),
    new Map(),
  );

afterEach(() => {
  jest.restoreAllMocks();
  delete process.env.ENTITY_GENERATOR_SEED;
});

describe('seeds', () => {
  test('repeat, and differ in their high bits too', () => {
    expect(draws(5, (random) => random.uuid(), 7)).toEqual(draws(5, (random) => random.uuid(), 7));
    expect(
      new Set([0, 1, -1, 2 ** 32, 2 ** 32 + 1, 2 ** 52].map((seed) => new Random(seed).uuid())).size,
    ).toBe(6);
  });

  test('are chosen, or come from the environment', () => {
    const chosen = new Random();
    expect(chosen.int64()).toBe(new Random(chosen.seed).int64());
    expect(new Random().seed).not.toBe(chosen.seed);
    process.env.ENTITY_GENERATOR_SEED = ' 42 ';
    expect(new Random().seed).toBe(42);
    process.env.ENTITY_GENERATOR_SEED = 'abc';
    expect(errorOf(() => new Random()).message).toMatch(/ENTITY_GENERATOR_SEED must be a whole number/);
  });
});

describe('without bounds, both ends of the type can be reached', () => {
  /** What a method gives when every raw draw is the lowest, and when it is the highest. */
  const ends = (draw: (random: Random) => unknown) =>
    [false, true].map((high) => {
      jest.spyOn(Stream.prototype, 'below').mockImplementation((count) => (high ? count - 1 : 0));
      jest.spyOn(Stream.prototype, 'between').mockImplementation((min, max) => (high ? max : min));
      return draw(new Random(1));
    });

  test.each<[keyof Random, unknown, unknown]>([
    ['byte', 0, 255],
    ['int16', -32768, 32767],
    ['int32', -2147483648, 2147483647],
    ['int64', -9223372036854775808n, 9223372036854775807n],
    ['decimal', -9999999999999.99, 9999999999999.99],
    ['char', '\0', '\u{10ffff}'],
    ['date', new Date(-8.64e15), new Date(8.64e15)],
    ['dateWithOffset', '0001-01-01T00:00:00.000+00:00', '9999-12-31T23:59:59.999+00:00'],
  ])('%s', (method, least, greatest) => {
    expect(ends((random) => (random[method] as () => unknown)())).toEqual([least, greatest]);
  });

  test('bounded doubles', () => {
    expect(ends((random) => random.double(-Number.MAX_VALUE, Number.MAX_VALUE))).toEqual([
      -Number.MAX_VALUE,
      Number.MAX_VALUE,
    ]);
  });

  test.each([
    ['double', 0x7fefffff, Number.MAX_VALUE],
    ['double', 0xffefffff, -Number.MAX_VALUE],
    ['float', 0x7f7fffff, 3.4028234663852886e38],
  ] as const)('%s from the bits %d', (method, highWord, expected) => {
    const random = new Random(1);
    jest.spyOn(Stream.prototype, 'word').mockReturnValueOnce(highWord).mockReturnValueOnce(0xffffffff);
    expect(random[method]()).toBe(expected);
  });
});

describe('with bounds, draws are even and include both ends', () => {
  test.each<[string, (random: Random) => unknown, unknown[]]>([
    ['int32', (random) => random.int32(-1, 1), [-1, 0, 1]],
    [
      'int64',
      (random) => random.int64(2n ** 62n, 2n ** 62n + 2n),
      [2n ** 62n, 2n ** 62n + 1n, 2n ** 62n + 2n],
    ],
    ['decimal', (random) => random.decimal(0.07, 0.095), [0.07, 0.08, 0.09]],
    ['char', (random) => random.char('\uD7FF', '\uE001'), ['\uD7FF', '\uE000', '\uE001']],
    ['date', (random) => random.date(new Date(1), new Date(3)).getTime(), [1, 2, 3]],
    ['pick', (random) => random.pick(new Set([1, 2, 3, 4, 5]), (n) => n % 2 === 1), [1, 3, 5]],
    ['shuffle', (random) => random.shuffle('abc').join(''), ['abc', 'acb', 'bac', 'bca', 'cab', 'cba']],
    // Three quarters of 2^32 values: a plain modulo would make the first third twice as likely.
    [
      'a range that does not divide 2^32',
      (random) => Math.floor((random.int32(-(2 ** 31), 2 ** 30 - 1) + 2 ** 31) / 2 ** 30),
      [0, 1, 2],
    ],
    ['double', (random) => Math.floor(random.double(0, 3)), [0, 1, 2]],
  ])('%s', (_, draw, expected) => {
    const counts = tally(draws(3000 * expected.length, draw));
    expect(new Set(counts.keys())).toEqual(new Set(expected));
    expect(Math.max(...[...counts.values()].map((count) => Math.abs(count - 3000)))).toBeLessThan(200);
  });

  test('weights and probabilities hold', () => {
    const counts = tally(
      draws(10_000, (random) =>
        random.weighted([
          ['a', 9],
          ['never', 0],
          ['b', 1],
        ]),
      ),
    );
    expect([counts.has('never'), Math.round(counts.get('b')! / 200)]).toEqual([false, 5]);
    expect(
      Math.round(tally(draws(10_000, (random) => random.string({ nullProbability: 0.3 }))).get(null)! / 500),
    ).toBe(6);
    expect([...tally(draws(100, (random) => `${random.boolean(0)} ${random.boolean(1)}`)).keys()]).toEqual([
      'false true',
    ]);
  });
});

test('values are well formed', () => {
  const every = (check: (random: Random) => boolean) => expect(draws(500, check)).not.toContain(false);
  every((random) => /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/.test(random.uuid()));
  every((random) => /^[ -~]{2,4}$/.test(random.string({ length: [2, 4] })));
  every((random) => /^\P{Surrogate}{7}$/u.test(random.string({ length: 7, charset: 'unicode' })));
  every((random) => random.bytes(3).length === 3);
  every((random) =>
    [random.float(0.1, 0.1000001)].every(
      (value) => Math.fround(value) === value && value >= 0.1 && value <= 0.1000001,
    ),
  );
  every((random) => Number.isFinite(random.double()) && Number.isFinite(random.float()));
  every((random) => Date.parse(random.dateWithOffset(new Date(5), new Date(5))) === 5);
});

test('pickOrDefault falls back, and shuffle leaves its argument alone', () => {
  const random = new Random(1);
  expect([
    random.pickOrDefault([]),
    random.pickOrDefault([1], (n) => n > 1, 'none'),
    random.pickOrDefault([1]),
  ]).toEqual([undefined, 'none', 1]);
  expect(random.shuffle(Object.freeze([1, 2, 3])).sort()).toEqual([1, 2, 3]);
});

test.each<(random: Random) => unknown>([
  () => new Random(1.5),
  (random) => random.int32(2, 1),
  (random) => random.int32(0.5, 1),
  (random) => random.byte(0, 256),
  (random) => random.int64(1 as never),
  (random) => random.double(NaN),
  (random) => random.float(0.1, 0.1),
  (random) => random.decimal(0.001, 0.002),
  (random) => random.char('ab'),
  (random) => random.date(new Date(NaN)),
  (random) => random.string({ length: -1 }),
  (random) => random.string({ size: 1 } as never),
  (random) => random.bytes(1e9),
  (random) => random.boolean(2),
  (random) => random.pick([]),
  (random) => random.weighted([['a', -1]]),
])('%s is refused', (draw) => {
  expect(errorOf(() => draw(new Random(1)))).toMatchObject({
    code: 'INVALID_ARGUMENT',
    message: expect.stringMatching(/^Random\.\w+ needs .*, but got/),
  });
});
