import { IsDateString, IsOptional, MaxLength } from 'class-validator';
import {
  defineAnnotation,
  EntityGenerator,
  Field,
  Key,
  nameof,
  observe,
  OnChange,
  pathof,
  Range,
  References,
  Required,
  typeInfo,
  validateEntity,
} from '../../src';
import { compile, TARGETS } from '../support/compile';
import { Address, Customer, errorOf, Order } from '../support/entities';

class Money {
  #cents: number;
  constructor(
    cents: number,
    @Field() readonly currency: string = 'EUR',
  ) {
    this.#cents = cents;
    Object.freeze(this);
  }
  @Range(0, 9) get cents(): number {
    return this.#cents;
  }
}

describe('typeInfo', () => {
  class Invoice {
    @Key() id!: number;
    @References(() => Customer) @Required() customerId!: number;
    @IsOptional() @MaxLength(5) note?: string;
    @IsDateString() due!: Date;
    @Field(() => Invoice, { nullable: true }) previous!: Invoice | null;
    @Field(() => [String, Number]) line!: [string, number];
    _secret = 1;
    get label() {
      return `#${this.id}`;
    }
  }
  const info = typeInfo(Invoice);

  test('lists properties with their type, nullability, access and constraints', () => {
    expect(
      info.properties.map(({ name, type, nullable, readonly, constraints }) => [
        name,
        type.name,
        nullable,
        readonly,
        constraints,
      ]),
    ).toEqual([
      ['id', 'number', false, false, [{ name: 'key', args: ['id'] }]],
      [
        'customerId',
        'number',
        false,
        false,
        [
          { name: 'references', args: [Customer, 'restrict'] },
          { name: 'required', args: [] },
        ],
      ],
      ['note', 'string', true, false, [{ name: 'maxLength', args: [5] }]],
      ['due', 'string', false, false, [{ name: 'isDateString', args: [undefined] }]],
      ['previous', 'Invoice', true, false, []],
      ['line', '[string, number]', false, false, []],
      ['label', 'string', false, true, []],
    ]);
  });

  test('is cached and frozen, and leads to other types', () => {
    expect([typeInfo(Invoice), info.property('previous').type].map((each) => each === info)).toEqual([
      true,
      true,
    ]);
    expect(typeInfo(Customer).property('orders').type.itemTypes[0]!.class).toBe(Order);
    expect(
      [info, info.properties, info.properties[0], info.properties[0]!.constraints].every(Object.isFrozen),
    ).toBe(true);
  });

  test('gets and sets, but not what is read-only', () => {
    const invoice = new Invoice();
    info.property('id').set(invoice, 4);
    expect(info.property('label').get(invoice)).toBe('#4');
    expect(errorOf(() => info.property('label').set(invoice, 'x')).message).toMatch(
      /Invoice.label: it is read-only/,
    );
    expect(typeInfo(Money).properties.map(({ readonly }) => readonly)).toEqual([true, true]);
    expect(errorOf(() => info.property('nte' as never)).message).toMatch(/Use "note"/);
  });

  test('createNew generates nothing, and goes through the constructor where it must', () => {
    expect(typeInfo(Address).createNew({ floor: 2 })).toStrictEqual(
      Object.assign(new Address(), { floor: 2 }),
    );
    const money = typeInfo(Money).createNew({ cents: 5 });
    expect([money.cents, money.currency]).toEqual([5, 'EUR']);
    expect(errorOf(() => typeInfo(Address).createNew({ stret: 'a' } as never)).message).toMatch(
      /Use "street"/,
    );
    expect(errorOf(() => typeInfo(String).createNew()).code).toBe('UNSUPPORTED_TYPE');
  });

  test('shallowClone keeps the class and shares the parts', () => {
    const customer = EntityGenerator.create(Customer);
    const clone = typeInfo(Customer).shallowClone(customer);
    expect(clone).toStrictEqual(customer);
    expect([clone === customer, clone.orders === customer.orders]).toEqual([false, true]);
    expect(typeInfo(Money).shallowClone(new Money(3, 'GBP'))).toMatchObject({ cents: 3, currency: 'GBP' });
  });

  test('a tuple has item types, and is made from a list', () => {
    const { type } = info.property('line');
    expect([type.kind, type.itemTypes.map(({ kind }) => kind), type.createNew(['a', 1])]).toEqual([
      'tuple',
      ['string', 'number'],
      ['a', 1],
    ]);
    expect(errorOf(() => type.createNew(['a'] as never)).message).toMatch(/a list of 2 items/);
  });
});

describe('nameof and pathof', () => {
  test('give names, and paths as validateEntity writes them', () => {
    expect(nameof<Customer>((c) => c.name)).toBe('name');
    expect(pathof<Record<string, { a?: { b: 1 } }>>((c) => c['x y']?.a?.b)).toBe('["x y"].a.b');
    expect(pathof<Customer>((c) => c.orders[0]!.code)).toBe(
      validateEntity(EntityGenerator.create(Customer, { orders: [{ code: '' }] }))[0]!.path,
    );
  });

  test.each<(c: Customer) => unknown>([
    (c) => c,
    () => 'name',
    (c) => c.name.trim(),
    (c) => `${c.name}`,
    (c) => c.name && c.age,
    (c) => [c.name],
    'name' as never,
  ])('%s is refused', (select) => {
    expect(errorOf(() => pathof(select)).code).toBe('INVALID_ARGUMENT');
  });

  test('nameof points a path to pathof', () => {
    expect(errorOf(() => nameof<Customer>((c) => c.address.street)).message).toMatch(/Use pathof/);
  });
});

test('an annotation is read back as the same object, inherited, without changing the parent', () => {
  const [Label, Other] = [defineAnnotation<{ text: string }>(), defineAnnotation<number>()];
  const [onClass, onName] = [{ text: 'class' }, { text: 'name' }];
  @Label(onClass)
  class Parent {
    @Label(onName) name: string = '';
    @Other(1) size: number = 0;
  }
  class Child extends Parent {
    @Other(5) override name: string = '';
    @Other(2) override size: number = 0;
  }
  const [parent, child] = [typeInfo(Parent), typeInfo(Child)];
  expect([child.annotation(Label) === onClass, child.property('name').annotation(Label) === onName]).toEqual([
    true,
    true,
  ]);
  expect([
    child.property('size').annotation(Other),
    parent.property('size').annotation(Other),
    parent.property('name').annotation(Other),
    child.annotation(Other),
  ]).toEqual([2, 1, undefined, undefined]);
  expect(errorOf(() => child.annotation(Other(1) as never)).code).toBe('INVALID_ARGUMENT');
});

describe('observe', () => {
  class User {
    @OnChange<User>((user) => (user.verified = false)) email = 'a';
    verified = true;
    seen = new Date(1);
    score = NaN;
    #name = 'Ann';
    get name() {
      return this.#name;
    }
    set name(name) {
      this.#name = name.trim();
    }
    rename(name: string) {
      this.name = name;
    }
  }

  test("reports real changes only, its own methods' too, and runs handlers", () => {
    const listener = jest.fn();
    const user = observe(new User(), listener);
    Object.assign(user, { email: 'a', seen: new Date(1), score: NaN, name: ' Ann ' });
    expect(listener).not.toHaveBeenCalled();
    user.email = 'b';
    user.rename('Bo ');
    expect(listener.mock.calls).toEqual([
      ['email', 'a', 'b'],
      ['verified', true, false],
      ['name', 'Ann', 'Bo'],
    ]);
    expect(JSON.stringify(user)).toBe(JSON.stringify({ ...new User(), email: 'b', verified: false }));
  });

  test('touches one entity only, runs a handler once, and can be stopped', () => {
    const [user, other, controller, stopped, kept] = [
      new User(),
      new User(),
      new AbortController(),
      jest.fn(),
      jest.fn(),
    ];
    observe(observe(observe(user), stopped, { signal: controller.signal }), kept);
    controller.abort();
    user.email = other.email = 'b';
    expect([stopped.mock.calls.length, kept.mock.calls.length, other.verified]).toEqual([0, 2, true]);
  });

  test.each(Object.entries(TARGETS))('sees a declared property that has no value yet (%s)', (_, options) => {
    const { Note } = compile('export class Note { @Field() text!: string; }', options);
    const listener = jest.fn();
    const note = observe(new Note(), listener);
    note.text = 'a';
    expect([listener.mock.calls, { ...note }]).toEqual([[['text', undefined, 'a']], { text: 'a' }]);
  });

  test('refuses what cannot change', () => {
    expect(errorOf(() => observe(new Money(1))).message).toMatch(/neither frozen nor sealed/);
  });
});

describe('typeInfo of a value', () => {
  test('a plain object shows its properties by their values', () => {
    const { properties } = typeInfo({
      id: 1,
      tags: ['new'],
      at: new Date(),
      owner: { name: 'Ann' },
      note: null,
    });
    expect(properties.map(({ name, type }) => [name, type.kind])).toEqual([
      ['id', 'number'],
      ['tags', 'array'],
      ['at', 'date'],
      ['owner', 'object'],
      ['note', 'unknown'],
    ]);
    expect(properties[3]!.type.properties.map(({ name }) => name)).toEqual(['name']);
  });

  test('one that holds itself is read', () => {
    const ring: Record<string, unknown> = {};
    ring.next = ring;
    expect(typeInfo(ring).properties[0]!.type.properties[0]!.name).toBe('next');
  });

  test('an instance stands for its class', () => {
    expect(typeInfo(new Customer())).toBe(typeInfo(Customer));
  });
});
