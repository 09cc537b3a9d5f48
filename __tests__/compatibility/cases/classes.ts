import * as library from 'entity-generator';
import { EntityGenerator, exact, type GeneratorOptions, members, typeRule } from 'entity-generator';
import type { Cases } from '../support/recordings';
import * as m from './models';

const { boundaries, create, createFromTable, createMany, createPlain, populate, violations } =
  EntityGenerator;

// prettier-ignore
const CLASSES: library.Class<object>[] = [
  m.Customer, m.Scalars, m.Collections, m.Defaults, m.Author, m.Money, m.FromValues, m.NeedsService, m.Accessors,
  m.Tree, m.Ring, m.Seat, m.Keys, m.Checkout, m.Body, m.Grouped, m.Conditional, m.Guessed, m.Stock,
];

// prettier-ignore
const WITH_OPTIONS: [library.Class, ...GeneratorOptions[]][] = [
  [m.Customer, { maxDepth: 1 }, { collectionSize: 0 }, { collectionSize: [2, 5] }],
  [m.Collections, { maxDepth: 1 }, { collectionSize: 0 }, { collectionSize: 3 }],
  [m.Tree, { maxRecursion: 0 }, { maxRecursion: 1, collectionSize: 2 }, { maxDepth: 2 }, { maxDepth: 9 }],
  [m.Ring, { maxDepth: 1 }, { maxDepth: 5, maxRecursion: 4 }],
  [m.Checkout, { maxDepth: 1 }],
  [m.Defaults, { keepDefaults: false }, { includePrivate: true }],
  [m.Grouped, { groups: ['strict'] }, { groups: ['contact'] }],
  [m.Guessed, { onUnsupported: 'throw' }],
];

// prettier-ignore
const WITH_OVERRIDES: [library.Class, ...object[]][] = [
  [m.Customer, { id: 50 }, { address: { floor: 9 } }, { address: null, name: undefined }, { orders: [] },
    { orders: [{ total: -1 }, {}, { id: 2 }] }, { nmae: 'Ann' }],
  [m.Collections, { prices: { tea: 3 }, grid: [[], [7]], pair: ['a'] }],
  [m.Defaults, { role: 'admin', skipped: 'given', address: { floor: 0 } }],
  [m.Money, { currency: 'GBP' }], [m.FromValues, { name: 'ann', price: { cents: 5 } }], [m.Accessors, { level: 7 }],
  [m.Tree, { parent: { parent: { parent: { id: 0 } } } }],
  [m.Checkout, { payment: { kind: 'transfer' } }],
  [m.Conditional, { kind: 'pager' }, { strict: true }],
  [m.Guessed, { password: 'open sesame', start: new Date('2030-01-01') }],
];

const SUPPLIED: Record<string, GeneratorOptions> = {
  'typeRule of values': { typeRules: [typeRule(m.Order, { total: 99 })] },
  'typeRule of an instance': { typeRules: [typeRule(m.Address, new m.Address())], maxDepth: 1 },
  'typeRule of a function': { typeRules: [typeRule(Number, ({ value }) => value + 100)] },
  'typeRule of a subclass': { typeRules: [typeRule(m.Address, class Flat extends m.Address {})] },
  'typeRule that breaks a constraint': { typeRules: [typeRule(String, 'too long')] },
  'skip of a type': { skip: [m.Order] },
  'skip of members': { skip: [members(m.Customer, 'id', 'address'), members(m.Order, 'total')] },
};

export const CLASS_CASES: Cases = {
  ...Object.fromEntries([
    ...CLASSES.flatMap((type) => [
      [`create ${type.name}`, () => create(type)],
      [`createMany ${type.name}`, () => createMany(type, 2)],
      [`createPlain ${type.name}`, () => createPlain(type)],
    ]),
    ...[m.Author, m.Money, m.Checkout, m.Body, m.Conditional, m.Guessed].flatMap((type: library.Class) => [
      [`violations ${type.name}`, () => violations(type)],
      [`boundaries ${type.name}`, () => boundaries(type)],
    ]),
    ...WITH_OPTIONS.flatMap(([type, ...list]) =>
      list.map((each) => [`${type.name} under ${JSON.stringify(each)}`, () => create(type, {}, each)]),
    ),
    ...WITH_OVERRIDES.flatMap(([type, ...list]) =>
      list.map((each) => [`${type.name} with ${JSON.stringify(each)}`, () => create(type, each)]),
    ),
    ...Object.entries(SUPPLIED).map(([name, each]) => [name, () => createMany(m.Customer, 2, {}, each)]),
  ]),
  'built-in types': () => [createMany(String, 2), createMany(Number, 2), create(BigInt), create(Date)],
  'unique values past one digit': () => createMany(m.Keys, 12),
  'unique values that run out': () => createMany(m.Keys, 13),
  'every unique combination': () => createMany(m.Seat, 6),
  'unique combinations that run out': () => createMany(m.Seat, 7),
  'unique values beside overridden ones': () =>
    createMany(m.Customer, 2, { orders: [{ id: 3 }, {}] }, { maxDepth: 1 }),
  'an instance counts on until reset': () => {
    const generator = new EntityGenerator({ collectionSize: 0 });
    const made = [generator.create(m.Customer), generator.create(m.Order), generator.create(m.Customer)];
    generator.reset();
    return [...made, generator.create(m.Customer)];
  },
  stream: () => {
    const [first, second] = EntityGenerator.stream(m.Customer);
    return [first, second];
  },
  populate: () => populate(Object.assign(new m.Customer(), { name: 'Ann', orders: [new m.Order()] })),
  'populate a plain object': () => populate(m.Order, { total: 11 }),
  rules: () =>
    createMany(m.Customer, 2, {
      name: ({ entity, index }) => `${entity.address.street}${index}`,
      orders: ({ index }) => Array.from({ length: index + 1 }, () => ({ total: 10 })),
      address: { floor: ({ entity }) => entity.street.length },
    }),
  'a rule that throws': () => create(m.Order, { code: () => JSON.parse('') }),
  exact: () => create(m.Customer, { address: exact({ street: 'as given' } as m.Address) }),
  customisers: () => createMany(m.Order, 2, { total: 20 }, (order, index) => (order.total += index)),
  defineConstraint: () => {
    const undo = library.defineConstraint('sku', ({ value, args }) => `SKU:${value}:${args[0]}`);
    try {
      return createMany(m.Stock, 2);
    } finally {
      undo();
    }
  },
  'createPlain with overrides': () => createPlain(m.Body, { age: 3, joined: new Date(0), tags: ['a', 'b'] }),
  'a table of scalars': () =>
    createFromTable(
      m.Scalars,
      `| Text | count   | big | on | at           | bytes  | size  | maybe |
       | 007  | 1,234.5 | 12  | no | 3 April 2025 | 0x01ff | Large | null  |
       |      |         |     |    |              |        |       |       |`,
    ),
  'a table of nested columns': () =>
    createFromTable(m.Customer, 'name\taddress.floor\torders[1].total\nAnn\t3\t20\n\t4\t'),
  'a table of collections': () =>
    createFromTable(m.Collections, 'tags | prices.tea | grid\na, b | 3 | [[1, 2]]'),
  'a table of a union': () => createFromTable(m.Checkout, 'payment.kind\ntransfer\ncard'),
  'an ambiguous table': () => createFromTable(m.Scalars, 'at\n03/04/2025'),
};
