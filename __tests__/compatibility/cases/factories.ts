import { defineFactory, EntityGenerator, orNull, typeRule } from 'entity-generator';
import type { Cases } from '../support/recordings';
import { Customer, Money, Order } from './models';

// Factories keep count, so each case makes its own.
const orders = () =>
  defineFactory(Order, {
    rules: { code: ({ index }) => `AB${index}` },
    traits: { big: { total: 500 }, small: { total: 10, code: 'SM0' } },
  });
const customers = () =>
  defineFactory(Customer, {
    rules: { orders: orders().with('big'), name: ({ entity, index }) => `${entity.age}-${index}` },
    traits: { old: { age: 90 }, upstairs: { address: { floor: 5 } } },
    collectionSize: 2,
  });

export const FACTORIES: Cases = {
  rules: () => orders().createMany(2),
  'traits in order': () => [orders().with('big', 'small').create(), orders().with('small', 'big').create()],
  'overrides over traits': () => orders().with('small').create({ total: 11 }),
  nested: () => customers().with('old', 'upstairs').createMany(2),
  'nested, with overrides': () => customers().create({ orders: [{ code: 'ZZ9' }, {}, {}] }),
  'derived ones count together until reset': () => {
    const factory = customers();
    const made = [factory.create(), factory.with('old').create()];
    factory.reset();
    return [...made, factory.create()];
  },
  extend: () =>
    customers()
      .extend({ rules: { age: 30 }, collectionSize: 1, afterCreate: (each, index) => (each.age += index) })
      .createMany(2),
  construct: () => defineFactory(Money, { construct: ({ cents }) => new Money(cents + 1, 'GBP') }).create(),
  'orNull, always and never': () =>
    [1, 0].map((probability) => orders().create({ total: orNull(15, probability) as never })),
  'as an override': () => EntityGenerator.createMany(Customer, 2, { orders: orders() }),
  'as a typeRule': () =>
    EntityGenerator.createMany(Customer, 2, {}, { typeRules: [typeRule(Order, orders())] }),
  populate: () => orders().with('small').populate({ total: 77 }),
  createPlain: () => customers().createPlain(),
  createFromTable: () => orders().with('big').createFromTable('code | total\nXY1 |\n| 12'),
  violations: () => orders().violations(),
  boundaries: () => orders().boundaries(),
};
