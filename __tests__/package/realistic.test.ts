import { Consumer } from '../support/consumer';

let consumer: Consumer;
beforeAll(() => {
  consumer = Consumer.withPackedLibrary();
}, 200_000);
afterAll(() => consumer.remove());

const USER = `
  const { EntityGenerator, Field } = require('entity-generator');
  class User {}
  for (const [name, type] of Object.entries({ name: String, city: String, birthDate: Date, createdAt: Date, expires: String, age: Number })) {
    Field(() => type)(User.prototype, name);
  }
  const loaded = () => Object.keys(require.cache).filter((file) => /faker[\\\\/]/.test(file)).map((file) => require('path').basename(file)).sort();
`;

const node = (code: string, env: NodeJS.ProcessEnv = {}) => {
  const { stdout, output, status } = consumer.run(process.execPath, ['-e', code], env);
  if (status !== 0) throw new Error(output);
  return JSON.parse(stdout);
};

test('realistic values in a second locale work in CommonJS Jest, and named values load no faker', () => {
  consumer.write({
    'realistic.test.ts': `
      import { defineFactory, EntityGenerator } from 'entity-generator';
      interface Customer { lastName: string; phone: string; nickname: string }
      const fakerFiles = () => Object.keys(require.cache).filter((file) => /faker[\\\\/]/.test(file));

      test('named', () => {
        expect(EntityGenerator.create<Customer>().phone).toBe('phone');
        expect(fakerFiles()).toEqual([]);
      });
      test('realistic', () => {
        const customers = defineFactory<Customer>({ values: 'realistic', locale: 'de', rules: { nickname: ({ faker }) => faker.animal.type() } });
        expect(customers.create().phone).toMatch(/^\\+49/);
        expect(fakerFiles().length).toBeGreaterThan(0);
      });`,
  });
  expect(consumer.jest()).toMatchObject({ failures: [], passed: ['named', 'realistic'] });
}, 200_000);

test('only the locales in use are loaded', () => {
  const code = `${USER} EntityGenerator.create(User, {}, { values: 'realistic', locale: 'ja' }); console.log(JSON.stringify(loaded()));`;
  expect(node(code)).toEqual(['base.js', 'core.js', 'en.js', 'ja.js', 'locales.js']);
});

test('a seed gives the same data in another process, on another day, in another time zone', () => {
  const run = (today: string, TZ: string) =>
    node(
      `const Real = Date, today = Real.parse('${today}');
       globalThis.Date = class extends Real { constructor(...args) { super(...(args.length ? args : [today])); } static now() { return today; } };
       ${USER}
       const rules = { expires: ({ faker }) => faker.date.soon().toISOString() };
       console.log(JSON.stringify(['random', 'realistic'].map((values) => EntityGenerator.createMany(User, 20, rules, { values, seed: 9 }))));`,
      { TZ },
    );
  const here = run('2026-03-01T12:00:00Z', 'UTC');
  expect(here[1][0]).toMatchObject({ name: expect.stringContaining(' '), age: expect.any(Number) });
  expect(run('2031-10-26T23:30:00Z', 'Pacific/Kiritimati')).toEqual(here);
});

test("the user's own faker is not disturbed", () => {
  consumer.link('@faker-js/faker');
  const code = `${USER}
    import('@faker-js/faker').then(({ faker }) => {
      const draw = (between) => { faker.seed(1); between(); return faker.string.uuid(); };
      console.log(JSON.stringify([draw(() => {}), draw(() => EntityGenerator.create(User, { city: ({ faker }) => faker.seed(5) }, { values: 'realistic' }))]));
    });`;
  const [alone, beside] = node(code);
  expect(beside).toBe(alone);
});
