import net from 'node:net';
import sql from 'mssql';
import { EntityGeneratorError } from '../../src';
import { column, fakeMssqlPool, type FakeMssqlPool, RecordSet, sqlError } from '../../src/entries/sql';

const ids = (...values: number[]) =>
  RecordSet.of(
    [column('id', 'int')],
    values.map((id) => ({ id })),
  );
const turns = async () => {
  for (let turn = 0; turn < 10; turn++) await new Promise(setImmediate);
};
const connect = jest.spyOn(net.Socket.prototype, 'connect').mockImplementation(() => {
  throw new Error('A socket was opened');
});

let pool: FakeMssqlPool;
beforeEach(() => {
  pool = fakeMssqlPool();
});
afterEach(() => {
  expect(pool.borrowed).toBe(0);
  expect(connect).not.toHaveBeenCalled();
});
afterAll(() => connect.mockRestore());

test('is a real pool, which closes and connects', async () => {
  expect(pool).toBeInstanceOf(sql.ConnectionPool);
  pool.when('q').returns(ids(1));
  await pool.close();
  await expect(pool.query('q')).rejects.toMatchObject({ code: 'ECONNCLOSED' });
  expect(await pool.connect()).toBe(pool);
  expect((await new sql.Request(pool).query('q')).recordset).toEqual([{ id: 1 }]);
});

test('answers given once come first, in order, and then the latest that matches', async () => {
  pool.when(/q/g).returns(ids(1));
  pool.when('q').once().returns(ids(2));
  pool.when('q').once().returns(ids(3));
  pool.when(/q/g).returns(ids(4));
  const results = await Promise.all([1, 2, 3, 4].map(() => pool.query('q')));
  expect(results.map(({ recordset }) => recordset[0].id)).toEqual([2, 3, 4, 4]);
});

test('text is matched in full and as text, and white space counts only in quotes', async () => {
  pool.when("SELECT COUNT(*) FROM t WHERE a = 'x  y'").returns();
  pool.when(/FROM u WHERE/).returns();
  await pool.query("\n  SELECT COUNT(*)\n  FROM t WHERE a = 'x  y'\n");
  await pool.query('SELECT 1 FROM u\n  WHERE 1 = 1');
  for (const text of ["SELECT COUNT(*) FROM t WHERE a = 'x y'", 'SELECT COUNT(*) FROM t'])
    await expect(pool.query(text)).rejects.toMatchObject({ code: 'UNEXPECTED_QUERY' });
});

test('an unexpected query is shown beside those expected', async () => {
  pool.when('SELECT 1').once().returns();
  pool.when(/FROM t/).returns();
  await pool.query('SELECT 1');
  await expect(pool.request().input('id', 1).query('SELECT 2')).rejects.toMatchObject({
    originalError: expect.any(EntityGeneratorError),
    message: `The fake pool has no answer for this query:
  SELECT 2
  with { id: 1 }
It expects:
  SELECT 1  (once, already used)
  /FROM t/
Correct the call, or add pool.when(textOrPattern).returns(...).`,
  });
});

test('records calls, with copies of their parameters', async () => {
  pool.when(/./).returns();
  const date = new Date(0);
  const table = new sql.Table();
  table.columns.add('id', sql.Int);
  table.rows.add(1);
  await pool.query`SELECT ${date} WHERE id IN (${[1, 2]})`;
  const { output } = await pool
    .request()
    .input('code', sql.VarChar(3), 'abc')
    .input('ids', table)
    .output('n', sql.Int, 4)
    .execute('dbo.Run');
  date.setTime(1);
  pool.calls.pop();
  expect(output).toEqual({ n: 4 });
  expect(pool.calls).toMatchObject([
    {
      kind: 'query',
      text: 'SELECT @param1 WHERE id IN (@param2_0, @param2_1)',
      parameters: { param1: new Date(0), param2_0: 1, param2_1: 2 },
    },
    { kind: 'execute', text: 'dbo.Run', parameters: { code: 'abc', ids: { rows: [[1]] }, n: 4 } },
  ]);
});

test('each result is a fresh copy', async () => {
  pool.when('q').returns(RecordSet.of([column('at', 'date')], [[new Date(0)]]));
  (await pool.query('q')).recordset[0].at.setTime(1);
  expect((await pool.query('q')).recordset).toEqual([{ at: new Date(0) }]);
});

test('an output must fit the type that the request declares', async () => {
  pool.when('p').returns({ output: { code: 'abcd', undeclared: 1 } });
  expect((await pool.request().output('code', sql.Char(5)).execute('p')).output).toEqual({ code: 'abcd ' });
  await expect(pool.request().output('code', sql.VarChar(3)).execute('p')).rejects.toThrow(
    'as varchar(3) in output.code',
  );
});

test('batches and prepared statements', async () => {
  pool.when(/SELECT @id/).returns(ids(1), { output: { n: 2 } });
  const batch = await pool.request().input('id', 1).output('n', sql.Int).batch('SELECT @id');
  expect(batch).toMatchObject({ recordsets: [[{ id: 1 }]], output: { n: 2 } });
  const statement = new sql.PreparedStatement(pool).input('id', sql.Int);
  await statement.prepare('SELECT @id');
  expect((await statement.execute({ id: 7 })).recordset).toEqual([{ id: 1 }]);
  await statement.unprepare();
  expect(pool.calls.slice(1)).toEqual([
    { kind: 'query', text: 'SELECT @id', parameters: { id: 7 }, inTransaction: false },
  ]);
});

test('a bulk load is refused', async () => {
  const table = new sql.Table('t');
  table.columns.add('id', sql.Int);
  await expect(pool.request().bulk(table)).rejects.toThrow('cannot answer a bulk load');
});

test('any other error is wrapped as the driver wraps it', async () => {
  const error = Object.freeze(new Error('odd'));
  pool.when('q').throws(error);
  await expect(pool.query('q')).rejects.toMatchObject({
    name: 'RequestError',
    message: 'odd',
    originalError: error,
  });
});

describe('a stream', () => {
  const pausing = () => {
    pool.when('q').returns(ids(1, 2));
    const request = Object.assign(pool.request(), { stream: true });
    const seen: unknown[] = [];
    request.on('row', ({ id }) => seen.push(id) && request.pause());
    request.on('error', ({ code }) => seen.push(code)).on('done', () => seen.push('done'));
    void request.query('q');
    return { request, seen };
  };

  test('gives nothing while paused', async () => {
    const { request, seen } = pausing();
    for (const expected of [[1], [1, 2], [1, 2, 'done']]) {
      await turns();
      expect(seen).toEqual(expected);
      request.resume();
    }
  });

  test('can be cancelled while paused', async () => {
    const { request, seen } = pausing();
    await turns();
    request.cancel();
    await turns();
    expect(seen).toEqual([1, 'ECANCEL', 'done']);
  });

  test('can be read as a Readable', async () => {
    const set = ids(...Array(100).keys());
    pool.when('q').returns(set);
    const request = pool.request();
    const stream = request.toReadableStream({ highWaterMark: 2 });
    void request.query('q');
    expect(await stream.toArray()).toEqual(set.toArray());
  });
});

describe('a transaction', () => {
  test('is recorded, and outlives an ordinary error', async () => {
    pool.when(/./).throws(sqlError.duplicateKey());
    const transaction = await pool.transaction().begin();
    await expect(new sql.Request(transaction).query('in')).rejects.toMatchObject({ number: 2627 });
    await expect(pool.query('out')).rejects.toThrow();
    expect(pool.borrowed).toBe(1);
    await transaction.rollback();
    expect(pool.calls.map(({ text, inTransaction }) => [text, inTransaction])).toEqual([
      ['BEGIN', false],
      ['in', true],
      ['out', false],
      ['ROLLBACK', true],
    ]);
  });

  test('can fail to begin, or to commit', async () => {
    pool.when('BEGIN').once().throws(sqlError.timeout());
    pool.when('COMMIT').throws(sqlError.connectionLost());
    await expect(pool.transaction().begin()).rejects.toMatchObject({ code: 'ETIMEOUT' });
    const transaction = await pool.transaction().begin();
    await expect(transaction.commit()).rejects.toMatchObject({
      name: 'TransactionError',
      code: 'ECONNRESET',
    });
  });
});

test.each<[string, () => unknown]>([
  ['when needs the text', () => pool.when(1 as never)],
  ['returns needs record sets', () => pool.when('q').returns([{ id: 1 }] as never)],
  ['such as [1]', () => pool.when('q').returns({ rowsAffected: 1 } as never)],
  ['throws needs an Error', () => pool.when('q').throws(sqlError.deadlock as never)],
  ['has no option "numbr"', () => sqlError({ numbr: 1 } as never)],
  ['that have a number', () => sqlError({ precedingErrors: [sqlError.timeout()] })],
])('misuse: %s', (message, misuse) => expect(misuse).toThrow(message));

test('sqlError puts each detail where the driver does', () => {
  const error = sqlError.foreignKey({ state: 2, server: 's', procedure: 'p', line: 3, message: 'm' });
  expect(error).toBeInstanceOf(sql.RequestError);
  expect(error).toMatchObject({
    code: 'EREQUEST',
    number: 547,
    state: 2,
    class: 16,
    serverName: 's',
    procName: 'p',
    lineNumber: 3,
    message: 'm',
  });
});

describe('an output that the request does not declare', () => {
  const answering = (output: Record<string, number>) => {
    const pool = fakeMssqlPool();
    pool.when(/q/).returns({ output });
    return pool.request().output('total', sql.Int);
  };

  test.each(['execute', 'query', 'batch'] as const)('is an error in %s', async (method) => {
    const result = answering({ totl: 3 })[method]('q');
    await expect(result).rejects.toMatchObject({ code: 'INVALID_ROW' });
    await expect(result).rejects.toThrow(/"totl", which the request does not declare\.\n.*"total"/);
  });

  test('is passed over where the answer sets all that are declared', async () => {
    expect((await answering({ total: 3, pages: 1 }).execute('q')).output).toEqual({ total: 3 });
  });
});
