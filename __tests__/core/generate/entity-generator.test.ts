import { IsBoolean, IsIn, IsInt, Max, Min } from 'class-validator';
import { EntityGenerator, Field, Key, Range, Regex, Required, StringLength, Unique } from '../../../src';
import { Address, classWith, Customer, errorOf, expectValid, Line, Order } from '../../support/entities';

const { create, createMany, populate, stream } = EntityGenerator;

describe('state', () => {
  test('static calls keep none, and a batch counts on', () => {
    expect([create(Line).id, create(Line).id]).toEqual([1, 1]);
    expect(createMany(Line, 3).map(({ id }) => id)).toEqual([1, 3, 5]);
    expect(createMany(Line, 0)).toEqual([]);
  });

  test('an instance carries it until reset', () => {
    const generator = new EntityGenerator();
    const next = () => generator.create(Line, { quantity: ({ index }) => index });
    expect([next(), generator.create(Address).floor, next()]).toEqual([
      { id: 1, quantity: 0 },
      3,
      { id: 4, quantity: 1 },
    ]);
    generator.reset();
    expect(next()).toEqual({ id: 1, quantity: 0 });
  });

  test('a stream is lazy and endless', () => {
    const rule = jest.fn(() => 1);
    const lines = stream(Line, { quantity: rule });
    expect(rule).not.toHaveBeenCalled();
    const [first, second] = lines;
    expect([first!.id, second!.id, lines.next().value.id, rule.mock.calls.length]).toEqual([1, 3, 5, 3]);
  });
});

describe('options', () => {
  test('layer global, instance, call', () => {
    const undo = EntityGenerator.configure({ collectionSize: 2 });
    try {
      const generator = new EntityGenerator({ collectionSize: 3 });
      const sizes = [
        create(Order),
        new EntityGenerator().create(Order),
        generator.create(Order, {}, { collectionSize: undefined }),
        generator.create(Order, {}, { collectionSize: 4 }),
      ];
      expect(sizes.map(({ lines }) => lines.length)).toEqual([2, 2, 3, 4]);
    } finally {
      undo();
    }
    expect(create(Order).lines).toHaveLength(1);
  });

  test('each undo takes away its own layer only', () => {
    const [undoSize, undoDepth] = [
      EntityGenerator.configure({ collectionSize: 2 }),
      EntityGenerator.configure({ maxDepth: 2 }),
    ];
    undoSize();
    undoSize();
    expect(create(Customer).orders).toMatchObject([{ lines: [] }]);
    undoDepth();
  });

  test.each([
    [{ maxDeep: 1 }, 'There is no option "maxDeep".\nUse "maxDepth", the nearest name.'],
    [{ maxDepth: 0 }, 'The option maxDepth cannot be 0.\nGive it a whole number from 1.'],
    [
      { collectionSize: [3, 1] },
      'The option collectionSize cannot be [3, 1].\nGive it a whole number from 0, or [min, max].',
    ],
    [{ now: new Date(NaN) }, 'The option now cannot be Invalid Date.\nGive it a valid Date.'],
    [5, 'The options are 5.\nPass an object, such as { maxDepth: 2 }.'],
  ])('%j is refused everywhere', (options, message) => {
    for (const use of [
      () => create(Line, {}, options as never),
      () => new EntityGenerator(options as never),
      () => EntityGenerator.configure(options as never),
    ]) {
      expect(errorOf(use)).toMatchObject({ code: 'INVALID_OPTION', message });
    }
  });
});

describe('uniqueness', () => {
  const valuesOf = (type: ReturnType<typeof classWith>, count: number) =>
    createMany(type, count).map(({ value }) => value);

  test.each([
    ['a range', classWith(Number, Unique(), Range(5, 24)), 20],
    ['a pattern', classWith(String, Unique(), Regex(/^[A-C]\d$/)), 30],
    ['a list', classWith(String, Key(), IsIn(['a', 'b', 'c'])), 3],
    ['dates', classWith(Date, Unique(), Range(new Date(0), new Date(9))), 10],
  ])('uses the whole of %s, then says that it has run out', (_, type, size) => {
    expect(new Set(valuesOf(type, size).map((value) => JSON.stringify(value))).size).toBe(size);
    expect(errorOf(() => valuesOf(type, size + 1)).message).toMatch(
      `it has run out: after ${size} values, there are no more`,
    );
  });

  test('goes on beyond the numbers that fit a short string', () => {
    expect(new Set(valuesOf(classWith(String, Unique(), StringLength(2)), 2000)).size).toBe(2000);
  });

  test('avoids values that the caller gave', () => {
    const generator = new EntityGenerator();
    const Keyed = classWith(Number, Key());
    const made = [
      generator.create(Keyed),
      generator.create(Keyed, { value: 3 }),
      ...generator.createMany(Keyed, 3),
    ];
    expect(new Set(made.map(({ value }) => value)).size).toBe(5);
  });

  test('holds across subclasses', () => {
    class Animal {
      @Unique() name!: string;
    }
    class Dog extends Animal {}
    const generator = new EntityGenerator();
    expect([generator.create(Animal).name, generator.create(Dog).name]).toEqual(['name1', 'name2']);
  });

  test('uses every combination of a composite', () => {
    @Unique(['on', 'slot'])
    class Booking {
      @IsBoolean() on!: boolean;
      @IsInt() @Min(1) @Max(3) slot!: number;
    }
    expect(new Set(createMany(Booking, 6).map(({ on, slot }) => `${on}${slot}`)).size).toBe(6);
    expect(createMany(Booking, 2, { slot: 1 }).map(({ on }) => on)).toEqual([true, false]);
    expect(errorOf(() => createMany(Booking, 7)).message).toMatch(
      /needs a new combination of on and slot, but it has run out/,
    );
  });
});

describe('populate', () => {
  test('fills what is unset, at any depth, in the same objects', () => {
    const address = Object.assign(new Address(), { floor: 0 });
    const customer = Object.assign(new Customer(), { name: '', address, orders: [new Order()] });
    expect(populate(customer, { age: 50, address: { street: 'mine' } })).toBe(customer);
    expect(customer).toMatchObject({
      id: 1,
      name: '',
      age: 50,
      address: { street: 'mine', floor: 0 },
      orders: [{ lines: [{}] }],
    });
    expect(customer.address).toBe(address);
  });

  test("tells the class's placeholder from the caller's value", () => {
    class Basket {
      label = '';
      count = 0;
      @Field(() => String) note: string | null = 'none';
    }
    expect(populate(Object.assign(new Basket(), { note: null }))).toEqual({
      label: 'label',
      count: 1,
      note: null,
    });
  });

  test('takes a plain object with its class, and survives a cycle', () => {
    class Node {
      @Required() name!: string;
      @Field(() => Node) next!: Node;
    }
    const node = new Node();
    node.next = node;
    expect(expectValid(populate(node)).next).toBe(node);
    expect(populate(Address, { floor: 3 })).toEqual({ street: 'street', floor: 3 });
  });

  test('changes nothing when it fails', () => {
    class Broken {
      @Field() address!: Address;
      @Field() name!: string;
      @Range(2, 1) size!: number;
    }
    const broken = Object.assign(new Broken(), { address: new Address() });
    expect(errorOf(() => populate(broken)).path).toBe('Broken.size');
    expect(broken).toEqual({ address: {} });
  });
});
