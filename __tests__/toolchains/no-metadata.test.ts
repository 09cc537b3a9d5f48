import { Consumer, tsconfig } from '../support/consumer';
import { PRESET_CONFIG } from './support/jest-configs';

const STANDARD = { experimentalDecorators: false, emitDecoratorMetadata: false };

const HEADER = `
  import assert from 'node:assert/strict';
  import { test } from 'node:test';
  import { EntityGenerator, Field, Key, Range, Regex, Required, StringLength, Unique, validateEntity } from 'entity-generator';
  const plain = (value: unknown): unknown => JSON.parse(JSON.stringify(value));`;

/** Holds in either style of decorator. */
const OWN_DECORATORS = `${HEADER}
  import { validateSync } from 'class-validator';
  import { FakeDatabase } from 'entity-generator/database';

  class Order { @Range(10, 20) total!: number }
  class Entity { @Key() @Field(() => Number) id!: number }
  @Unique(['name', 'postcode'])
  class Customer extends Entity {
    @Required() @StringLength(3) name!: string;
    @Regex(/^[A-Z]\\d$/) postcode!: string;
    @Field(() => [Order]) orders!: Order[];
  }
  class Vague { @Field() age!: number }
  class Unseen { @StringLength(1) code = 'too long' }

  test('rules and @Field give the types', () => {
    const customer = EntityGenerator.create(Customer);
    assert.equal(customer.id, 1);
    assert.equal(typeof customer.name, 'string');
    assert.match(customer.postcode, /^[A-Z]\\d$/);
    assert.ok(customer.orders[0] instanceof Order);
    assert.deepEqual(plain(customer.orders), [{ total: 11 }]);
    assert.deepEqual(validateEntity(customer), []);
  });
  test('class-validator enforces the rules', () => {
    assert.deepEqual(validateSync(new Unseen()).map(({ property }) => property), ['code']);
  });
  test('the fake database enforces them', () => {
    const { customers } = FakeDatabase.create({ customers: Customer }).tables;
    const { name, postcode } = customers.create();
    assert.throws(() => customers.add({ name, postcode }), { code: 'UNIQUE_VIOLATION' });
  });
  test('an unknown type is explained', () => {
    assert.throws(() => EntityGenerator.create(Vague), /Vague\\.age[^]*@Field\\(/);
    assert.equal(EntityGenerator.create(Vague, { age: 3 }).age, 3);
  });
  test('a type argument alone is explained', () => {
    assert.throws(() => EntityGenerator.create<Customer>(), { code: 'TRANSFORM_MISSING' });
  });`;

const PEER_DECORATORS = `${HEADER}
  import { Type } from 'class-transformer';
  import { IsArray, IsBoolean, IsEmail, IsInt, IsNotEmpty, Min, ValidateNested } from 'class-validator';

  class Line { @IsInt() @Min(5) quantity!: number }
  class Basket {
    @IsEmail() email!: string;
    @IsBoolean() paid!: boolean;
    @IsArray() @ValidateNested() @Type(() => Line) lines!: Line[];
  }
  class Keyed { @Key() id!: number }
  class Counted { @Required() count!: number }
  class Filled { @IsNotEmpty() count!: number }

  test("class-validator's rules give the types", () => {
    assert.deepEqual(plain(EntityGenerator.create(Basket)), { email: 'email@example.com', paid: true, lines: [{ quantity: 5 }] });
  });
  test('a key is a number unless stated', () => assert.equal(EntityGenerator.create(Keyed).id, 1));
  for (const type of [Counted, Filled]) {
    test('no type is guessed for ' + type.name, () => {
      assert.throws(() => EntityGenerator.create<object>(type), /@Field\\(/);
    });
  }`;

let consumer: Consumer;
beforeAll(() => {
  consumer = Consumer.with({
    linked: ['tsx', 'typescript', '@types/node', 'jest', 'ts-jest', '@types/jest'],
  });
  consumer.write({ 'own.test.ts': OWN_DECORATORS, 'peer.test.ts': PEER_DECORATORS });
});
afterAll(() => consumer.remove());

function expectToPass(count: number, args: string[]): void {
  const { output } = consumer.run(process.execPath, ['--test', '--test-reporter=tap', ...args]);
  expect(output).toContain(`# pass ${count}\n# fail 0\n`);
}

describe.each(['commonjs', 'module'])('node:test with tsx, in a package of type %s', (type) => {
  beforeAll(() => consumer.write({ 'package.json': { type } }));

  test('experimental decorators', () => {
    consumer.write({ 'tsconfig.json': tsconfig({ module: 'nodenext' }) });
    expectToPass(9, ['--import=tsx', 'own.test.ts', 'peer.test.ts']);
  });

  test('standard decorators', () => {
    consumer.write({ 'tsconfig.json': tsconfig({ module: 'nodenext', ...STANDARD }) });
    expectToPass(5, ['--import=tsx', 'own.test.ts']);
  });
});

describe('standard decorators', () => {
  beforeAll(() => consumer.write({ 'package.json': {}, 'jest.config.js': PRESET_CONFIG }));

  test('type-check and run with tsc', () => {
    consumer.write({
      'tsconfig.json': { ...tsconfig({ ...STANDARD, outDir: 'out' }), files: ['own.test.ts'] },
    });
    expect(consumer.run(process.execPath, ['node_modules/typescript/bin/tsc']).output).toBe('');
    expectToPass(5, ['out/own.test.js']);
  });

  test('need no @Field under the Jest preset', () => {
    consumer.write({
      'tsconfig.json': tsconfig(STANDARD),
      'typed.test.ts': `
        import { EntityGenerator, Key, StringLength } from 'entity-generator';
        class Item { @Key() id!: number; @StringLength(2) code!: string; sizes!: number[] }
        test('types', () => expect(EntityGenerator.create<Item>()).toEqual({ id: 1, code: 'co', sizes: [2] }));`,
    });
    expect(consumer.jest(['typed'])).toMatchObject({ failures: [], passed: ['types'] });
  });
});
