import { Type } from '@sinclair/typebox';
import { defineFactory, EntityGenerator, typeRule, validateEntity } from '../../../src';
import { jsonSchema } from '../../../src/entries/json-schema';
import { errorOf } from '../../support/entities';

const { boundaries, create, createFromTable, createMany, createPlain, explain, violations } = EntityGenerator;

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const withKind = { type: 'object', required: ['kind'], properties: { kind: { type: 'string' } } };
const api = {
  openapi: '3.0.3',
  components: {
    schemas: {
      Owner: {
        type: 'object',
        required: ['id', 'email', 'boss'],
        additionalProperties: false,
        properties: {
          id: { type: 'integer', format: 'int32', minimum: 1, exclusiveMinimum: true },
          email: { type: 'string', format: 'email' },
          note: { type: 'string', maxLength: 9, nullable: true },
          role: { enum: ['admin', 'user'], default: 'user' },
          boss: { allOf: [ref('Owner')], nullable: true },
        },
      },
      Pet: {
        ...withKind,
        discriminator: { propertyName: 'kind', mapping: { dog: '#/components/schemas/Dog' } },
      },
      Cat: { allOf: [ref('Pet'), { properties: { lives: { type: 'integer' } } }] },
      Dog: { allOf: [ref('Pet'), { properties: { bark: { type: 'boolean' } } }] },
      Shape: { oneOf: [ref('Dot'), ref('Ring')], discriminator: { propertyName: 'kind' } },
      Dot: { allOf: [ref('Shape'), withKind] },
      Ring: {
        allOf: [ref('Shape')],
        properties: { kind: { enum: ['round'] }, r: { type: 'integer' } },
        required: ['kind'],
      },
      Broken: { properties: { a: { $ref: 'https://example.com/a.json' } } },
    },
  },
};
const named = (name: string) => jsonSchema<Record<string, unknown>>(api, `#/components/schemas/${name}`);
const owner = named('Owner');
const shallow = { maxDepth: 1 };
const usual = { id: 2, email: 'email@example.com', note: 'note', role: 'user', boss: null };

describe('OpenAPI', () => {
  test('values are named, and nullable ends a cycle', () => {
    expect(create(owner, {}, shallow)).toEqual(usual);
    expect(create(owner, {}, { nullProbability: 1 })).toStrictEqual({
      id: 2,
      email: usual.email,
      note: null,
      boss: null,
    });
    expect(validateEntity({ ...usual, note: null }, { type: owner })).toEqual([]);
  });

  test('a discriminator gives each schema its tag', () => {
    expect([create(named('Cat')), create(named('Dog'))]).toEqual([
      { kind: 'Cat', lives: 1 },
      { kind: 'dog', bark: true },
    ]);
    const kinds = createMany(named('Shape'), 20, {}, { values: 'random', seed: 1 }).map(({ kind }) => kind);
    expect(kinds).toContain('Dot');
    expect(kinds.filter((kind) => kind !== 'Dot' && kind !== 'round')).toEqual([]);
    expect(create(named('Shape'), { kind: 'round' })).toEqual({ kind: 'round', r: 1 });
  });

  test('the rest of the library takes it', () => {
    expect(named('Owner')).toBe(owner);
    expect(createPlain(owner, { id: 0 }, shallow)).toEqual({ ...usual, id: 0 });
    expect(defineFactory(owner, { rules: { note: 'a' } }).create()).toMatchObject({ note: 'a' });
    expect(createFromTable(owner, 'id | role \n 7 | admin')).toMatchObject([{ id: 7, role: 'admin' }]);
    expect(create(owner, {}, { typeRules: [typeRule(owner, { note: 'b' })] })).toMatchObject({
      note: 'b',
      boss: { note: 'b' },
    });
    expect(explain(owner)).toMatch(/Owner\.note\n.*\n.*maxLength: 9 \(JSON Schema\)/);
    expect(errorOf(() => create(owner, { emial: 'a' })).message).toContain('"email"');
  });

  test('its cases are judged by the schema', () => {
    const issues = (entity: unknown) =>
      validateEntity(entity, { type: owner }).map(({ path, constraint }) => `${path} ${constraint}`);
    const found = violations(owner, shallow).map(({ entity }) => issues(entity));
    expect(found).not.toContainEqual([]);
    expect(found.flat()).toEqual(
      expect.arrayContaining([
        'id required',
        'id exclusiveMinimum',
        'email format',
        'note maxLength',
        'role enum',
        'unexpected additionalProperties',
      ]),
    );
    const edges = boundaries(owner, shallow).map(({ entity }) => entity);
    expect(edges.flatMap(issues)).toEqual([]);
    expect(edges.map(({ id }) => id)).toContain(2 ** 31 - 1);
  });
});

test('a call reads only the schemas that it reaches', () => {
  const read = new Set<unknown>();
  const all = Array.from({ length: 1000 }, (_, index) => [
    `S${index}`,
    { type: 'object', properties: { next: ref(`S${(index + 1) % 1000}`) } },
  ]);
  const schemas = new Proxy(Object.fromEntries(all), {
    get: (target, name) => (read.add(name), target[name]),
  });
  expect(create(jsonSchema({ openapi: '3.1.0', components: { schemas } }, '/components/schemas/S7'))).toEqual(
    { next: { next: {} } },
  );
  expect(read.size).toBeLessThan(8);
});

test('each of many conditions is reached, by chance or by an override', () => {
  const kinds = [...'abcdefghijklmnop'];
  const allOf = kinds.map((kind) => ({
    if: { properties: { kind: { const: kind } } },
    then: { required: [kind] },
  }));
  const type = jsonSchema<{ kind: string }>({ ...withKind, properties: { kind: { enum: kinds } }, allOf });
  expect(kinds.map((kind) => create(type, { kind }))).toEqual(kinds.map((kind) => ({ kind, [kind]: kind })));
  expect(new Set(createMany(type, 200, {}, { values: 'random', seed: 1 }).map(({ kind }) => kind)).size).toBe(
    kinds.length,
  );
});

test('a valid override that leaves no valid value is an error', () => {
  const type = jsonSchema({
    ...withKind,
    dependentRequired: { a: ['b'] },
    properties: { a: true, b: false },
  });
  expect(errorOf(() => create(type, { a: 1 }))).toMatchObject({ code: 'UNSATISFIABLE', path: 'schema.b' });
});

test('a document may hold itself, as a dereferenced one does', () => {
  const node = { type: 'object', properties: { n: { type: 'integer' } } };
  Object.assign(node.properties, { next: node });
  expect(create(jsonSchema(node))).toEqual({ n: 1, next: { n: 2, next: { n: 3 } } });
});

test("TypeBox's dates and bigints, and a pattern that the u flag refuses", () => {
  const schema = Type.Object({
    at: Type.Date(),
    n: Type.BigInt(),
    code: Type.String({ pattern: '^\\_\\d$' }),
  });
  expect(create(jsonSchema(schema), {}, { now: new Date(5) })).toEqual({
    at: new Date(5),
    n: 1n,
    code: expect.stringMatching(/^_\d$/),
  });
});

test.each([
  [
    'a remote reference',
    () => named('Broken'),
    'INVALID_SCHEMA',
    /Broken\/properties\/a\/\$ref.*nothing is fetched/,
  ],
  [
    'one beneath a not',
    () => jsonSchema({ not: { items: { $ref: 'a.json' } } }),
    'INVALID_SCHEMA',
    /nothing is fetched/,
  ],
  ['a misspelt pointer', () => named('Ownr'), 'INVALID_SCHEMA', /Write "Owner" for "Ownr"/],
  [
    'a pointer to a response',
    () => jsonSchema({ ok: { content: {} } }, '#/ok'),
    'INVALID_ARGUMENT',
    /Point further in/,
  ],
  ['no pointer', () => jsonSchema(api), 'INVALID_ARGUMENT', /needs a pointer/],
  ['a path', () => jsonSchema('api.json' as never), 'INVALID_ARGUMENT', /Pass the parsed object/],
  [
    'a schema that is not wrapped',
    () => ({ type: 'object', properties: {} }),
    'INVALID_ARGUMENT',
    /jsonSchema\(schema\)/,
  ],
  ['a TypeBox scalar that is not wrapped', () => Type.String(), 'INVALID_ARGUMENT', /jsonSchema\(schema\)/],
  [
    'overrides that look like a schema',
    () => ({ type: 'string' }),
    'TRANSFORM_MISSING',
    /no type at run time/,
  ],
  [
    'a wrong type',
    () => jsonSchema({ items: { type: 'strng' } }),
    'INVALID_SCHEMA',
    /#\/items\/type: it is "strng"/,
  ],
  ['a wrong limit', () => jsonSchema({ minLength: '3' }), 'INVALID_SCHEMA', /must be a count/],
  ['a wrong pattern', () => jsonSchema({ pattern: '(' }), 'INVALID_SCHEMA', /regular expression/],
  [
    'no schema',
    () => jsonSchema({ properties: { a: 'string' } }),
    'INVALID_SCHEMA',
    /#\/properties\/a: "string" is no schema/,
  ],
  [
    'crossed bounds',
    () => jsonSchema({ required: ['a'], properties: { a: { type: 'integer', minimum: 5, maximum: 1 } } }),
    'UNSATISFIABLE',
    /schema\.a: .*minimum: 5.*maximum: 1/,
  ],
  [
    'equal branches',
    () => jsonSchema({ oneOf: [{ type: 'string' }, { type: 'string' }] }),
    'UNSATISFIABLE',
    /each of its alternatives/,
  ],
  [
    'a required cycle',
    () => jsonSchema({ type: 'object', required: ['a'], properties: { a: { $ref: '#' } } }),
    'UNSATISFIABLE',
    /requires itself/,
  ],
])('%s is an error that says where and why', (_, type, code, message) => {
  expect(errorOf(() => create(type() as never))).toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});
