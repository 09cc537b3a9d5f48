import { MaxLength } from 'class-validator';
import { defineFactory, EntityGenerator, Field, members, Required, typeRule } from '../../../src';
import { Address, classWith, Customer, errorOf, Line, Order } from '../../support/entities';

const { create, createMany } = EntityGenerator;

class Money {
  @Field() amount!: number;
  @Field() currency!: string;
}
abstract class Clock {
  abstract now(): number;
}
class FixedClock extends Clock {
  @Field() time!: number;
  now() {
    return this.time;
  }
}
class Item {
  @Field() price!: Money;
  @Field(() => [Money]) fees!: Money[];
}
class Invoice {
  @Field() total!: Money;
  @Field() item!: Item;
  @Field() clock!: Clock;
  @Field() title!: string;
}

const moneyIn = ({ total, item }: Invoice) => [total, item.price, ...item.fees];

describe('typeRules', () => {
  test('partial values adjust every value of a type, under any override', () => {
    const invoice = create(
      Invoice,
      { total: { amount: 9 } },
      { typeRules: [typeRule(Money, { currency: 'EUR' })] },
    );
    expect(moneyIn(invoice)).toEqual([9, 2, 3].map((amount) => ({ amount, currency: 'EUR' })));
  });

  test('an instance is shared, even past the depth, and never changed', () => {
    const shared = Object.freeze(Object.assign(new Money(), { amount: 5, currency: 'GBP' }));
    const options = { typeRules: [typeRule(Money, shared)], maxDepth: 2 };
    expect(
      createMany(Invoice, 2, {}, options).flatMap(({ total, item }) => [
        total === shared,
        item.price === shared,
      ]),
    ).toEqual([true, true, true, true]);
    expect(create(Invoice, { total: { amount: 1 } }, options).total).toEqual({ amount: 1, currency: 'GBP' });
  });

  test('a rule supplies or adjusts', () => {
    const typeRules = [
      typeRule(Money, ({ value }) => Object.assign(value, { amount: value.amount * 100 })),
      typeRule(String, ({ value }) => value.toUpperCase()),
    ];
    const invoice = create(Invoice, {}, { typeRules });
    expect([invoice.title, invoice.total.currency, invoice.total.amount % 100]).toEqual([
      'TITLE',
      'CURRENCY',
      0,
    ]);
  });

  test('a subclass, a mock or a factory stands in', () => {
    expect(create(Invoice, {}, { typeRules: [typeRule(Clock, FixedClock)] }).clock.now()).toBe(4);
    expect(
      create(Invoice, {}, { typeRules: [typeRule(Clock, () => ({ now: jest.fn(() => 7) }))] }).clock.now(),
    ).toBe(7);
    const euros = defineFactory(Money, { rules: { currency: 'EUR' } });
    expect(
      moneyIn(create(Invoice, {}, { typeRules: [typeRule(Money, euros)] })).map(({ currency }) => currency),
    ).toEqual(['EUR', 'EUR', 'EUR']);
  });

  test('a type that cannot be generated can be supplied', () => {
    expect(create(classWith(RegExp, Required()), {}, { typeRules: [typeRule(RegExp, /a/)] }).value).toEqual(
      /a/,
    );
  });

  test('a recursive type still ends', () => {
    class Node {
      @Field(() => Node) next!: Node;
      @Field() name!: string;
    }
    for (const rule of [
      typeRule(Node, { name: 'x' }),
      typeRule(Node, () => ({ name: 'x' })),
      typeRule(Node, defineFactory(Node, { rules: { name: 'x' } })),
    ]) {
      expect(create(Node, {}, { typeRules: [rule] }).name).toBe('x');
    }
  });

  test('a value that breaks a constraint is an error', () => {
    const options = { typeRules: [typeRule(String, 'much too long')] };
    expect(errorOf(() => create(classWith(String, MaxLength(3)), {}, options)).message).toMatch(
      /typeRules gave "much too long", which breaks @MaxLength\(3\)/,
    );
  });
});

describe('skip', () => {
  test('by type, collections and subclasses included', () => {
    expect(create(Customer, {}, { skip: [Order, Address] })).toEqual({ id: 1, name: 'name', age: 2 });
    expect(create(classWith(FixedClock, Required()), {}, { skip: [Clock] }).value).toBeUndefined();
  });

  test('by member, wherever the type appears, unless it is overridden', () => {
    const options = { skip: [members(Line, 'id'), members(Customer, 'name', 'age')] };
    expect(create(Customer, { age: 5 }, options)).toMatchObject({
      name: undefined,
      age: 5,
      orders: [{ lines: [{ id: undefined }] }],
    });
  });
});

test('both layer global, instance, call', () => {
  const undo = EntityGenerator.configure({ skip: [Money, Clock], typeRules: [typeRule(String, 'global')] });
  try {
    const generator = new EntityGenerator({ typeRules: [typeRule(Money, { amount: 0 })] });
    expect(create(Invoice)).toEqual({ item: {}, title: 'global' });
    expect(generator.create(Invoice, {}, { typeRules: [typeRule(String, 'call')] })).toMatchObject({
      total: { amount: 0, currency: 'call' },
      clock: undefined,
    });
    expect(generator.create(Invoice, {}, { skip: [Money] }).total).toBeUndefined();
  } finally {
    undo();
  }
});

test.each([
  { skip: ['name'] },
  { skip: Money },
  { typeRules: [[Money, {}]] },
  { typeRules: [members(Money, 'amount')] },
])('%j is refused', (options) => {
  expect(errorOf(() => create(Invoice, {}, options as never)).code).toBe('INVALID_OPTION');
});
