import fc from 'fast-check';
import { EntityGenerator, exact, Field, Required } from '../../../src';
import { compile, TARGETS } from '../../support/compile';
import { Address, Customer, errorOf, Order } from '../../support/entities';

const { create, createMany } = EntityGenerator;

class Job {
  @Field() name!: string;
  @Field() when!: Date;
  @Field() data!: unknown;
  @Field() onDone!: () => void;
  @Field(() => [String]) tags!: string[];
  @Field(() => [String, Number]) pair!: [string, number];
  @Field(() => ({ record: Address })) places!: Record<string, Address>;
}

test('an object merges into the generated child', () => {
  const { address } = create(Customer, { address: { floor: 9 } });
  expect(address).toStrictEqual(Object.assign(new Address(), { street: 'street', floor: 9 }));
});

test('an array sets the length, and each item is completed', () => {
  const { orders } = create(Customer, { orders: [{ code: 'mine' }, {}, { lines: [] }] });
  expect(orders.map(({ constructor, id, lines }) => [constructor, id, lines.length])).toEqual([
    [Order, 3, 1],
    [Order, 7, 1],
    [Order, 10, 0],
  ]);
  expect(orders[0]!.code).toBe('mine');
});

test("a record's keys replace the generated ones, and a tuple is taken by position", () => {
  expect(create(Job, { places: { home: { floor: 0 } }, pair: ['a', () => 5] })).toMatchObject({
    places: { home: { street: 'street', floor: 0 } },
    pair: ['a', 5],
  });
  expect(create(Job, { places: {} }).places).toEqual({});
});

test('[], null and undefined are taken as given, valid or not', () => {
  expect(create(Customer, { orders: [], address: null as never, name: undefined })).toMatchObject({
    orders: [],
    address: null,
    name: undefined,
  });
});

test('instances, dates and exact values are used as they are', () => {
  const [address, when, data, onDone] = [new Address(), new Date(0), { a: 1 }, jest.fn()];
  const job = create(Job, { when, data: exact(data), onDone: exact(onDone), places: { home: address } });
  expect([job.when === when, job.data === data, job.onDone === onDone, job.places.home === address]).toEqual([
    true,
    true,
    true,
    true,
  ]);
  expect(address.street).toBeUndefined();
  expect(onDone).not.toHaveBeenCalled();
});

test("the caller's data is copied, never changed or shared", () => {
  const overrides = Object.freeze({
    data: Object.freeze({ list: Object.freeze([1]) }),
    tags: Object.freeze(['a']),
  });
  const [first, second] = createMany(Job, 2, overrides);
  (first!.data as { list: number[] }).list.push(2);
  first!.tags.push('b');
  expect([second!.data, second!.tags]).toEqual([{ list: [1] }, ['a']]);
});

test('overriding one property changes no other', () => {
  const usual = create(Customer);
  const overrides = fc.record(
    {
      id: fc.integer({ min: 100 }),
      address: fc.constantFrom<object | undefined>(undefined, {}, new Address()),
      orders: fc.array(fc.constantFrom({}, { lines: [{}, {}] }, { lines: [] }), { maxLength: 3 }),
    },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(overrides, (given) => {
      const masked = Object.fromEntries(Object.keys(given).map((name) => [name, 0]));
      expect({ ...create(Customer, given), ...masked }).toEqual({ ...usual, ...masked });
    }),
    { seed: 1, numRuns: 100 },
  );
});

describe('rules', () => {
  test('get the index, and run after plain values in the order written', () => {
    const made = createMany(Customer, 2, {
      age: ({ index }) => 30 + index,
      name: ({ entity }) => `${entity.id}/${entity.age}`,
      id: 9,
    });
    expect(made.map(({ name }) => name)).toEqual(['9/30', '9/31']);
  });

  test('can build on the usual value, return a partial, or stand in an array', () => {
    expect(
      create(Customer, { name: ({ entity }) => `${entity.name}!`, address: () => ({ floor: 4 }) }),
    ).toMatchObject({ name: 'name!', address: { street: 'street', floor: 4 } });
    expect(create(Job, { tags: [({ entity }) => entity.pair[0], 'b'] }).tags).toEqual(['pair', 'b']);
  });

  test('in a nested object, read that object', () => {
    expect(
      create(Customer, { address: { street: ({ entity }) => `Floor ${entity.floor}` } }).address.street,
    ).toBe('Floor 2');
  });

  test('get seeded random values', () => {
    const draw = (seed: number) =>
      createMany(Customer, 3, { name: ({ random }) => random.uuid() }, { seed }).map(({ name }) => name);
    expect(draw(1)).toEqual(draw(1));
    expect(new Set([...draw(1), ...draw(2)]).size).toBe(6);
  });

  test('that throw are reported with their path', () => {
    const cause = new Error('oops');
    const fail = () => {
      throw cause;
    };
    expect(errorOf(() => create(Customer, { orders: [{}, { code: fail }] }))).toMatchObject({
      code: 'RULE_FAILED',
      path: 'Customer.orders[1].code',
      cause,
    });
  });
});

test('functions after the class change the entity, in order', () => {
  const customer = create(
    Customer,
    (c) => void (c.name = 'John'),
    (c) => void (c.name += '!'),
    { maxDepth: 1 },
  );
  expect([customer.name, customer.address]).toEqual(['John!', null]);
  expect(createMany(Customer, 2, {}, (c, index) => void (c.age = index)).map(({ age }) => age)).toEqual([
    0, 1,
  ]);
});

describe('unknown keys', () => {
  test('a misspelling is refused where the class shows all its fields', () => {
    expect(errorOf(() => create(Customer, { address: { stret: 'x' } } as never))).toMatchObject({
      code: 'INVALID_OVERRIDE',
      message:
        'Cannot generate Customer.address.stret: Address has no property "stret".\nUse "street", the nearest name.',
    });
  });

  test.each(Object.entries(TARGETS))('an invisible property can be overridden (%s)', (_, options) => {
    const { User } = compile(
      'export class User { @Field() line1!: string; declare line2: string; declare other: object; }',
      options,
    );
    expect(create(User, { line2: 'two', other: { a: 1 } })).toEqual({
      line1: 'line1',
      line2: 'two',
      other: { a: 1 },
    });
  });

  test('__proto__ and constructor pollute nothing', () => {
    const attack = '{ "__proto__": { "polluted": 1 }, "constructor": { "prototype": { "polluted": 1 } } }';
    const job = create(
      Job,
      JSON.parse(`{ "data": ${attack}, "places": { "__proto__": {} }, ${attack.slice(1)}`),
    );
    for (const object of [{}, job, new Job(), job.data, job.places])
      expect(object).not.toHaveProperty('polluted');
    expect(Object.getPrototypeOf(job)).toBe(Job.prototype);
    expect(Object.getPrototypeOf(job.places)).toBe(Object.prototype);
  });
});

test('a getter that nothing sets cannot be overridden in silence', () => {
  class Person {
    @Required() first!: string;
    get greeting() {
      return `Hello ${this.first}`;
    }
  }
  expect(errorOf(() => create(Person, { greeting: 'Hi' }))).toMatchObject({
    code: 'INVALID_OVERRIDE',
    path: 'Person.greeting',
  });
});
