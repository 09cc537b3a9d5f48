import { Consumer } from '../support/consumer';
import { generatorFor, PACKAGES, TYPES } from './support/published-types';

let consumer: Consumer;

beforeAll(() => {
  consumer = Consumer.with({
    installed: ['--ignore-scripts', ...PACKAGES],
    linked: ['typescript'],
  });
  const compilerOptions = {
    target: 'es2022',
    module: 'nodenext',
    strict: true,
    skipLibCheck: true,
    types: ['node'],
    noEmit: true,
  };
  consumer.write({
    'generate.ts': generatorFor(TYPES),
    'values.ts': '',
    'tsconfig.json': { compilerOptions, files: ['values.ts'] },
  });
});
afterAll(() => consumer.remove());

function generateAndCheck(env: NodeJS.ProcessEnv) {
  const { output } = consumer.run(
    process.execPath,
    ['--import=entity-generator/register', 'generate.ts'],
    env,
  );
  return { output, errors: consumer.run(process.execPath, ['node_modules/typescript/bin/tsc']).output };
}

test('under strict, tsc accepts every value of the types that large packages publish', () => {
  expect(TYPES.length).toBeGreaterThan(60);
  expect(generateAndCheck({})).toEqual({ output: `${3 * TYPES.length} values\n`, errors: '' });
});

test('without it, the same check finds the nulls at the depth limit', () => {
  expect(generateAndCheck({ STRICT: 'off' }).errors).toContain("Type 'null' is not assignable");
});

test("Stripe's branded decimals are real ones, and Express's requests have their symbol keys", () => {
  consumer.write({
    'real.ts': `import { EntityGenerator } from 'entity-generator';
      import type { Request } from 'express';
      import Stripe from 'stripe';
      const price = EntityGenerator.create<Stripe.Price>(undefined, { strict: true });
      const request = EntityGenerator.create<Request>(undefined, { strict: true });
      const sum = price.unit_amount_decimal!.add(Stripe.Decimal.from('0.5'));
      console.log(String(sum), typeof request[Symbol.asyncIterator], typeof request.socket[Symbol.asyncDispose]);`,
  });
  const { output } = consumer.run(process.execPath, ['--import=entity-generator/register', 'real.ts']);
  expect(output).toBe('1.5 function function\n');
});
