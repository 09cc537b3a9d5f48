import { IsEmail, IsInt, IsOptional, Max, Min, validateSync } from 'class-validator';
import fc from 'fast-check';
import { z } from 'zod';
import { defineFactory, Field, Key, Range } from '../../src';
import { arbitrary } from '../../src/entries/fast-check';
import { jsonSchema } from '../../src/entries/json-schema';

class Line {
  @Key() id!: number;
  @Range(1, 99) quantity!: number;
}
class Order {
  @IsEmail() email!: string;
  @IsOptional() @IsInt() @Min(5) @Max(50) discount?: number;
  @Field(() => [Line]) lines!: Line[];
}

const SEEDS = [1, 2, 3, 4, 5];

/** What fast-check ends with for each seed. Every value that it tries on the way must be valid. */
function shrunk<T>(
  values: fc.Arbitrary<T>,
  fails: (value: T) => boolean,
  isValid: (value: T) => boolean,
): unknown[] {
  const invalid: T[] = [];
  const property = fc.property(values, (value) => (isValid(value) || invalid.push(value), !fails(value)));
  const found = SEEDS.map((seed) => fc.check(property, { seed, numRuns: 500 }).counterexample?.[0]);
  expect(invalid).toEqual([]);
  return found;
}

function smallest<T>(schema: z.ZodType<T>, fails: (value: T) => boolean, expected: T) {
  return () =>
    expect(shrunk(arbitrary(schema), fails, (value) => schema.safeParse(value).success)).toEqual(
      SEEDS.map(() => expected),
    );
}

type Tree = { n: number; kids: Tree[] };
const tree: z.ZodType<Tree> = z.lazy(() => z.object({ n: z.int(), kids: z.array(tree) }));
const holds = (node: Tree, least: number): boolean =>
  node.n >= least || node.kids.some((kid) => holds(kid, least));
const shape = z.discriminatedUnion('is', [
  z.object({ is: z.literal('dot') }),
  z.object({ is: z.literal('circle'), r: z.int().min(1) }),
  z.object({ is: z.literal('ring'), r: z.int().min(1), hole: z.boolean() }),
]);

describe('it shrinks to the smallest counter-example', () => {
  test.each([
    ['a number', smallest(z.int(), (n) => n >= 1234, 1234)],
    ['a negative number', smallest(z.int().min(-900).max(900), (n) => n < -17, -18)],
    ['a multiple', smallest(z.int().min(100).multipleOf(7), (n) => n > 500, 504)],
    ['a fraction', smallest(z.number().min(0).max(1).multipleOf(0.01), (n) => n > 0.42 && n < 0.5, 0.43)],
    [
      'a refined number',
      smallest(
        z.int().refine((n) => n % 3 === 1),
        (n) => n > 200,
        202,
      ),
    ],
    ['a bigint', smallest(z.bigint(), (n) => n > 77n, 78n)],
    ['a date', smallest(z.date(), (date) => date >= new Date('2001-02-03'), new Date('2001-02-03'))],
    ['a string', smallest(z.string(), (text) => text.includes('q'), 'q')],
    ['a length', smallest(z.string().min(2), (text) => text.length > 4, 'aaaaa')],
    ['a pattern', smallest(z.string().regex(/^[A-Z]{2}-\d+$/), (text) => text.includes('7'), 'AA-7')],
    ['an enum', smallest(z.enum(['a', 'b', 'c', 'd']), (each) => each !== 'a', 'b')],
    ['an item', smallest(z.array(z.int()), (list) => list.some((n) => n > 5000), [5001])],
    ['a least size', smallest(z.array(z.boolean()).min(2), () => true, [false, false])],
    [
      'nested lists',
      smallest(z.array(z.array(z.int())), (all) => all.some((list) => list.length > 2), [[0, 0, 0]]),
    ],
    ['a Set', smallest(z.set(z.int()), (set) => [...set].some((n) => n > 5000), new Set([5001]))],
    [
      'a record',
      smallest(z.record(z.string().min(1), z.int()), (all) => Object.values(all).some((n) => n > 99), {
        a: 100,
      }),
    ],
    ['a union', smallest(shape, (each) => 'r' in each && each.r > 9, { is: 'circle', r: 10 })],
    [
      'optional members',
      smallest(
        z.object({ a: z.int().optional(), b: z.int().optional(), c: z.email().nullable() }),
        ({ b = 0 }) => b > 3,
        { b: 4, c: null },
      ),
    ],
    [
      'a tree',
      smallest(tree, (root) => root.kids.length > 0 && holds(root, 0), { n: 0, kids: [{ n: 0, kids: [] }] }),
    ],
    [
      'values in order',
      smallest(
        z.object({ from: z.int().min(0), to: z.int() }).refine((o) => o.from < o.to),
        (o) => o.to > 50,
        { from: 0, to: 51 },
      ),
    ],
  ])('of %s', (_, check) => check());

  test('of a class, whose keys stay unique', () => {
    const isValid = (order: Order) =>
      order instanceof Order &&
      validateSync(order).length === 0 &&
      new Set(order.lines.map(({ id }) => id)).size === order.lines.length;
    const found = shrunk(
      arbitrary(Order),
      ({ lines }) => lines.some(({ quantity }) => quantity > 40),
      isValid,
    );
    for (const order of found) {
      expect(order).toMatchObject({ lines: [{ id: 0, quantity: 41 }] });
      expect((order as Order).discount ?? null).toBeNull();
    }
  });

  test('of a JSON Schema', () => {
    const type = jsonSchema<number[]>({
      type: 'array',
      items: { type: 'integer', minimum: 3 },
      uniqueItems: true,
    });
    const found = shrunk(
      arbitrary(type),
      (list) => list.length > 1,
      (list) => new Set(list).size === list.length,
    );
    expect(found.map((list) => (list as number[]).toSorted())).toEqual(SEEDS.map(() => [3, 4]));
  });

  test('within a factory, and around overrides', () => {
    const lines = defineFactory(Line, { rules: { id: ({ index }) => index } });
    const values = arbitrary(Order, { email: 'a@b.co', lines: [lines] });
    const found = shrunk(
      values,
      (order) => order.lines[0]!.quantity > 40,
      ({ email }) => email === 'a@b.co',
    );
    for (const order of found) expect(order).toMatchObject({ lines: [{ quantity: 41 }] });
  });
});

test('values vary in size, and reach the edges', () => {
  const schema = z.object({
    n: z.int().min(-1e6).max(1e6),
    text: z.string().max(40),
    list: z.array(z.int()),
    role: z.enum(['a', 'b']).default('a'),
  });
  const seen: z.infer<typeof schema>[] = [];
  fc.assert(
    fc.property(arbitrary(schema), (value) => void seen.push(value)),
    { seed: 1, numRuns: 300 },
  );
  expect(seen.map(({ n }) => n)).toEqual(expect.arrayContaining([-1e6, 0, 1e6]));
  expect(seen.map(({ text }) => text.length)).toEqual(expect.arrayContaining([0, 40]));
  expect(new Set(seen.map(({ list }) => list.length)).size).toBe(9);
  expect(new Set(seen.map(({ role }) => role)).size).toBe(2);
});

test("fast-check's seed and path replay a failure", () => {
  const property = fc.property(arbitrary(Order), ({ lines }) => lines.length < 3);
  const { counterexample, counterexamplePath } = fc.check(property, { seed: 7 });
  expect(counterexample![0].lines).toHaveLength(3);
  expect(
    fc.check(property, { seed: 7, path: counterexamplePath!, endOnFailure: true }).counterexample,
  ).toEqual(counterexample);
});

test('options apply, and bad arguments are refused at once', () => {
  const sizes = fc.sample(arbitrary(Order, {}, { collectionSize: 2 }), 5).map(({ lines }) => lines.length);
  expect(sizes).toEqual([2, 2, 2, 2, 2]);
  expect(() => arbitrary(Order, {}, { seed: 1 } as never)).toThrow('pass a seed to fc.assert');
  expect(() => arbitrary(Order, {}, { maxDepht: 1 } as never)).toThrow('maxDepth');
  expect(() => arbitrary(5 as never)).toThrow('arbitrary needs a class');
});

test('a misspelt option is never corrected to one that arbitrary refuses', () => {
  for (const name of ['sed', 'value']) {
    const call = () => arbitrary(Order, {}, { [name]: 1 } as never);
    expect(call).toThrow(name);
    expect(call).not.toThrow(/\b(seed|values)\b/);
  }
  expect(() => arbitrary(Order, {}, { values: 'named' } as never)).toThrow('its values are random');
});
