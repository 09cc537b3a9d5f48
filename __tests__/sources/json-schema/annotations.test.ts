import { EntityGenerator, typeRule } from '../../../src';
import { jsonSchema } from '../../../src/entries/json-schema';
import { MODES } from '../../support/modes';

const { create, createMany } = EntityGenerator;
const text = (format: string, more?: object) => ({ type: 'string', format, ...more });
const having = (properties: object) => jsonSchema<Record<string, unknown>>({ type: 'object', properties });

test.each(MODES)("a string with a number's format holds a number, with %s values", (_, options) => {
  const type = having({
    size: text('int64'),
    name: text('uint32'),
    price: text('decimal'),
    ratio: text('double'),
    serial: text('int64', { minLength: 12 }),
  });
  for (const { size, name, price, ratio, serial } of createMany(type, 20, {}, options)) {
    expect(`${size} ${name} ${serial}`).toMatch(/^\d+ \d+ \d{12,18}$/);
    expect(`${price} ${ratio}`).toMatch(/^\d+(\.\d+)? \d+(\.\d+)?$/);
  }
});

test('such a format gives way to the rest of the schema, and takes no number from the counter', () => {
  const type = having({
    a: text('int64', { enum: ['all'] }),
    b: text('decimal', { pattern: '^x$' }),
    c: text('int64'),
    n: { type: 'integer' },
  });
  expect(create(type)).toEqual({ a: 'all', b: 'x', c: '1', n: 1 });
});

test('a realistic unix-time is a recent count of seconds, in order with the others', () => {
  const time = { type: 'integer', format: 'unix-time' };
  const type = having({ created: time, updated: time, arrival: time, sent: text('unix-time') });
  const now = new Date('2030-01-01');
  for (const made of createMany(type, 20, {}, { values: 'realistic', seed: 1, now })) {
    for (const seconds of Object.values(made))
      expect(new Date(Number(seconds) * 1000).toISOString()).toMatch(/^202[89]/);
    expect(made.updated).toBeGreaterThanOrEqual(Number(made.created));
  }
});

test('a pointer passes through a reference, and a circle of references is an error', () => {
  const document = {
    a: { $ref: '#/b' },
    b: { inner: { const: 'found' } },
    c: { $ref: '#/d' },
    d: { $ref: '#/c/x' },
  };
  expect(create(jsonSchema(document, '#/a/inner'))).toBe('found');
  expect(() => jsonSchema(document, '#/c/inner')).toThrow(/only ever leads to further references/);
});

test('a type and its rule outlast what is let go of a large document', () => {
  const properties = () =>
    Object.fromEntries(Array.from({ length: 150 }, (_, index) => [`p${index}`, { const: 0 }]));
  const others = Array.from(
    { length: 10 },
    (_, index) => [`S${index}`, { properties: properties() }] as const,
  );
  const document = {
    $defs: {
      ...Object.fromEntries(others),
      code: { type: 'string' },
      order: { properties: { code: { $ref: '#/$defs/code' } } },
    },
  };
  const named = (name: string) => jsonSchema<Record<string, unknown>>(document, `#/$defs/${name}`);
  const [order, typeRules] = [
    named('order'),
    [typeRule(jsonSchema<string>(document, '#/$defs/code'), 'ruled')],
  ];
  expect(create(order, {}, { typeRules })).toEqual({ code: 'ruled' });
  for (const [name] of others) create(named(name));
  expect(named('order')).toBe(order);
  expect(create(order, {}, { typeRules })).toEqual({ code: 'ruled' });
});
