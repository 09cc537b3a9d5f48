import { readdirSync } from 'node:fs';
import { Consumer, tsconfig } from '../support/consumer';
import { PAGE, visit } from './support/chromium';
import { MODELS } from './support/models';

const MAIN = `
  import { IsPhoneNumber, Matches, validateSync } from 'class-validator';
  import { EntityGenerator, Field, Key, References } from 'entity-generator';
  import { FakeDatabase } from 'entity-generator/database';
  import { Customer } from './models/customer';
  import { Order } from './models/order';
  declare function report(result: object): void;

  class Contact {
    @Key() id!: number;
    @References(() => Customer) customerId!: number;
    @Field() firstName!: string;
    @IsPhoneNumber('GB') phone!: string;
    @Matches(/^[A-Z]{2}\\d{4}$/) code!: string;
  }
  const messageOf = (error: unknown) => (error as Error).message;
  const attempt = async (work: () => unknown) => work();

  const named = EntityGenerator.create(Customer);
  const realistic = EntityGenerator.create(Contact, {}, { values: 'realistic', seed: 1, locale: 'en-GB' });

  const db = FakeDatabase.create({ customers: Customer, contacts: Contact });
  await db.transaction(async ({ customers, contacts }) => {
    const { id } = customers.create();
    await new Promise((resolve) => setTimeout(resolve));
    contacts.createMany(2, { customerId: id });
  });
  const refused = await db.transaction(async ({ contacts }) => {
    contacts.clear();
    await Promise.resolve();
    contacts.create({ customerId: 9 });
  }).catch(messageOf);

  report({
    named,
    nestedIsInstance: named.orders[0] instanceof Order,
    typed: EntityGenerator.create<Customer>(),
    body: EntityGenerator.createPlain(Customer),
    realistic,
    issues: [named, realistic, EntityGenerator.create(Customer, { postcode: 'too long' })].map((each) => validateSync(each).length),
    refused,
    contacts: db.tables.contacts.count(),
    german: await attempt(() => EntityGenerator.create(Contact, {}, { values: 'realistic', locale: 'de' })).catch(messageOf),
  });`;

const CUSTOMER = { id: 1, postcode: 'post', email: 'email@example.com', orders: [{ total: 11 }] };
const REPORT = {
  named: { ...CUSTOMER, nickname: null, orders: [{ total: 11, status: null }] },
  nestedIsInstance: true,
  typed: { ...CUSTOMER, nickname: 'nickname', orders: [{ total: 11, status: 'open' }] },
  body: CUSTOMER,
  realistic: expect.objectContaining({ firstName: expect.stringMatching(/^[A-Z]/) }),
  issues: [0, 0, 1],
  refused: expect.stringContaining('customers has no row whose id is 9'),
  contacts: 2,
  german: expect.stringContaining("The locale 'de' is left out of browser bundles"),
};

const LIGHT = `
  import { validateSync } from 'class-validator';
  import { EntityGenerator } from 'entity-generator/light';
  import { Customer } from './models/customer';
  declare function report(result: object): void;

  const named = EntityGenerator.create(Customer);
  report({
    named,
    typed: EntityGenerator.create<Customer>(),
    body: EntityGenerator.createPlain(Customer, {}, { validatorOptions: { whitelist: true } }),
    issues: validateSync(named),
  });`;

/** Text that survives a minifier, and that only these have. */
const MARKS = {
  Faker: 'fakerjs.dev',
  "Faker's names": 'Schamberger',
  'phone tables': 'country_calling_codes:{',
};
const largePackagesIn = (script: string) =>
  Object.entries(MARKS).flatMap(([name, mark]) => (script.includes(mark) ? name : []));

const config = (rest = '') => `
  import { entityGenerator } from 'entity-generator/vite';
  import { defineConfig } from 'vite';
  export default defineConfig({ plugins: [entityGenerator()], ${rest} });`;

let consumer: Consumer;
beforeAll(() => {
  consumer = Consumer.with({ linked: ['vite', 'typescript'] });
  consumer.write({
    ...MODELS,
    'package.json': { type: 'module' },
    'tsconfig.json': tsconfig({ module: 'esnext', moduleResolution: 'bundler', types: [] }),
    'index.html': PAGE,
    'main.ts': MAIN,
  });
});
afterAll(() => consumer.remove());

/** Gives the minified script, and what Vite printed. */
function build(rest?: string): { script: string; output: string } {
  consumer.write({ 'vite.config.ts': config(rest) });
  const { status, output } = consumer.run(process.execPath, ['node_modules/vite/bin/vite.js', 'build']);
  if (status !== 0) throw new Error(output);
  const scripts = readdirSync(consumer.path('dist/assets')).map((name) =>
    consumer.read(`dist/assets/${name}`),
  );
  return { script: scripts.join(''), output };
}

test('a minified page generates entities and uses the fake database', () => {
  const { script, output } = build();
  expect(visit(consumer, 'preview')).toEqual(REPORT);
  expect(script).not.toContain('class Customer');
  expect(output).not.toContain('externalized for browser');
  expect(largePackagesIn(script)).toEqual(Object.keys(MARKS));
  // With every locale it would be over 4 MB.
  expect(script.length).toBeLessThan(2_500_000);
});

test.each(['es2015', 'main'])(
  "@Type is seen when the bundler takes class-transformer's %s build",
  (field) => {
    build(`resolve: { mainFields: ['browser', '${field}', 'module'] }`);
    expect(visit(consumer, 'preview')).toEqual(REPORT);
  },
);

test('the dev server gives the same page', () => {
  consumer.write({ 'vite.config.ts': config() });
  expect(visit(consumer, 'dev')).toEqual(REPORT);
});

test('a page that imports entity-generator/light has neither Faker nor the phone tables', () => {
  consumer.write({ 'main.ts': LIGHT });
  const { script } = build();
  const { named, typed, body } = REPORT;
  expect(visit(consumer, 'preview')).toEqual({ named, typed, body, issues: [] });
  expect(largePackagesIn(script)).toEqual([]);
  expect(script.length).toBeLessThan(1_200_000);
});
