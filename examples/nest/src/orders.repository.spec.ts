import { insert, insertMany } from 'entity-generator/typeorm';
import { DataSource } from 'typeorm';
import { Customer, Order } from './entities';
import { OrdersRepository } from './orders.repository';

let dataSource: DataSource;
let repository: OrdersRepository;

beforeEach(async () => {
  dataSource = await new DataSource({
    type: 'better-sqlite3',
    database: ':memory:',
    entities: [Customer, Order],
    synchronize: true,
  }).initialize();
  repository = new OrdersRepository(dataSource);
});
afterEach(() => dataSource.destroy());

test("counts only the customer's open orders", async () => {
  const customer = await insert(dataSource, Customer);
  await insertMany(dataSource, Order, 2, { customer, status: 'open' });
  await insert(dataSource, Order, { customer, status: 'shipped' });
  await insert(dataSource, Order, { status: 'open', customer: { email: 'other@example.com' } });

  expect(await repository.countOpen(customer)).toBe(2);
});

test('finds a customer by email', async () => {
  const [, second] = await insertMany(dataSource, Customer, 2);

  expect(await repository.findCustomer(second.email)).toEqual(second);
});

test('stores a new order as open', async () => {
  const customer = await insert(dataSource, Customer);

  await repository.add({ customer, sku: 'ABC-1234', quantity: 1 });

  expect(await repository.countOpen(customer)).toBe(1);
});
