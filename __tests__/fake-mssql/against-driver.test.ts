import fc from 'fast-check';
import sql from 'mssql';
import { type Column, column, fakeMssqlPool, RecordSet, sqlError, type SqlType } from '../../src/entries/sql';
import { realPool, token } from './real-driver';

const columns = [column('id', 'int'), column('name', 'nvarchar', { length: 10 })] as const;
const rows = [
  [1, 'a'],
  [2, null],
] as const;
const people = RecordSet.of(columns, rows);

function scripted(script: (expectation: ReturnType<ReturnType<typeof fakeMssqlPool>['when']>) => void) {
  const pool = fakeMssqlPool();
  script(pool.when('q'));
  return pool;
}

function details(error: unknown): object {
  const { message, constructor, precedingErrors = [] } = error as Error & { precedingErrors?: unknown[] };
  return {
    ...(error as object),
    message,
    constructor,
    originalError: undefined,
    precedingErrors: precedingErrors.map(details),
  };
}

const failure = (promise: Promise<unknown>) => promise.then(() => ({}), details);

async function events(pool: sql.ConnectionPool) {
  const seen: unknown[] = [];
  const request = Object.assign(pool.request(), { stream: true });
  for (const name of ['recordset', 'row', 'rowsaffected', 'error', 'done'])
    request.on(name, (value) => seen.push([name, name === 'error' ? details(value) : value]));
  await request.query('q');
  return seen;
}

async function expectSameValues(given: Column, values: readonly unknown[]) {
  const cells = values.map((value) => [value]);
  const real = await realPool([token.rows([given], cells), token.count(cells.length), token.end()]).query(
    'q',
  );
  const fake = await scripted((q) => q.returns(RecordSet.of([given], cells as never))).query('q');
  expect(fake).toEqual(real);
  // tedious writes a decimal in as few bytes as it can, and so differs from a server in the length.
  const unlike = given.precision === undefined ? {} : { length: 17 };
  expect(fake.recordset.columns).toEqual({ a: { ...real.recordset.columns.a, ...unlike } });
}

describe('values and metadata are those that the parser gives', () => {
  const sized = (types: SqlType[], ...sizes: object[]) =>
    types.flatMap((type) => sizes.map((size) => [type, size] as const));
  test.each([
    ...sized(['bit', 'tinyint', 'smallint', 'int', 'bigint', 'real', 'float', 'uniqueidentifier'], {}),
    ...sized(['date', 'smalldatetime', 'datetime', 'xml'], {}),
    ...sized(['char', 'nchar', 'binary'], { length: 7 }),
    ...sized(['varchar', 'nvarchar', 'varbinary'], { length: 7 }, { length: 'max' }),
    ...sized(['decimal', 'numeric'], { precision: 5, scale: 2 }, { precision: 14, scale: 6 }),
    ...sized(['time', 'datetime2', 'datetimeoffset'], { scale: 0 }, { scale: 2 }, {}),
  ])('%s %j', async (type, sizes) => {
    const given = column('a', type, sizes);
    await expectSameValues(
      given,
      RecordSet.random([given], { minRows: 60, seed: 1 })
        .toArray()
        .map(({ a }) => a),
    );
  });

  // tedious writes money by truncating a product, which would spoil most random amounts on the way in.
  test.each(['money', 'smallmoney'] as const)('%s', (type) =>
    expectSameValues(column('a', type), [0, -1.5, 214_748.0625, null]),
  );

  test.each(['datetime', 'date'] as const)('a %s is rounded as the driver rounds it', async (type) => {
    const dates = fc.date({ min: new Date('1800-01-01'), max: new Date('2200-01-01'), noInvalidDate: true });
    const lastMoments = Array.from({ length: 20 }, (_, back) => new Date(Date.UTC(2020, 0, 1) - back));
    await expectSameValues(column('a', type), [
      ...lastMoments,
      ...fc.sample(dates, { seed: 1, numRuns: 200 }),
    ]);
  });
});

describe('the rarer types, which tedious cannot write', () => {
  const read = (pool: sql.ConnectionPool) =>
    pool.query('q').then(({ recordset }) => [recordset, recordset.columns]);

  test.each([
    ['text', ['plain', '', null]],
    ['ntext', ['é😀', '', null]],
    ['image', [Buffer.of(1, 2), null]],
    ['rowversion', [Buffer.of(0, 0, 0, 0, 0, 0, 7, 209), null]],
    ['timestamp', [Buffer.alloc(8, 1)]],
    ['hierarchyid', [Buffer.of(0x58), null]],
    ['udt', [Buffer.of(1, 2, 3), null]],
    ['sql_variant', [true, 1.5, null]],
  ] as const)('%s', async (type, values) => {
    const [given, cells] = [[column('a', type)], values.map((value) => [value])];
    const real = realPool([token.rows(given, cells), token.count(cells.length), token.end()]);
    const fake = scripted((q) => q.returns(RecordSet.of(given, cells as never)));
    expect(await read(fake)).toEqual(await read(real));
  });
});

describe('an output comes back as its declared type holds it', () => {
  const cases: [string, sql.ISqlType | (() => sql.ISqlType), Column, unknown][] = [
    ['a bigint', sql.BigInt, column('o', 'bigint'), 3],
    ['a decimal', sql.Decimal(5, 2), column('o', 'decimal', { precision: 5, scale: 2 }), 1.239],
    ['a decimal with no sizes', sql.Decimal, column('o', 'decimal'), 2.5],
    ['a real', sql.Real, column('o', 'real'), 0.1],
    ['a bit', sql.Bit, column('o', 'bit'), true],
    ['text', sql.NVarChar(20), column('o', 'nvarchar', { length: 20 }), "it's; é, @o = 1"],
    ['a varchar', sql.VarChar(20), column('o', 'varchar', { length: 20 }), 'café'],
    ['bytes', sql.VarBinary(4), column('o', 'varbinary', { length: 4 }), Buffer.of(1, 2)],
    ['a date', sql.Date, column('o', 'date'), new Date('2020-02-03T04:05:06Z')],
    ['a datetime', sql.DateTime, column('o', 'datetime'), new Date('2020-02-03T04:05:06.002Z')],
  ];

  test.each(cases)('%s', async (_, type, declared, value) => {
    const real = realPool([token.output(declared, value), token.end()]);
    const { output } = await real.request().output('o', type).execute('q');
    for (const method of ['execute', 'query', 'batch'] as const) {
      const pool = fakeMssqlPool();
      pool
        .when(/q/)
        .once()
        .returns({ output: { o: value as never } });
      pool.when(/q/).returns();
      const set = await pool.request().output('o', type)[method]('q');
      const kept = await pool.request().output('o', type, value)[method]('q');
      expect([method, set.output, kept.output]).toEqual([method, output, output]);
    }
  });
});

test('a table-valued parameter is refused where the driver cannot write it', async () => {
  const send = (pool: sql.ConnectionPool, cell: unknown) => {
    const table = new sql.Table('dbo.Ids');
    table.columns.add('id', sql.Int);
    table.rows.add(cell as never);
    return failure(pool.request().input('ids', table).execute('q'));
  };
  const pool = scripted((q) => q.returns());
  expect(await send(pool, 1)).toEqual({});
  expect(await send(pool, 'one')).toMatchObject({ message: expect.stringContaining("'ids'") });
  expect(pool.calls).toHaveLength(1);
});

test('a set with no columns fails as a statement that never described its result', async () => {
  const real = realPool([token.rows(columns, rows), token.count(2), token.error(1, 'x'), token.end()]);
  const failing = RecordSet.of([], []).failAt(0, sqlError({ number: 1, message: 'x' }));
  const [fake, usual] = [await events(scripted((q) => q.returns(people, failing))), await events(real)];
  expect(fake).toEqual(usual);
});

test('a procedure with several sets, counts, outputs and a return value', async () => {
  const run = (pool: sql.ConnectionPool) =>
    pool.request().input('x', 'text').output('total', sql.BigInt).execute('q');
  const real = realPool([
    ...[token.rows(columns, rows), token.count(2), token.rows(columns, []), token.count(0), token.count(5)],
    ...[token.output(column('total', 'bigint'), 9), token.end(3)],
  ]);
  const outcome = { rowsAffected: [2, 0, 5], output: { total: 9 }, returnValue: 3 };
  const result = await run(scripted((q) => q.returns(people, RecordSet.of(columns, []), outcome)));
  expect(result).toEqual(await run(real));
  expect(result.output).toEqual({ total: '9' });
});

test('the events of a stream that fails in its second set', async () => {
  const real = realPool([
    ...[token.rows(columns, rows), token.count(2), token.rows(columns, rows.slice(0, 1))],
    ...[token.error(1, 'first'), token.error(2, 'second'), token.count(), token.end()],
  ]);
  const error = sqlError({
    number: 2,
    message: 'second',
    precedingErrors: [sqlError({ number: 1, message: 'first' })],
  });
  const seen = await events(scripted((q) => q.returns(people, people.failAt(1, error), people)));
  expect(seen).toEqual(await events(real));
  expect(seen).toHaveLength(9);
});

describe('sqlError, and the pool that throws it, give the error that the driver makes', () => {
  const first = sqlError({ number: 1, message: 'first' });
  const cases: [string, Error, Parameters<typeof realPool>][] = [
    ['one error', first, [[token.error(1, 'first'), token.end()]]],
    [
      'two errors',
      sqlError({ number: 547, state: 0, class: 14, message: 'second', precedingErrors: [first] }),
      [[token.error(1, 'first'), token.error(547, 'second', 0, 14), token.end()]],
    ],
    [
      'a timeout',
      sqlError.timeout(),
      [(connection) => (connection.requestTimeout(), []), [token.attention()]],
    ],
    ['a lost connection', sqlError.connectionLost(), [(connection) => connection.socketEnd()]],
  ];
  test.each(cases)('%s', async (_, error, responses) => {
    const real = await failure(realPool(...responses).query('q'));
    expect(details(error)).toEqual(real);
    expect(await failure(scripted((q) => q.throws(error)).query('q'))).toEqual(real);
    expect(await events(scripted((q) => q.throws(error)))).toEqual(await events(realPool(...responses)));
  });
});

describe('a transaction ends as it does in the driver', () => {
  const deadlock = sqlError.deadlock();
  const cases: [string, Error, Parameters<typeof realPool>[0], string][] = [
    [
      'deadlock',
      deadlock,
      [token.error(1205, deadlock.message, 51, 13), token.rolledBack(), token.end()],
      'EABORT',
    ],
    ['lost connection', sqlError.connectionLost(), (connection) => connection.socketEnd(), 'EINVALIDSTATE'],
  ];
  test.each(cases)('after a %s', async (_, error, response, code) => {
    const run = async (pool: sql.ConnectionPool) => {
      const transaction = await new sql.Transaction(pool).begin();
      return [await failure(new sql.Request(transaction).query('q')), await failure(transaction.rollback())];
    };
    const seen = await run(scripted((q) => q.throws(error)));
    expect(seen).toEqual(await run(realPool([token.count()], response)));
    expect(seen[1]).toMatchObject({ code });
  });
});

test('a parameter of the wrong type is refused in the same words', async () => {
  const run = (pool: sql.ConnectionPool) => failure(pool.request().input('id', sql.Int, 'one').query('q'));
  expect(await run(fakeMssqlPool())).toEqual({ ...(await run(realPool())), code: 'EPARAM' });
});
