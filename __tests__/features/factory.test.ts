import {
  defineFactory,
  EntityGenerator,
  Field,
  Generate,
  Key,
  orNull,
  Range,
  validateEntity,
} from '../../src';
import { Address, Customer, errorOf, Line, Order } from '../support/entities';

class User {
  @Key() id!: number;
  @Field() name!: string;
  @Field() email!: string;
  @Field() role!: string;
  @Field(() => Address) address!: Address | null;
}

const define = () =>
  defineFactory(User, {
    rules: {
      role: 'reader',
      email: ({ entity, index }) => `${entity.name}${index}@example.com`,
      address: { street: 'High Street' },
    },
    traits: { admin: { role: 'admin', address: { floor: 9 } }, owner: { role: 'owner' } },
  });

test('rules apply, and the rest is generated', () => {
  expect(define().create()).toStrictEqual(
    Object.assign(new User(), {
      id: 1,
      name: 'name',
      email: 'name0@example.com',
      role: 'reader',
      address: Object.assign(new Address(), { street: 'High Street', floor: 2 }),
    }),
  );
});

test('precedence is call, later trait, earlier trait, rules, at any depth', () => {
  const users = define();
  expect(
    [users.with('admin', 'owner'), users.with('owner').with('admin'), users].map(
      (each) => each.create().role,
    ),
  ).toEqual(['owner', 'admin', 'reader']);
  expect(users.with('admin').create({ role: 'mine', address: () => ({ floor: 1 }) })).toMatchObject({
    role: 'mine',
    address: { street: 'High Street', floor: 1 },
  });
  expect(users.with('admin').create().address).toEqual({ street: 'High Street', floor: 9 });
});

test("a factory's rule, or the class's, sees the value of the call's rule", () => {
  expect(define().create({ name: () => 'ann' }).email).toBe('ann0@example.com');
  class Person {
    @Generate<Person>(({ entity }) => entity.name.toUpperCase()) shout!: string;
    @Field() name!: string;
    @Field() both!: string;
  }
  const person = EntityGenerator.create(Person, {
    name: () => 'ann',
    both: ({ entity }) => entity.name + entity.shout,
  });
  expect(Object.entries(person)).toEqual([
    ['shout', 'ANN'],
    ['name', 'ann'],
    ['both', 'annANN'],
  ]);
});

test('index and keys run on through derived factories, until reset', () => {
  const users = define();
  const made = [
    users.create(),
    users.with('admin').create(),
    ...users.extend({}).createMany(1),
    users.stream().next().value,
  ];
  expect(made.map(({ id, email }) => `${id} ${email[4]}`)).toEqual(['1 0', '3 1', '5 2', '7 3']);
  users.reset();
  expect(users.create()).toEqual(made[0]);
});

test('a factory is immutable', () => {
  const rules = { address: { floor: 1 } };
  const users = defineFactory(User, { rules });
  rules.address.floor = 2;
  const extended = users.extend({ rules: { name: 'other' }, traits: { x: { role: 'x' } }, maxDepth: 1 });
  expect(extended.with('x').create()).toMatchObject({ name: 'other', role: 'x', address: { floor: 1 } });
  expect(users.create()).toMatchObject({ name: 'name', address: { floor: 1 } });
  expect(Object.isFrozen(users)).toBe(true);
});

test('two factories with one seed give the same sequence, nested ones too', () => {
  const addresses = defineFactory(Address);
  const sequence = (seed: number) =>
    defineFactory(User, { values: 'realistic', seed, rules: { address: addresses } }).createMany(3);
  expect(sequence(1)).toEqual(sequence(1));
  expect(sequence(1)[0]!.address).not.toEqual(sequence(2)[0]!.address);
  const base = defineFactory(User, { values: 'random' });
  expect(base.extend({ seed: 4 }).create()).toEqual(base.extend({ seed: 4 }).create());
  expect(base.extend({ seed: base.seed }).create()).toEqual(base.create());
});

describe('as a rule', () => {
  const orders = defineFactory(Order, {
    rules: { code: ({ index }) => `ABC0${index}` },
    traits: { empty: { lines: [] } },
  });
  const customers = defineFactory(Customer, {
    rules: { orders, address: defineFactory(Address, { rules: { street: 'Mine' } }) },
  });
  const codes = (customer: Customer) => customer.orders.map(({ code }) => code);
  beforeEach(() => customers.reset());

  test("makes a property, or an array's items", () => {
    expect(customers.create({}, { collectionSize: 2 })).toMatchObject({
      address: { street: 'Mine' },
      orders: [{ code: 'ABC00' }, { code: 'ABC01' }],
    });
  });

  test('takes overrides from above', () => {
    const customer = customers.create({
      address: { floor: 7 },
      orders: [{ id: 50 }, orders.with('empty'), { code: 'MINE' }],
    });
    expect(customer).toMatchObject({
      address: { street: 'Mine', floor: 7 },
      orders: [{ id: 50, code: 'ABC00' }, { lines: [] }, { code: 'MINE' }],
    });
  });

  test('reaches past the depth, and is reset with its user', () => {
    expect(codes(customers.create({}, { maxDepth: 1 }))).toEqual(['ABC00']);
    customers.explain();
    expect(codes(customers.create())).toEqual(['ABC01']);
  });

  test('that never ends is refused', () => {
    class Node {
      @Field(() => Node) next!: Node;
    }
    const nodes: ReturnType<typeof defineFactory<Node>> = defineFactory(Node, {
      rules: { next: () => nodes },
    });
    expect(errorOf(() => nodes.create()).code).toBe('LIMIT_EXCEEDED');
  });
});

describe('construct and afterCreate', () => {
  class Money {
    #cents = 0;
    tags: string[] = ['default'];
    static of(cents: number) {
      const money = new Money();
      money.#cents = cents;
      return Object.freeze(money) as Money;
    }
    @Range(10, 20) get cents(): number {
      return this.#cents;
    }
  }

  test('construct gets the resolved values, overrides included', () => {
    const seen: string[][] = [];
    const money = defineFactory(Money, {
      construct: ({ cents, tags }) => (seen.push(tags), Money.of(cents)),
    });
    expect([money.create().cents, money.create({ cents: () => 99 }).cents]).toEqual([10, 99]);
    expect(seen).toEqual([['default'], ['default']]);
    expect(seen[0]).not.toBe(seen[1]);
  });

  test('what it makes must be valid', () => {
    expect(errorOf(() => defineFactory(Money, { construct: () => Money.of(0) }).create()).path).toBe(
      'Money.cents',
    );
    expect(errorOf(() => defineFactory(Money, { construct: () => undefined as never }).create()).code).toBe(
      'CONSTRUCTION_FAILED',
    );
  });

  test("hooks run in order, before the call's functions", () => {
    const users = defineFactory(User, { afterCreate: (user, index) => (user.name = `a${index}`) }).extend({
      afterCreate: (user) => (user.name += 'b'),
    });
    expect(users.create((user) => (user.name += 'c')).name).toBe('a0bc');
  });
});

test('orNull gives null at about its probability', () => {
  const users = defineFactory(User, {
    seed: 1,
    rules: { address: orNull(({ index }) => ({ floor: index }), 0.2) },
  }).createMany(1000);
  expect(Math.round(users.filter(({ address }) => address === null).length / 100)).toBe(2);
  expect(
    users.filter(
      ({ address }, index) => address !== null && (address.floor !== index || address.street !== 'street'),
    ),
  ).toEqual([]);
  expect(errorOf(() => orNull(1, 2)).code).toBe('INVALID_ARGUMENT');
});

test("it has the generator's other methods", () => {
  const users = define();
  expect(users.createPlain({ name: 'ann' })).toMatchObject({ email: 'ann0@example.com' });
  expect(users.populate(Object.assign(new User(), { role: 'kept' }))).toMatchObject({
    role: 'kept',
    address: { street: 'High Street' },
  });
  expect(users.with('admin').createFromTable('name | address.floor \n bob | 3')).toMatchObject([
    { name: 'bob', role: 'admin', address: { street: 'High Street', floor: 3 } },
  ]);
  const lines = defineFactory(Line, { rules: { id: 7, quantity: 5 } });
  expect(lines.boundaries().map(({ entity }) => entity)).toEqual([
    { id: 7, quantity: 1 },
    { id: 7, quantity: 99 },
  ]);
  expect(lines.violations().map(({ entity }) => [entity.id, validateEntity(entity).length])).toEqual([
    [7, 1],
  ]);
  expect(lines.explain()).toContain('value: 7, from a rule or an override');
  expect(errorOf(() => lines.extend({ rules: { quantity: 0 } }).violations()).message).toMatch(
    /need a valid entity to start from/,
  );
});

test('a factory explains a value that refers to itself', () => {
  class Job {
    @Field(() => Object) state!: object;
  }
  const state: Record<string, unknown> = { step: 1 };
  state.self = state;
  expect(defineFactory(Job, { rules: { state: () => state } }).explain()).toMatch(
    /^Job\.state\n.*\n {2}value: \{.*\}, from a rule or an override$/,
  );
});

test.each([
  [
    () => defineFactory(User, { rule: {} } as never),
    'A factory has no "rule".\nUse "rules", the nearest name.',
  ],
  [() => defineFactory(User, { name: 'x' } as never), 'There is no option "name".'],
  [
    () => defineFactory(User, { rules: (() => ({})) as never }),
    'The rules of the factory for User cannot be',
  ],
  [() => defineFactory(User, { traits: { a: 1 as never } }), 'The traits of the factory for User cannot be'],
  [
    () => define().with('admn' as never),
    'The factory for User has no trait "admn".\nUse "admin", the nearest name.',
  ],
  [() => defineFactory<User>({}), "preset: 'entity-generator'"],
])('%s is refused', (call, message) => {
  expect(errorOf(call).message).toContain(message);
});
