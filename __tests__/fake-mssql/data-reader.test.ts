import { column, DataReader, RecordSet } from '../../src/entries/sql';

const numbers = RecordSet.of([column('n', 'int')], [[1], [2], [null]]);
const mixed = RecordSet.of(
  [
    column('Name', 'char', { length: 2 }),
    column('name', 'bigint'),
    column('on', 'bit'),
    column('at', 'date'),
    column('raw', 'binary'),
  ],
  [['a', 5, true, new Date(0), Buffer.of(7)]],
);
const started = (...sets: RecordSet[]) => {
  const reader = new DataReader(sets);
  reader.read();
  return reader;
};

test('reads rows and sets in turn, and again after reset', () => {
  const reader = started(numbers, mixed);
  expect([reader.current, reader.getNumber('N'), ...reader]).toEqual([{ n: 1 }, 1, { n: 2 }, { n: null }]);
  expect([reader.read(), reader.nextResult(), reader.currentSet === mixed]).toEqual([false, true, true]);
  expect(reader.columns).toBe(mixed.columns);
  expect([reader.nextResult(), reader.nextResult(), reader.read()]).toEqual([false, false, false]);
  reader.reset();
  expect([...reader]).toEqual(numbers.toArray());
});

test('getters take an ordinal or a name, the exact name first, and give copies', () => {
  const reader = started(mixed);
  reader.getDate('at').setTime(9);
  reader.getBuffer('raw').fill(0);
  expect([
    reader.getString('NAME'),
    reader.get('name'),
    reader.getBigInt(1),
    reader.getBoolean('ON'),
    reader.isNull(0),
  ]).toEqual(['a ', '5', 5n, true, false]);
  expect([reader.getDate(3), reader.getBuffer(4)]).toEqual([new Date(0), Buffer.of(7)]);
});

test.each([0, 1, 3])('a set fails exactly at row %d', async (index) => {
  const error = new Error('lost');
  const reader = new DataReader([numbers.failAt(index, error), numbers]);
  const seen: unknown[] = [];
  const readAll = async () => {
    for await (const row of reader) seen.push(row);
  };
  await expect(readAll()).rejects.toBe(error);
  expect(seen).toEqual(numbers.toArray().slice(0, index));
  expect(() => reader.read()).toThrow(error);
  expect(() => reader.get(0)).toThrow(error);
  reader.nextResult();
  expect([...reader]).toHaveLength(3);
});

test.each<[string, () => unknown]>([
  ['Call read() first', () => new DataReader([numbers]).get(0)],
  ['past the last row', () => started(RecordSet.of(numbers.columns, [])).current],
  ['no more record sets', () => new DataReader([]).columns],
  ['no column "naem".\nUse "Name"', () => started(mixed).get('naem')],
  ['an ordinal from 0 to 4', () => started(mixed).get(5)],
  ['is bigint, which getString does not give.\nUse getBigInt', () => started(mixed).getString(1)],
  ['is null in row 0', () => started(RecordSet.of(numbers.columns, [[]])).getNumber(0)],
])('misuse: %j', (message, misuse) => {
  expect(misuse).toThrow(
    expect.objectContaining({ code: 'INVALID_READ', message: expect.stringContaining(message) }),
  );
});

test('a closed reader refuses everything but close', () => {
  const reader = started(numbers);
  reader.close();
  reader.close();
  expect(reader.closed).toBe(true);
  for (const use of [
    () => reader.read(),
    () => reader.get(0),
    () => reader.nextResult(),
    () => reader.reset(),
  ])
    expect(use).toThrow(expect.objectContaining({ code: 'HANDLE_CLOSED' }));
});

test('the sets may change before reading and after reset, but not between', () => {
  const sets: RecordSet[] = [];
  const reader = new DataReader(sets);
  sets.push(numbers);
  expect(reader.read()).toBe(true);
  sets[0] = mixed;
  expect(() => reader.read()).toThrow('changed after reading began');
  reader.reset();
  expect([...reader]).toEqual(mixed.toArray());
  expect(() => new DataReader(numbers as never)).toThrow('needs an array of record sets');
});
