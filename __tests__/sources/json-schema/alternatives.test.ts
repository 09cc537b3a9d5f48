import Ajv from 'ajv/dist/2020';
import { EntityGenerator, validateEntity } from '../../../src';
import { jsonSchema } from '../../../src/entries/json-schema';
import { MODES } from '../../support/modes';

const { create, createMany } = EntityGenerator;
const random = { values: 'random', seed: 1 } as const;
const [string, integer] = [{ type: 'string' }, { type: 'integer' }];
const object = (properties: object, more?: object) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
  ...more,
});
const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const typeIn = (schemas: object, name: string) =>
  jsonSchema<Record<string, unknown>>({ openapi: '3.0.3', components: { schemas } }, ref(name).$ref);

describe.each(MODES)('a recursive oneOf gets %s values', (_, options) => {
  const listOf = (name: string) => ({ type: 'array', minItems: 1, items: ref(name) });
  test.each([
    ['with one way down', [object({ not: ref('Rule') }), object({ field: string })]],
    [
      'with many',
      [
        ...['and', 'or'].map((name) => object({ [name]: listOf('Rule') })),
        ...['not', 'any', 'all'].map((name) => object({ [name]: ref('Rule') })),
        object({ left: ref('Rule'), right: ref('Rule') }),
        object({ field: string }),
      ],
    ],
    ['through lists', [listOf('Rule'), object({ not: ref('Rule') }), string]],
  ])('%s', (_, oneOf) => {
    const components = { schemas: { Rule: { oneOf } } };
    const accepts = new Ajv({ strict: false }).compile({ components, ...ref('Rule') });
    const made = createMany(typeIn(components.schemas, 'Rule'), 10, undefined, options);
    expect(made.filter((each) => !accepts(each))).toEqual([]);
  });
});

describe('a parent that lists the children which extend it', () => {
  const family = (more?: object) => ({
    Payment: object({ method: string }, { oneOf: [ref('Card'), ref('Cash')], ...more }),
    Card: { allOf: [ref('Payment'), object({ last4: string })] },
    Cash: { allOf: [ref('Payment'), object({ till: integer })] },
  });
  const tagged = family({
    discriminator: { propertyName: 'method', mapping: { card: ref('Card').$ref, cash: 'Cash' } },
  });

  test('gives each child its own members and tag', () => {
    expect(['Card', 'Cash', 'Payment'].map((name) => create(typeIn(tagged, name)))).toEqual([
      { method: 'card', last4: 'last4' },
      { method: 'cash', till: 1 },
      { method: 'card', last4: 'last4' },
    ]);
    const made = createMany(typeIn(tagged, 'Payment'), 20, {}, random);
    expect(new Set(made.map((each) => `${each.method} ${Object.keys(each)}`))).toEqual(
      new Set(['card method,last4', 'cash method,till']),
    );
  });

  test.each([undefined, { propertyName: 'method' }])(
    'may have many, with the discriminator %j',
    (discriminator) => {
      const names = Array.from({ length: 12 }, (_, index) => `k${index}`);
      const children = names.map((name) => [name, { allOf: [ref('Payment'), object({ [name]: integer })] }]);
      const Payment = object({ method: string }, { oneOf: names.map(ref), discriminator });
      const schemas = { Payment, ...Object.fromEntries(children) };
      expect(['k11', 'Payment'].map((name) => Object.keys(create(typeIn(schemas, name))))).toEqual([
        ['method', 'k11'],
        ['method', 'k0'],
      ]);
    },
  );

  test('needs no discriminator', () => {
    expect(create(typeIn(family(), 'Cash'))).toEqual({ method: 'method', till: 1 });
  });
});

describe('a discriminator with no oneOf', () => {
  const schemas = {
    Pet: object(
      { kind: string },
      { discriminator: { propertyName: 'kind', mapping: { dog: ref('Dog').$ref } } },
    ),
    Cat: { allOf: [ref('Pet'), object({ lives: integer })] },
    Persian: { allOf: [ref('Cat'), object({ coat: string })] },
    Dog: { allOf: [ref('Pet'), object({ tricks: integer })] },
    Home: object({ pet: { allOf: [ref('Pet')], description: 'Any pet' } }),
  };
  const shapes = (made: Record<string, unknown>[]) =>
    [...new Set(made.map((each) => `${each.kind} ${Object.keys(each).sort()}`))].sort();

  test('stands for each of its children', () => {
    expect(create(typeIn(schemas, 'Pet'))).toEqual({ kind: 'dog', tricks: 1 });
    expect(
      shapes(
        createMany(typeIn(schemas, 'Home'), 40, {}, random).map(({ pet }) => pet as Record<string, unknown>),
      ),
    ).toEqual(['Cat kind,lives', 'Persian coat,kind,lives', 'dog kind,tricks']);
  });

  test('lets a child be itself, and an override choose', () => {
    expect(shapes(createMany(typeIn(schemas, 'Persian'), 20, {}, random))).toEqual([
      'Persian coat,kind,lives',
    ]);
    expect(create(typeIn(schemas, 'Pet'), { kind: 'Cat' })).toEqual({ kind: 'Cat', lives: 1 });
    expect(create(typeIn(schemas, 'Pet'), { kind: 'fish' })).toEqual({ kind: 'fish' });
  });

  test('is read from Swagger 2.0', () => {
    const child = (more: object) => ({
      allOf: [{ $ref: '#/definitions/Pet' }, object({ n: integer })],
      ...more,
    });
    const definitions = {
      Pet: object({ kind: string }, { discriminator: 'kind' }),
      Cat: child({}),
      Dog: child({ 'x-discriminator-value': 'dog' }),
    };
    const made = ['Pet', 'Dog'].map((name) =>
      create(jsonSchema({ swagger: '2.0', definitions }, `#/definitions/${name}`)),
    );
    expect(made).toEqual([
      { kind: 'Cat', n: 1 },
      { kind: 'dog', n: 1 },
    ]);
  });
});

describe.each(MODES)('with %s values, a rule selects its branch', (_, options) => {
  const event = {
    oneOf: [
      object({ kind: { const: 'click' }, x: integer }),
      object({ kind: { const: 'key' }, code: string }),
    ],
  };

  test('and runs once', () => {
    const kind = jest.fn(({ index }) => (index % 2 ? 'click' : 'key'));
    const made = createMany(jsonSchema<Record<string, unknown>>(event), 4, { kind }, options);
    expect(made.map((each) => Object.keys(each)[1])).toEqual(['code', 'x', 'code', 'x']);
    expect(kind).toHaveBeenCalledTimes(4);
  });

  test('from within a member', () => {
    const wrapped = (kind: string) => object({ meta: object({ kind: { const: kind } }), [kind]: integer });
    const type = jsonSchema<Record<string, unknown>>({ anyOf: [wrapped('a'), wrapped('b')] });
    expect(create(type, { meta: { kind: () => 'b' } }, options)).toEqual({
      meta: { kind: 'b' },
      b: expect.any(Number),
    });
  });
});

test.each([7, 30])('each of %i conditions is reached', (count) => {
  const kinds = Array.from({ length: count }, (_, index) => `k${index}`);
  const allOf = kinds.map((kind) => ({
    if: object({ kind: { const: kind } }),
    then: object({ [kind]: integer }),
  }));
  const type = jsonSchema<Record<string, unknown>>(object({ kind: { enum: kinds } }, { allOf }));
  expect(kinds.map((kind) => create(type, { kind }))).toEqual(kinds.map((kind) => ({ kind, [kind]: 1 })));
});

test.each([
  [
    'alternatives',
    4,
    {
      oneOf: [
        object({ deck: { const: 'up' }, row: { enum: [1, 2] } }),
        object({ deck: { const: 'down' }, row: { enum: [3, 4] } }),
      ],
    },
  ],
  ['members', 8, object({ a: { type: 'boolean' }, b: { type: 'boolean' }, c: { enum: [1, 2] } })],
  ['lists of values', 4, { anyOf: [{ enum: [1, 2] }, { enum: ['a', 'b'] }] }],
])('unique items use every combination of %s', (_, minItems, items) => {
  const made = create(jsonSchema<unknown[]>({ type: 'array', uniqueItems: true, minItems, items }));
  expect(new Set(made.map((each) => JSON.stringify(each))).size).toBe(minItems);
});

test.each([true, { contains: false }, { if: { prefixItems: [{ const: 'x' }] }, unevaluatedItems: false }])(
  '%j has a value',
  (schema) => {
    expect(new Ajv({ strict: false }).validate(schema, create(jsonSchema(schema)))).toBe(true);
  },
);

test('false has none', () => {
  expect(() => create(jsonSchema(false))).toThrow(expect.objectContaining({ code: 'UNSATISFIABLE' }));
});

describe('in draft 7, the keywords beside a $ref', () => {
  const beside = (keywords: object) =>
    jsonSchema({
      $schema: 'http://json-schema.org/draft-07/schema#',
      definitions: { text: string },
      properties: { name: { $ref: '#/definitions/text', ...keywords } },
    });

  test('refuse nothing', () => {
    expect(create(beside({ type: 'object' }))).toEqual({ name: 'name' });
    expect(validateEntity({ name: 'long' }, { type: beside({ maxLength: 2 }) })).toEqual([]);
    expect(
      EntityGenerator.violations(beside({ maxLength: 2 })).map(({ constraint }) => constraint),
    ).not.toContain('maxLength');
  });

  test('are still met where they can be', () => {
    expect(create(beside({ maxLength: 2 }))).toEqual({ name: 'na' });
  });
});
