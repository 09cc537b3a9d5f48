import { Socket } from 'node:net';
import sql from 'mssql';
import { column, fakeMssqlPool, RecordSet } from '../../src/entries/sql';
import { errorOf } from '../support/entities';

const connect = jest.spyOn(Socket.prototype, 'connect').mockImplementation(() => {
  throw new Error('A socket was opened');
});
afterEach(() => expect(connect).not.toHaveBeenCalled());

function globalPoolGiving(id: number) {
  const pool = fakeMssqlPool({ global: true });
  pool.when(/SELECT/).returns(RecordSet.of([column('id', 'int')], [[id]]));
  return pool;
}

test('serves every way of using the global pool', async () => {
  const pool = globalPoolGiving(1);
  const results = [
    await sql.query`SELECT ${7}`,
    await new sql.Request().query('SELECT 1'),
    await (await sql.connect('Server=localhost;Database=shop')).query('SELECT 2'),
  ];
  expect(results.map(({ recordset }) => recordset)).toEqual(Array(3).fill([{ id: 1 }]));
  expect(pool.calls[0]).toMatchObject({ text: 'SELECT @param1', parameters: { param1: 7 } });

  const transaction = await new sql.Transaction().begin();
  await transaction.commit();
  expect(pool.calls.slice(3).map(({ text }) => text)).toEqual(['BEGIN', 'COMMIT']);
});

test('is there again after it has been closed', async () => {
  const pool = globalPoolGiving(2);
  for (const close of [() => pool.close(), () => (sql as unknown as typeof pool).close()]) {
    await close();
    expect(await sql.connect({ server: 'localhost' })).toBe(pool);
    expect((await sql.query('SELECT 1')).recordset).toEqual([{ id: 2 }]);
  }
});

test('gives way to the next, and not to one that is not global', async () => {
  const [first, second] = [globalPoolGiving(3), globalPoolGiving(4)];
  fakeMssqlPool();
  expect((await sql.query('SELECT 1')).recordset).toEqual([{ id: 4 }]);
  expect([first.calls.length, second.calls.length]).toEqual([0, 1]);
});

test('a misspelt option is refused', () => {
  expect(errorOf(() => fakeMssqlPool({ globl: true } as never)).code).toBe('INVALID_OPTION');
});
