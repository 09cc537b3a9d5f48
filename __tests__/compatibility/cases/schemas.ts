import { defineFactory, EntityGenerator, typeRule, validateEntity } from 'entity-generator';
import { jsonSchema } from 'entity-generator/json-schema';
import { z } from 'zod';
import { z as z3 } from 'zod-3';
import type { Cases } from '../support/recordings';

const { boundaries, create, createMany, createPlain, violations } = EntityGenerator;

/** Written with the methods that both versions have. */
function zodCases(zod: typeof z): Cases {
  const text = zod.string();
  const sku = text.regex(/^[A-Z]{3}-\d{4}$/);
  const line = zod.object({ sku, quantity: zod.number().int().min(2).max(9), note: text.optional() });
  const tree: z.ZodType = zod.lazy(() => zod.object({ name: text, children: zod.array(tree) }));
  const shape = zod.discriminatedUnion('kind', [
    zod.object({ kind: zod.literal('square'), side: zod.number() }),
    zod.object({ kind: zod.literal('circle'), radius: zod.number().positive() }),
  ]);
  const parsed = zod.object({
    tags: text.transform((each) => each.split(',')),
    at: zod.coerce.date(),
    role: text.default('guest'),
  });
  const object = (members: Record<string, z.ZodType>) => () => create(zod.object(members));

  return {
    scalars: object({
      a: text,
      b: zod.number(),
      c: zod.boolean(),
      d: zod.bigint(),
      e: zod.date(),
      f: zod.null(),
    }),
    strings: object({
      short: text.max(3),
      long: text.min(9),
      edged: text.startsWith('x-').endsWith('!'),
      sku,
    }),
    formats: object({
      mail: text.email(),
      site: text.url(),
      id: text.uuid(),
      at: text.datetime(),
      day: text.date(),
    }),
    numbers: object({
      a: zod.number().negative(),
      b: zod.number().multipleOf(25),
      c: zod.number().gt(0).lt(1),
    }),
    choices: object({
      a: zod.enum(['x', 'y']),
      b: zod.union([zod.number(), text]),
      c: text.nullable(),
      shape,
    }),
    collections: object({
      lines: zod.array(line).min(2),
      pair: zod.tuple([text, zod.number()]),
      scores: zod.record(text, zod.number()),
      set: zod.set(text),
      map: zod.map(text, zod.boolean()),
    }),
    'an intersection': () => create(zod.intersection(line, zod.object({ extra: zod.number() }))),
    recursion: () => create(tree),
    'a discriminant in overrides': () => create(shape, { kind: 'circle' }),
    'output and input': () => [create(parsed, { tags: 'a,b' }), createPlain(parsed)],
    refinements: () =>
      create(zod.object({ one: text.min(8), other: text }).refine(({ one, other }) => one === other)),
    many: () => createMany(line, 3, { quantity: ({ index }) => 2 + index }),
    'a factory and a typeRule': () =>
      defineFactory(line, { traits: { bulk: { quantity: 9 } } })
        .with('bulk')
        .create({}, { typeRules: [typeRule(sku, 'ABC-1234')] }),
    violations: () => violations(line).map(({ entity }) => entity),
    boundaries: () => boundaries(line).map(({ entity }) => entity),
    'no value': object({ size: zod.number().min(2).max(1) }),
  };
}

export const ZOD_3 = zodCases(z3 as unknown as typeof z);
export const ZOD_4: Cases = {
  ...zodCases(z),
  'a refinement that names its value': () => create(z.string().refine((each) => each.startsWith('INV-'))),
  'its own types': () =>
    create(z.object({ a: z.int32(), b: z.ipv4(), c: z.iso.time(), d: z.templateLiteral(['v', z.int()]) })),
};

const [string, integer] = [{ type: 'string' }, { type: 'integer' }];
const having = (properties: object, more = {}) => ({ type: 'object', properties, ...more });
const of = (properties: object, more?: object) => () => create(jsonSchema(having(properties, more)));
const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const API = {
  openapi: '3.0.3',
  components: {
    schemas: {
      User: having(
        {
          id: { ...integer, minimum: 1 },
          nick: { ...string, nullable: true, maxLength: 3 },
          boss: ref('User'),
        },
        { required: ['id'] },
      ),
      Cat: having({ kind: string, lives: integer }, { required: ['kind', 'lives'] }),
      Dog: having({ kind: string, tricks: integer }, { required: ['kind', 'tricks'] }),
      Pet: { oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'kind' } },
    },
  },
};
const named = (name: string) => jsonSchema<Record<string, unknown>>(API, ref(name).$ref);
const FORMATS = ['email', 'uuid', 'uri', 'hostname', 'ipv4', 'ipv6', 'date', 'time', 'date-time', 'duration'];

export const JSON_SCHEMA: Cases = {
  scalars: of({
    a: string,
    b: integer,
    c: { type: 'number' },
    d: { type: 'boolean' },
    e: { type: ['null', 'string'] },
  }),
  bounds: of({
    code: { ...string, pattern: '^[A-Z]{2}\\d{3}$' },
    long: { ...string, minLength: 9 },
    step: { ...integer, exclusiveMinimum: 10, multipleOf: 7 },
  }),
  formats: of(Object.fromEntries(FORMATS.map((format, at) => [`f${at}`, { ...string, format }]))),
  constants: of({ a: { enum: ['x', 'y'] }, b: { const: 4 }, c: { ...string, default: 'kept' } }),
  arrays: of({
    ids: { type: 'array', items: integer, minItems: 3, uniqueItems: true },
    pair: { type: 'array', prefixItems: [string, integer], items: false },
    some: { type: 'array', items: integer, contains: { minimum: 50 } },
  }),
  dictionaries: of({
    scores: { type: 'object', additionalProperties: integer, minProperties: 2 },
    headers: { type: 'object', patternProperties: { '^x-': string }, additionalProperties: false },
  }),
  combinations: of({
    all: { allOf: [integer, { minimum: 30 }] },
    any: { anyOf: [integer, string] },
    not: { ...integer, not: { maximum: 8 } },
  }),
  oneOf: of({ iban: string, card: string }, { oneOf: [{ required: ['iban'] }, { required: ['card'] }] }),
  condition: of({ size: integer }, { if: { required: ['size'] }, then: having({ size: { minimum: 100 } }) }),
  references: () => createMany(named('User'), 2),
  'a discriminator': () => [create(named('Pet')), create(named('Pet'), { kind: 'Dog' })],
  violations: () => violations(named('User'), { maxDepth: 1 }).map(({ entity }) => entity),
  boundaries: () => boundaries(named('User'), { maxDepth: 1 }).map(({ entity }) => entity),
  validateEntity: () =>
    validateEntity({ id: 0 }, { type: named('User') }).map(({ path, constraint }) => [path, constraint]),
  'a reference to nothing': () => create(named('Absent')),
};
