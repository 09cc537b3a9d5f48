import Ajv from 'ajv/dist/2020';
import { z } from 'zod';
import { EntityGenerator } from '../../src';
import { jsonSchema } from '../../src/entries/json-schema';

const { boundaries, violations } = EntityGenerator;
const score = z.int().min(1).max(5);
const scores = z.record(z.string(), score);
const bothWays = (schema: z.ZodType): [string, z.ZodType][] => [
  ['Zod', schema],
  ['JSON Schema', jsonSchema(z.toJSONSchema(schema)) as never],
];

describe.each([
  ['a root', score, (value: number) => value],
  ['a record', scores, (value: number) => ({ key: value })],
  ['a record in an object', z.strictObject({ scores }), (value: number) => ({ scores: { key: value } })],
  ['a tuple', z.tuple([score]), (value: number) => [value]],
  ['a root list', z.array(score), (value: number) => [value]],
])('%s', (_, schema, holding) => {
  /** Whatever the record's key is called. */
  const entities = (cases: { entity: unknown }[]) =>
    cases.map(({ entity }) => JSON.stringify(entity)?.replace(/"\w+":(?=\d)/, '"key":'));

  test.each(bothWays(schema))('has violations and boundaries in %s', (_, type) => {
    const written = (values: number[]) =>
      expect.arrayContaining(values.map((value) => JSON.stringify(holding(value))));
    expect(entities(violations(type))).toEqual(written([0, 6]));
    expect(entities(boundaries(type))).toEqual(written([1, 5]));
    expect(violations(type).filter(({ entity }) => schema.safeParse(entity).success)).toEqual([]);
    expect(boundaries(type).filter(({ entity }) => !schema.safeParse(entity).success)).toEqual([]);
  });
});

test.each([
  { type: 'array', items: { type: ['string', 'number', 'null'] } },
  { oneOf: [{ patternProperties: { '^x-': { type: 'number' } } }] },
  { type: 'object', properties: { note: { not: { type: 'object' } } } },
])('the violations of %j are still invalid as JSON', (schema) => {
  const accepts = new Ajv({ strict: false }).compile(schema);
  const sent = violations(jsonSchema(schema)).flatMap(({ entity }) => JSON.stringify(entity) ?? []);
  expect(sent).not.toEqual([]);
  expect(sent.filter((text) => accepts(JSON.parse(text)))).toEqual([]);
});
