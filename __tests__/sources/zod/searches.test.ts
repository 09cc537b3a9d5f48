import { z } from 'zod';
import { z as z3 } from 'zod-3';
import { EntityGenerator } from '../../../src';
import { MODES } from '../../support/modes';

const { create, createMany, createPlain } = EntityGenerator;
const variety = (made: unknown[]) => new Set(made.map((each) => JSON.stringify(each))).size;

describe.each(['random', 'realistic'] as const)('%s values still vary under a refinement', (values) => {
  const poll = z.object({ options: z.array(z.object({ id: z.uuid() })).min(2), chosen: z.uuid() });
  const chosen = poll.refine((each) => each.options.some(({ id }) => id === each.chosen));
  const place = z.object({ code: z.uuid() });
  test.each<[string, z.ZodType]>([
    ['that ties a member to an item', chosen],
    ['within an object', z.object({ poll: chosen })],
    [
      'that ties two objects',
      z.object({ from: place, to: place }).refine(({ from, to }) => from.code === to.code),
    ],
    [
      'on a list',
      z
        .array(z.uuid())
        .length(3)
        .refine((list) => new Set(list).size === 1),
    ],
  ])('%s', (_, schema) => {
    expect(variety(createMany(schema, 8, undefined, { values, seed: 1 }))).toBeGreaterThan(6);
  });
});

describe.each(MODES.slice(0, 2))('with %s values', (_, options) => {
  const answers = z.array(z.object({ text: z.string(), right: z.boolean() })).length(12);
  const count = (list: z.infer<typeof answers>) => list.filter(({ right }) => right).length;

  test('a number of items can be flagged', () => {
    expect(
      count(
        create(
          answers.refine((list) => count(list) === 1),
          undefined,
          options,
        ),
      ),
    ).toBe(1);
    const quiz = z.object({ answers }).refine((each) => count(each.answers) === 2);
    expect(count(create(quiz, {}, options).answers)).toBe(2);
  });

  describe.each([
    ['Zod 4', z],
    ['Zod 3', z3 as unknown as typeof z],
  ])('in %s, a hidden schema is met', (_, zod) => {
    const hidden = zod.object({
      kind: zod.enum(['a', 'b']),
      pair: zod.tuple([zod.string(), zod.number()]),
      email: zod.string().email(),
      size: zod.number().int().min(500).max(600),
      lines: zod.array(zod.object({ code: zod.string().length(7), paid: zod.boolean() })).min(2),
    });
    const reporting = (value: unknown, context: z.RefinementCtx) => {
      for (const issue of hidden.safeParse(value).error?.issues ?? []) context.addIssue({ ...issue });
      return value;
    };
    test.each<[string, z.ZodType]>([
      ['a transform that parses', zod.unknown().transform((value) => hidden.parse(value))],
      ['a transform that reports', zod.any().transform(reporting)],
      [
        'a refinement that reports',
        zod.unknown().superRefine((value, context) => void reporting(value, context)),
      ],
    ])('behind %s', (_, schema) => {
      expect(hidden.safeParse(create(zod.object({ data: schema }), {}, options).data).error).toBeUndefined();
    });
  });
});

test('a transform that takes nothing is an error that asks for a value', () => {
  const schema = z.object({ data: z.unknown().transform((value) => z.never().parse(value)) });
  expect(() => create(schema)).toThrow(
    /schema\.data: no value was found that passes transform.*\nPut a schema for its input/,
  );
});

test('a partial record has its keys', () => {
  const schema = z.partialRecord(z.enum(['a', 'b']), z.number());
  expect(create(schema)).toMatchObject({ a: 1 });
});

test('createPlain converts within a schema that freezes its input', () => {
  const at = new Date(0);
  expect(
    createPlain(z.union([z.object({ at: z.date() }), z.string()]).readonly(), undefined, { now: at }),
  ).toEqual({ at });
  expect(
    createPlain(z.object({ a: z.union([z.array(z.date()), z.string().readonly()]) }), {}, { now: at }),
  ).toEqual({ a: [at] });
});

test('a URL with a host of its own may be as short as it can be', () => {
  const url = z.url({ hostname: /\.acme\.org$/ });
  expect(create(url.max(18))).toMatch(/^\w+:\/\/\w+\.acme\.org$/);
});
