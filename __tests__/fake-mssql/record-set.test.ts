import fc from 'fast-check';
import { column, RecordSet } from '../../src/entries/sql';

const columns = [
  column('id', 'int', { nullable: false }),
  column('role', 'varchar', { default: 'user' }),
] as const;

describe('of', () => {
  test('takes arrays and objects, and a missing value takes the default', () => {
    expect(RecordSet.of(columns, [[1, 'admin'], [2], { id: 3 }, { role: null, id: 4 }]).toArray()).toEqual([
      { id: 1, role: 'admin' },
      { id: 2, role: 'user' },
      { id: 3, role: 'user' },
      { id: 4, role: null },
    ]);
  });

  test('shares nothing with its callers', () => {
    const [date, bytes] = [new Date(0), Buffer.of(1)];
    const set = RecordSet.of([column('date', 'datetime2'), column('bytes', 'varbinary')], [[date, bytes]]);
    for (const row of [{ date, bytes }, set.toArray()[0]!]) {
      row.date!.setTime(5);
      row.bytes!.fill(5);
    }
    expect(set.toArray()).toEqual([{ date: new Date(0), bytes: Buffer.of(1) }]);
    expect([set, set.columns, ...set.columns].every(Object.isFrozen)).toBe(true);
  });

  test('any name is only a name', () => {
    const odd = ['__proto__', 'constructor', ''].map((name) => column(name, 'int'));
    const rows = RecordSet.of(odd, [JSON.parse('{"__proto__":1,"":2}'), {}]).toArray();
    expect(JSON.stringify(rows)).toBe(
      '[{"__proto__":1,"constructor":null,"":2},{"__proto__":null,"constructor":null,"":null}]',
    );
  });

  test.each<[unknown, unknown, string]>([
    [[], [[]], 'one or more columns'],
    [[{ name: 'id', type: 'int' }], [], 'Make each with column()'],
    [columns, { id: 1 }, 'needs an array of rows'],
    [columns, [1], 'Cannot read rows[0]: it is 1'],
    [columns, [new Map()], 'Write each row as an array or an object'],
    [columns, [[1, 'a', 2]], 'it has 3 values for 2 columns'],
    [columns, [[1], { id: 1, rol: 'a' }], 'Cannot read rows[1]: there is no column "rol".\nUse "role"'],
    [[columns[0], columns[0]], [{ id: 1 }], 'several columns are named "id"'],
  ])('refuses case %#', (given, rows, message) => {
    expect(() => RecordSet.of(given as never, rows as never)).toThrow(message);
  });
});

describe('random', () => {
  test('a seed replays, and every value fits its column as it is', () => {
    fc.assert(
      fc.property(fc.integer(), (seed) => {
        const set = RecordSet.random(25, { seed, maxRows: 8 });
        const rows = set.toArray();
        expect(RecordSet.random(25, { seed: set.seed, maxRows: 8 }).toArray()).toEqual(rows);
        expect(RecordSet.of(set.columns, rows).toArray()).toEqual(rows);
      }),
      { seed: 1, numRuns: 40 },
    );
    expect(new Set(RecordSet.random(400, { seed: 1, maxRows: 0 }).columns.map(({ type }) => type)).size).toBe(
      25,
    );
  });

  test('reaches both ends of a range, and gives one null in ten', () => {
    const rows = RecordSet.random(
      [
        column('int', 'int'),
        column('big', 'bigint', { nullable: false }),
        column('text', 'nvarchar', { length: 30 }),
        column('day', 'date'),
      ],
      { minRows: 2000, seed: 1 },
    ).toArray();
    expect(rows.map(({ int }) => int)).toEqual(expect.arrayContaining([-(2 ** 31), 2 ** 31 - 1]));
    expect(rows.map(({ big }) => big)).toContain('-9223372036854775808');
    expect(rows.map(({ big }) => big)).not.toContain(null);
    expect(new Set(rows.flatMap(({ text }) => text?.length ?? [])).size).toBe(31);
    expect(rows.map(({ day }) => day?.getUTCFullYear())).toEqual(expect.arrayContaining([1, 9999]));
    expect(Math.abs(rows.filter(({ int }) => int === null).length - 200)).toBeLessThan(40);
  });

  test('keeps to the bounds on rows', () => {
    const counts = Array.from(
      { length: 40 },
      (_, seed) => RecordSet.random(1, { minRows: 2, maxRows: 4, seed }).rowCount,
    );
    expect(new Set(counts)).toEqual(new Set([2, 3, 4]));
  });

  test('a generator gets the row number, and changes no other column', () => {
    const options = { minRows: 3, maxRows: 3, seed: 1 };
    const expected = RecordSet.random(columns, options)
      .toArray()
      .map((row, id) => ({ ...row, id }));
    expect(
      RecordSet.random(columns, { ...options, generators: { id: ({ index }) => index } }).toArray(),
    ).toEqual(expected);
  });

  test.each<[object, string | RegExp]>([
    [{ minRows: 3, maxRows: 2 }, 'above its maxRows'],
    [{ rows: 3 }, 'no option "rows"'],
    [{ nullProbability: 10 }, 'a probability'],
    [{ maxRows: 1e9 }, 'at most 49,504 rows'],
    [{ generators: { di: () => 1 } }, 'Use "id"'],
    [{ generators: { id: () => 'x' }, seed: 7 }, /rows\[0\]\.id.*Seed: 7/s],
    [{ generators: { id: () => JSON.parse('') }, seed: 7 }, /its generator threw.*Seed: 7/s],
  ])('refuses %j', (options, message) => {
    expect(() => RecordSet.random(columns, options)).toThrow(message);
  });
});

test('failAt refuses an index outside the set, and what is not an error', () => {
  const set = RecordSet.of(columns, [[1]]);
  expect(() => set.failAt(2, new Error())).toThrow('from 0 to 1, but got 2');
  expect(() => set.failAt(0, 'oops' as never)).toThrow('needs an Error');
});
