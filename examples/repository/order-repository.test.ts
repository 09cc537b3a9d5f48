import { column, type FakeMssqlPool, fakeMssqlPool, RecordSet, sqlError } from 'entity-generator/sql';
import { type Order, OrderRepository } from './order-repository';

const orderColumns = [
  column('Id', 'bigint', { nullable: false }),
  column('Status', 'char', { length: 8, nullable: false, default: 'open' }),
  column('Total', 'money', { nullable: false, default: 0 }),
  column('Note', 'nvarchar', { length: 200 }),
];
const orders = RecordSet.random(orderColumns, {
  minRows: 5,
  maxRows: 5,
  seed: 1,
  generators: { Id: ({ index }) => index + 1 },
});

let pool: FakeMssqlPool;
let repository: OrderRepository;
beforeEach(() => {
  pool = fakeMssqlPool();
  repository = new OrderRepository(pool);
});
afterEach(() => expect(pool.borrowed).toBe(0));

test('maps a bigint, a padded char and a null', async () => {
  const id = 2n ** 60n + 1n;
  pool.when(/FROM Orders WHERE Id = @id/).returns(RecordSet.of(orderColumns, [{ Id: id, Total: 9.99 }]));
  expect(await repository.find(id)).toEqual({ id, status: 'open', total: 9.99, note: undefined });
  expect(pool.calls).toMatchObject([{ parameters: { id: String(id) } }]);
});

test('reads several result sets', async () => {
  pool.when('dbo.CustomerHistory').returns(RecordSet.of([column('Name', 'nvarchar')], [['Ada']]), orders);
  const history = await repository.history(7);
  expect(history.name).toBe('Ada');
  expect(history.orders.map(({ id }) => id)).toEqual([1n, 2n, 3n, 4n, 5n]);
});

test('an export that fails in mid-stream has written the rows before', async () => {
  pool.when(/FROM Orders/).returns(orders.failAt(2, sqlError.connectionLost()));
  const written: Order[] = [];
  await expect(repository.export((order) => written.push(order))).rejects.toMatchObject({
    code: 'ECONNRESET',
  });
  expect(written.map(({ id }) => id)).toEqual([1n, 2n]);
});

test('retries after a deadlock', async () => {
  pool
    .when(/^UPDATE Orders/)
    .once()
    .throws(sqlError.deadlock());
  pool.when(/^UPDATE Orders/).returns({ rowsAffected: [1] });
  expect(await repository.cancel(1n)).toBe(true);
  expect(pool.calls.map(({ kind }) => kind)).toEqual(['begin', 'query', 'begin', 'query', 'commit']);
});

test('gives up after three deadlocks', async () => {
  pool.when(/^UPDATE Orders/).throws(sqlError.deadlock());
  await expect(repository.cancel(1n)).rejects.toMatchObject({ number: 1205 });
  expect(pool.calls.filter(({ kind }) => kind === 'query')).toHaveLength(3);
});

test('rolls back after any other error', async () => {
  pool.when(/^UPDATE Orders/).throws(sqlError.foreignKey());
  await expect(repository.cancel(1n)).rejects.toMatchObject({ number: 547 });
  expect(pool.calls.map(({ kind }) => kind)).toEqual(['begin', 'query', 'rollback']);
});
