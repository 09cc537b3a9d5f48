import * as cv from 'class-validator';
import { EntityGenerator, Field, Key, Range, Regex, Required, Unique } from '../../../src';
import { Address, classWith, Customer, errorOf, expectValid } from '../../support/entities';

const { create, createMany } = EntityGenerator;
const random = { values: 'random', seed: 5 } as const;

afterEach(() => {
  jest.useRealTimers();
  delete process.env.ENTITY_GENERATOR_SEED;
});

class Plainly {
  @Field() text!: string;
  @Field() number!: number;
  @Field() when!: Date;
  @Field() flag!: boolean;
}

test('a seed repeats, on any day', () => {
  const first = createMany(Plainly, 5, {}, random);
  jest.useFakeTimers({ now: new Date('2040-01-01') });
  expect(createMany(Plainly, 5, {}, random)).toEqual(first);
  expect(createMany(Plainly, 5, {}, { ...random, seed: 6 })).not.toEqual(first);
});

test('unconstrained values are varied and ordinary', () => {
  const now = new Date('2030-01-01');
  const made = createMany(Plainly, 500, {}, { ...random, now });
  const isOrdinary = ({ text, number, when }: Plainly) =>
    /^\w{8,16}$/.test(text) &&
    Number.isInteger(number) &&
    number > 0 &&
    when <= now &&
    when >= new Date('2028-01-01');
  expect(made.filter((each) => !isOrdinary(each))).toEqual([]);
  expect(new Set(made.map(({ text }) => text)).size).toBe(500);
  expect(new Set(made.map(({ flag }) => flag)).size).toBe(2);
});

test('adding a property, or overriding one, moves no other value', () => {
  class Before {
    @Field() a!: string;
    @Field(() => [Address]) b!: Address[];
  }
  class After {
    @Field() added!: Address;
    @Field() a!: string;
    @Field() alsoAdded!: number;
    @Field(() => [Address]) b!: Address[];
  }
  // They stand for one class at two times, and random values depend on the name of the type.
  Object.defineProperty(After, 'name', { value: Before.name });
  const options = { ...random, collectionSize: [1, 4] } as const;
  const before = createMany(Before, 5, {}, options).map((each) => ({ ...each }));
  expect(createMany(After, 5, { added: { floor: ({ random }) => random.int32() } }, options)).toMatchObject(
    before,
  );
  expect(new Set(before.map(({ b }) => b.length)).size).toBeGreaterThan(1);
});

test('an instance runs on, shows its seed, and repeats after reset', () => {
  const generator = new EntityGenerator({ values: 'random' });
  const made = [generator.create(Customer), generator.create(Customer)];
  expect(made[0]).not.toEqual(made[1]);
  expect(createMany(Customer, 2, {}, { values: 'random', seed: generator.seed })).toEqual(made);
  generator.reset();
  expect(generator.create(Customer)).toEqual(made[0]);
});

test('the environment fixes the seed, and errors show it only where it was used', () => {
  process.env.ENTITY_GENERATOR_SEED = '5';
  expect(create(Plainly, {}, { values: 'random' })).toEqual(create(Plainly, {}, random));
  const Broken = classWith(Number, Range(2, 1));
  expect(errorOf(() => create(Broken, {}, { values: 'random' })).message).toMatch(/\nSeed: 5\.$/);
  expect(errorOf(() => create(Broken)).message).not.toMatch(/Seed/);
});

test('nullProbability empties only what may be empty', () => {
  class Form {
    @Key() @Field({ nullable: true }) id!: number;
    @Field() plain!: string;
    @Field({ nullable: true }) nullable!: string;
    @cv.IsOptional() @cv.IsEmail() optional!: string;
    @Required() @Field({ nullable: true }) required!: string;
  }
  expect(expectValid(create(Form, {}, { nullProbability: 1 }))).toEqual({
    id: 1,
    plain: 'plain',
    nullable: null,
    optional: null,
    required: 'required',
  });
  const nulls = createMany(Form, 1000, {}, { ...random, nullProbability: 0.25 }).filter(
    ({ optional }) => optional === null,
  );
  expect(Math.round(nulls.length / 125)).toBe(2);
});

test('uniqueness still uses the whole space', () => {
  const Code = classWith(String, Unique(), Regex(/^[A-J]\d\d$/));
  expect(new Set(createMany(Code, 1000, {}, random).map(({ value }) => value)).size).toBe(1000);
  expect(errorOf(() => createMany(Code, 1001, {}, random)).message).toMatch(/run out/);
});

test('dates stay inside moving bounds for a while', () => {
  const Soon = classWith(
    Date,
    cv.MinDate(() => new Date()),
    cv.MaxDate(() => new Date(Date.now() + 7 * 86_400_000)),
  );
  const made = [create(Soon), ...createMany(Soon, 50, {}, random)];
  jest.useFakeTimers({ now: Date.now() + 30_000 });
  made.forEach((each) => expectValid(each));
});
