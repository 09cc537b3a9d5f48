import { Consumer } from '../support/consumer';

let consumer: Consumer;
jest.setTimeout(300_000);
beforeAll(() => {
  consumer = Consumer.withPackedLibrary();
  for (const name of ['zod', 'fast-check', 'arktype', 'vitest']) consumer.link(name);
});
afterAll(() => consumer.remove());

const TESTS = `
  import { EntityGenerator } from 'entity-generator';
  import { arbitrary } from 'entity-generator/fast-check';
  import { jsonSchema } from 'entity-generator/json-schema';
  import fc from 'fast-check';
  import { z } from 'zod';

  const user = z.object({ email: z.email(), age: z.int().min(18) });
  const usual = { email: 'email@example.com', age: 18 };
  test('Zod', () => expect(EntityGenerator.create(user)).toEqual(usual));
  test('JSON Schema', () => expect(EntityGenerator.create(jsonSchema(z.toJSONSchema(user)))).toEqual(usual));
  test('fast-check', () => {
    const { counterexample } = fc.check(fc.property(arbitrary(user), ({ age }) => age < 65));
    expect(counterexample).toMatchObject([{ age: 65 }]);
  });`;

test('they work in CommonJS Jest', () => {
  consumer.write({ 'schemas.test.ts': TESTS });
  expect(consumer.jest()).toMatchObject({ failures: [], passed: ['Zod', 'JSON Schema', 'fast-check'] });
});

test('they work in Vitest, and so does ArkType, which is published as ES modules only', () => {
  consumer.write({
    'vitest/schemas.test.mts': `import { expect, test } from 'vitest';
      import { type } from 'arktype';
      ${TESTS}
      test('ArkType', () => {
        const event = type({ at: 'Date', size: 'bigint', code: type('string > 5').narrow((text) => text !== 'codexx'), n: 'string.integer.parse' });
        expect(event.assert(EntityGenerator.createPlain(event)).at).toBeInstanceOf(Date);
        expect(EntityGenerator.create(event, { n: '7' }).n).toBe(7);
      });`,
  });
  const { output } = consumer.run(
    process.execPath,
    ['node_modules/vitest/vitest.mjs', 'run', '--dir=vitest'],
    { NO_COLOR: '1' },
  );
  expect(output).toMatch(/Tests +4 passed/);
});

test('schemas load neither class-validator nor class-transformer, and Ajv only for JSON Schema', () => {
  const code = `
    const { EntityGenerator } = require('entity-generator');
    const { jsonSchema } = require('entity-generator/json-schema');
    const { z } = require('zod');
    const loaded = () => ['class-validator', 'class-transformer', 'ajv'].filter((name) =>
      Object.keys(require.cache).some((file) => file.replaceAll('\\\\', '/').includes('node_modules/' + name + '/')));
    const user = z.object({ email: z.email(), site: z.url(), at: z.date(), tags: z.array(z.string()) });
    const useAll = (type) => ['create', 'createPlain', 'violations', 'boundaries', 'explain'].forEach((method) => EntityGenerator[method](type));
    useAll(user);
    const first = loaded();
    useAll(jsonSchema({ properties: { email: { format: 'email' } } }));
    console.log(JSON.stringify([first, loaded()]));`;
  expect(JSON.parse(consumer.mustRun(process.execPath, ['-e', code]))).toEqual([[], ['ajv']]);
});
