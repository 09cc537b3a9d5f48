const assert = require('node:assert/strict');
const Ajv = require('ajv/dist/2020');
const addFormats = require('ajv-formats');
const { EntityGenerator } = require('entity-generator');
const { jsonSchema } = require('entity-generator/json-schema');
const { zocker } = require('zocker');
const { z } = require('zod');
const { compare, times } = require('./support/compare');

const size = 200;
const word = (max) => z.string().min(1).max(max);

// Lists have a fixed size and nothing is optional, so that every contender makes the same number of values.
const flat = z.object({
  id: z.uuid(),
  firstName: word(50),
  lastName: word(50),
  email: z.email(),
  age: z.int().min(18).max(99),
  score: z.number().min(0).max(100),
  active: z.boolean(),
  role: z.enum(['admin', 'editor', 'reader']),
  code: z.string().regex(/^[A-Z]{3}-\d{4}$/),
  createdAt: z.iso.datetime(),
});
const line = z.object({ sku: word(12), quantity: z.int().min(1).max(99) });
const order = z.object({ id: z.int().min(1).max(1e6), paid: z.boolean(), lines: z.array(line).length(2) });
const nested = flat.extend({
  address: z.object({ street: word(80), city: word(40), zip: z.string().regex(/^\d{5}$/) }),
  orders: z.array(order).length(2),
});

/** Only our values must all be valid. A peer is timed whatever it gives, and its share of valid values is shown. */
function versus(label, type, accepts, name, theirs) {
  const share = Math.round((100 * theirs().filter(accepts).length) / size);
  for (const values of ['named', 'random']) {
    const ours = () => EntityGenerator.createMany(type, size, {}, { values });
    assert.ok(ours().every(accepts));
    compare(`${label}, ${values}`, {
      size,
      check: (made) => assert.equal(made.length, size),
      ours,
      peers: [{ name: `${name}, ${share}% valid`, run: theirs, target: 10 }],
    });
  }
}

module.exports = async () => {
  const { createGeneratorSync } = await import('json-schema-faker');
  for (const [shape, schema] of Object.entries({ flat, nested })) {
    const zockered = zocker(schema);
    versus(
      `schema of Zod, ${shape}`,
      schema,
      (each) => schema.safeParse(each).success,
      'zocker',
      () => zockered.generateMany(size),
    );

    // Zod adds its own pattern to each format, which no hand-written document has.
    const document = z.toJSONSchema(schema, {
      override: ({ jsonSchema: part }) => part.format && delete part.pattern,
    });
    const [accepts, faker] = [addFormats(new Ajv()).compile(document), createGeneratorSync({ seed: 1 })];
    versus(
      `schema of JSON, ${shape}`,
      jsonSchema(document),
      (each) => accepts(each),
      'json-schema-faker',
      times(size, () => faker.generate(document)),
    );
  }
};
