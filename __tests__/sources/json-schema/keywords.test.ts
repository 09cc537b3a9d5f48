import { Type } from '@sinclair/typebox';
import Ajv7 from 'ajv';
import Ajv2019 from 'ajv/dist/2019';
import Ajv2020 from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { formatNames } from 'ajv-formats/dist/formats';
import { EntityGenerator } from '../../../src';
import { jsonSchema } from '../../../src/entries/json-schema';
import { WITNESS_MODES } from '../../support/witnesses';

const [text, whole] = [{ type: 'string' }, { type: 'integer' }];
const object = (properties: object, more?: object) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
  ...more,
});
const range = (minimum: number, maximum: number) => ({ ...whole, minimum, maximum });

const DRAFT_7: Record<string, object> = {
  'no keyword': {},
  'no type': { minimum: 7, multipleOf: 5 },
  'several types': { type: ['integer', 'string', 'null'], minimum: 9, minLength: 9 },
  'a narrow fraction': { type: 'number', exclusiveMinimum: 0.06, exclusiveMaximum: 0.1, multipleOf: 0.01 },
  'a format with a pattern and a length': { ...text, format: 'email', pattern: '\\.org$', maxLength: 12 },
  'an enum that the rest narrows': { enum: [1, 'a', { a: 1 }, { a: 'b' }], ...object({ a: text }) },
  'const with enum': { const: 2, enum: [1, 2] },
  allOf: { allOf: [object({ n: range(0, 50) }), object({ n: { multipleOf: 7, minimum: 40 }, m: text })] },
  'anyOf with a contradiction': { anyOf: [range(5, 1), { ...text, minLength: 3 }] },
  'oneOf ranges': { oneOf: [range(0, 100), range(-1, 100)] },
  'oneOf multiples': { ...whole, oneOf: [{ multipleOf: 2 }, { multipleOf: 1 }] },
  'oneOf objects': { oneOf: [object({ a: text }), object({ a: text, b: whole })] },
  'one of two properties': {
    properties: { a: text, b: text },
    oneOf: [{ required: ['a'] }, { required: ['b'] }],
  },
  'not a type': { not: { type: ['string', 'number'] } },
  'not whole': { type: 'number', not: whole },
  'not a pattern': { ...text, not: { pattern: '[a-z]' } },
  'not listed': { ...range(1, 3), not: { enum: [1, 2] } },
  conditions: object(
    { land: { enum: ['US', 'NL', 'DE'] }, zip: text },
    {
      allOf: [
        ['US', '^\\d{5}$'],
        ['NL', '^\\d{4} [A-Z]{2}$'],
      ].map(([land, pattern]) => ({
        if: { properties: { land: { const: land } } },
        then: { properties: { zip: { pattern } } },
      })),
    },
  ),
  else: { ...whole, if: { maximum: 20_000 }, then: false, else: { multipleOf: 9 } },
  dependencies: {
    properties: { a: text, c: text },
    required: ['a', 'c'],
    dependencies: { a: ['b'], c: object({ d: range(7, 7) }) },
  },
  contains: { type: 'array', items: whole, contains: { minimum: 50_000 }, minItems: 3, uniqueItems: true },
  'a tuple': { type: 'array', items: [text, whole], additionalItems: { type: 'boolean' }, minItems: 4 },
  'different objects': {
    type: 'array',
    items: object({ on: { type: 'boolean' } }),
    minItems: 2,
    uniqueItems: true,
  },
  patternProperties: {
    type: 'object',
    patternProperties: { '^x-': whole, '.': { minimum: 20_000 } },
    minProperties: 2,
  },
  'a pattern over a name': object(
    { id: whole },
    { patternProperties: { '^i': { maximum: -5 } }, additionalProperties: false },
  ),
  propertyNames: {
    type: 'object',
    propertyNames: { pattern: '^[A-Z]{2}$' },
    additionalProperties: whole,
    minProperties: 3,
  },
  'more properties than it names': object({ a: text }, { minProperties: 3 }),
  'fewer properties than it names': {
    properties: { a: text, b: text, c: text },
    required: ['c'],
    maxProperties: 2,
  },
  'a forbidden property': { type: 'object', properties: { a: false, b: true } },
  'inherited names': object({ constructor: whole, toString: text }),
  recursion: object({ name: text, kids: { type: 'array', items: { $ref: '#' } } }),
  'escaped pointers': {
    definitions: { 'a/b c': range(4, 4) },
    ...object({ n: { $ref: '#/definitions/a~1b%20c' } }),
  },
  ids: {
    $id: 'https://example.com/a.json',
    definitions: { b: { $id: 'b.json', ...range(4, 4) }, c: { $id: '#c', ...text } },
    ...object({ b: { $ref: 'b.json' }, c: { $ref: '#c' } }),
  },
  TypeBox: Type.Recursive((self) =>
    Type.Object({
      id: Type.String({ format: 'uuid' }),
      by: Type.Record(Type.Number(), Type.Boolean()),
      next: Type.Optional(self),
    }),
  ),
  ...Object.fromEntries(
    formatNames.map((format) => [
      format,
      { type: /int|float|double/.test(format) && !/pointer/.test(format) ? 'number' : 'string', format },
    ]),
  ),
};

const DRAFT_2019: Record<string, object> = {
  'dependent keywords': object(
    { a: text },
    { dependentRequired: { a: ['b'] }, dependentSchemas: { b: object({ c: whole }) } },
  ),
  'a count of contained items': {
    type: 'array',
    items: range(0, 9),
    contains: { maximum: 8 },
    minContains: 2,
    maxContains: 2,
    minItems: 5,
  },
  unevaluatedProperties: {
    $defs: { base: object({ a: text }) },
    $ref: '#/$defs/base',
    required: ['d'],
    unevaluatedProperties: range(3, 3),
  },
  'unevaluatedProperties beside a choice': {
    oneOf: [object({ b: whole }), object({ c: whole })],
    unevaluatedProperties: false,
  },
  $recursiveRef: {
    $recursiveAnchor: true,
    ...object({ n: whole, all: { type: 'array', items: { $recursiveRef: '#' } } }),
  },
};

const DRAFT_2020: Record<string, object> = {
  prefixItems: { type: 'array', prefixItems: [text, range(8, 9)], items: false, minItems: 2 },
  unevaluatedItems: {
    type: 'array',
    allOf: [{ prefixItems: [text] }],
    unevaluatedItems: { const: 5 },
    minItems: 3,
  },
  $anchor: { $defs: { n: { $anchor: 'n', ...range(4, 4) } }, ...object({ n: { $ref: '#n' } }) },
  $dynamicRef: {
    $id: 'https://example.com/strict',
    $dynamicAnchor: 'node',
    $ref: 'tree',
    ...object({ n: range(4, 4) }),
    $defs: {
      tree: {
        $id: 'tree',
        $dynamicAnchor: 'node',
        ...object({ kids: { type: 'array', items: { $dynamicRef: '#node' } } }),
      },
    },
  },
};

describe.each([
  ['draft 7', Ajv7, DRAFT_7],
  ['draft 2019-09', Ajv2019, DRAFT_2019],
  ['draft 2020-12', Ajv2020, DRAFT_2020],
])('%s', (_, Ajv, cases) => {
  const ajv = addFormats(new Ajv({ strict: false }));
  test.each(Object.entries(cases))('%s', (_, schema) => {
    const accepts = ajv.compile(schema);
    for (const options of WITNESS_MODES)
      expect(
        EntityGenerator.createMany(jsonSchema(schema), 4, undefined, options).filter(
          (each) => !accepts(each),
        ),
      ).toEqual([]);
  });
});
