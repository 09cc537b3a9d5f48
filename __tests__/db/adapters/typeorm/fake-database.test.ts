import { FakeDatabase } from '../../../../src/entries/database';
import { errorOf } from '../../../support/entities';
import { MODES } from '../../../support/modes';
import { PostgresTypes, SHOP, Status } from './shop';

let db = FakeDatabase.create(SHOP);
beforeEach(() => {
  db = FakeDatabase.create(SHOP);
});
afterEach(() => jest.useRealTimers());

const ANN = { email: 'ann@example.com', age: 30, address: { street: 'High', code: 'a' } };

test.each(MODES)('%s values fill the schema, twice', (_, options) => {
  const counts = {
    customers: 10,
    profiles: 10,
    orders: 30,
    categories: 3,
    tags: 4,
    products: 5,
    lines: 100,
    filters: 20,
  };
  db.seed(counts, options);
  db.seed(counts, options);
  expect(Object.values(db.tables).map((table) => table.count())).toEqual(
    Object.values(counts).map((count) => 2 * count),
  );
});

test('defaults, dates, versions and generated keys are set as the database would set them', () => {
  const { customers, profiles } = db.tables;
  jest.useFakeTimers({ now: 1000 });
  expect(customers.add(ANN)).toMatchObject({
    id: 1,
    createdAt: new Date(1000),
    version: 1,
    blocked: false,
    note: null,
    deletedAt: null,
  });
  jest.setSystemTime(2000);
  customers.updateWhere({ id: 1 }, { age: 31 });
  expect(customers.get(1)).toMatchObject({
    createdAt: new Date(1000),
    updatedAt: new Date(2000),
    version: 2,
  });
  expect(
    profiles.add({ born: '2000-01-01', settings: {}, hobbies: [], customer: customers.get(1) }).id,
  ).toMatch(/^[\da-f-]{36}$/);
  expect(
    FakeDatabase.create({ rows: PostgresTypes })
      .tables.rows.createMany(2)
      .map(({ id }) => id),
  ).toEqual(['1', '2']);
});

test('a relation keeps the key alone, and agrees with its join column', () => {
  const { customers, orders } = db.tables;
  const [ann, bob] = customers.createMany(2);
  expect([
    orders.add({ total: '1', customer: ann }),
    orders.add({ total: '1', customerId: bob!.id }),
  ]).toMatchObject([
    { customerId: 1, customer: { id: 1 }, status: Status.Paid },
    { customerId: 2, customer: { id: 2 } },
  ]);
  orders.updateWhere({ customerId: 1 }, { customerId: 2 });
  expect(orders.get(1)!.customer).toStrictEqual({ id: 2 });
});

test('a filter on a relation compares the related key', () => {
  const { customers, orders, profiles } = db.tables;
  const [ann, bob] = customers.createMany(2, { favourite: null });
  const ids = [ann, bob, ann].map((customer) => orders.add({ total: '1', customer }).id);
  const profile = profiles.create({ customer: bob });

  expect(orders.where({ customer: ann }).map(({ id }) => id)).toEqual([ids[0], ids[2]]);
  expect(orders.count({ customer: ann, customerId: bob!.id })).toBe(0);
  expect([profiles.find({ customer: ann }), profiles.find({ customer: bob })]).toEqual([undefined, profile]);
  for (const customer of [{ email: ann!.email }, ann!.id])
    expect(() => orders.where({ customer } as never)).toThrow('Pass an object with its id.');
  expect(orders.removeWhere({ customer: bob })).toBe(1);
});

test.each<[string, string, string, (tables: typeof db.tables) => unknown]>([
  ['CHECK_VIOLATION', 'age', 'notNull', ({ customers }) => customers.updateWhere({}, { age: undefined })],
  ['CHECK_VIOLATION', 'age', 'columnNumber', ({ customers }) => customers.updateWhere({}, { age: 40_000 })],
  [
    'CHECK_VIOLATION',
    'address.street',
    'columnLength',
    ({ customers }) => customers.create({ address: { street: 'Longer' } }),
  ],
  ['CHECK_VIOLATION', 'total', 'columnNumber', ({ orders }) => orders.create({ total: '100.00' })],
  ['CHECK_VIOLATION', 'status', 'columnEnum', ({ orders }) => orders.create({ status: 'lost' as Status })],
  [
    'UNIQUE_VIOLATION',
    'address.code',
    'unique',
    ({ customers }) => customers.add({ ...ANN, email: 'b@example.com' }),
  ],
  [
    'UNIQUE_VIOLATION',
    'customer.id',
    'unique',
    ({ profiles, customers }) => profiles.createMany(2, { customer: customers.get(1) }),
  ],
  ['KEY_VIOLATION', 'slug', 'key', ({ categories }) => categories.add({})],
  [
    'FOREIGN_KEY_VIOLATION',
    'customerId',
    'references',
    ({ orders }) => orders.add({ total: '1', customerId: 9 }),
  ],
  [
    'FOREIGN_KEY_VIOLATION',
    'customerId',
    'references',
    ({ orders, customers }) => (orders.create(), customers.clear()),
  ],
  [
    'FOREIGN_KEY_VIOLATION',
    'tags',
    'references',
    ({ products }) => products.add({ listed: true, tags: [{ id: 9 } as never] }),
  ],
])('%s: %s, %s', (code, column, rule, write) => {
  db.tables.customers.add(ANN);
  expect(errorOf(() => write(db.tables))).toMatchObject({ code, column, rule });
});

test('removals cascade, set null and leave junctions', () => {
  const { customers, orders, lines, products, tags } = db.tables;
  const { orderId } = lines.create();
  customers.updateWhere({}, { favourite: orders.get(orderId) });
  products.updateWhere({}, { tags: tags.createMany(2) });
  orders.clear();
  tags.removeWhere({ id: 1 });
  expect([lines.count(), customers.get(1)!.favourite, products.get(1)!.tags]).toEqual([0, null, [{ id: 2 }]]);
});
