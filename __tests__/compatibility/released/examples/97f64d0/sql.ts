import * as sql from 'mssql';
import { column, DataReader, fakeMssqlPool, RecordSet, sqlError } from 'entity-generator/sql';

const columns = [
  column('id', 'bigint', { nullable: false }),
  column('code', 'char', { length: 4, default: 'new' }),
];
const orders = RecordSet.of(columns, [[1, 'paid'], { id: 2 }]);

test('a query gives what the driver would', async () => {
  const pool = fakeMssqlPool();
  pool.when('SELECT id, code FROM Orders').returns(orders);

  const { recordset } = await new sql.Request(pool).query('SELECT id, code FROM Orders');
  expect(recordset).toEqual([
    { id: '1', code: 'paid' },
    { id: '2', code: 'new ' },
  ]);
});

const random = RecordSet.random(columns, {
  minRows: 3,
  maxRows: 3,
  generators: { id: ({ index }) => index + 1 },
});
expect(random.toArray().map(({ id }) => id)).toEqual(['1', '2', '3']);
expect(RecordSet.random(5).columns).toHaveLength(5);

import { EntityGenerator, Key, Required, StringLength } from 'entity-generator';

class Customer {
  @Key() id!: number;
  @Required() @StringLength(50) name!: string;
}

const customers = RecordSet.fromEntities(Customer, EntityGenerator.createMany(Customer, 2));
expect(customers.columns).toMatchObject([
  { name: 'id', type: 'int', nullable: false, key: true },
  { name: 'name', type: 'nvarchar', length: 50, nullable: false },
]);

const reader = new DataReader([orders, orders.failAt(1, new Error('lost'))]);
reader.read();
expect([reader.getBigInt('ID'), reader.get(1)]).toEqual([1n, 'paid']);
expect([...reader]).toEqual([{ id: '2', code: 'new ' }]);

reader.nextResult();
reader.read();
expect(() => reader.read()).toThrow('lost');

const error = sqlError({
  number: 50001,
  procedure: 'PlaceOrder',
  precedingErrors: [sqlError.duplicateKey()],
});
expect(error).toBeInstanceOf(sql.RequestError);
expect(error).toMatchObject({ procName: 'PlaceOrder', precedingErrors: [{ number: 2627 }] });

test('a retry, with an output parameter', async () => {
  const pool = fakeMssqlPool();
  pool.when('dbo.Close').once().throws(sqlError.deadlock());
  pool.when('dbo.Close').returns(orders, { output: { closed: 2 }, returnValue: 1 });

  const close = () => pool.request().input('year', 2024).output('closed', sql.Int).execute('dbo.Close');
  expect(await close().catch(close)).toMatchObject({ output: { closed: 2 }, returnValue: 1 });
  expect(pool.calls[1]).toMatchObject({ kind: 'execute', text: 'dbo.Close', parameters: { year: 2024 } });
});
