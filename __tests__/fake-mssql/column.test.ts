import fc from 'fast-check';
import { column, RecordSet, type SqlType } from '../../src/entries/sql';

const stored = (type: SqlType, options: object, value: unknown) =>
  RecordSet.of([column('a', type, options)], [[value as never]]).toArray()[0]!.a;
const at = (text: string) => new Date(`${text}Z`);

test.each<[SqlType, object, unknown, unknown]>([
  ['tinyint', {}, 255, 255],
  ['int', {}, -0, 0],
  ['bigint', {}, 2n ** 63n - 1n, '9223372036854775807'],
  ['bigint', {}, 7, '7'],
  ['bigint', {}, '-007', '-7'],
  ['decimal', { precision: 5, scale: 2 }, 1.005, 1.01],
  ['decimal', { precision: 5, scale: 2 }, '-999.994', -999.99],
  ['decimal', {}, -2.5, -3],
  ['decimal', { precision: 38, scale: 10 }, 1e-7, 1e-7],
  ['money', {}, 0.1 + 0.2, 0.3],
  ['real', {}, 0.1, Math.fround(0.1)],
  ['char', { length: 4 }, 'ab', 'ab  '],
  ['nchar', { length: 3 }, '😀', '😀 '],
  ['varchar', {}, 'x'.repeat(9000), 'x'.repeat(9000)],
  ['binary', { length: 3 }, Uint8Array.of(1), Buffer.of(1, 0, 0)],
  ['uniqueidentifier', {}, '6f9619ff-8b86-d011-b42d-00c04fc964ff', '6F9619FF-8B86-D011-B42D-00C04FC964FF'],
  ['date', {}, at('1960-05-06T23:59:59'), at('1960-05-06T00:00')],
  ['time', { scale: 1 }, at('2020-05-06T01:02:03.450'), at('1970-01-01T01:02:03.500')],
  ['datetime', {}, at('2020-01-01T23:59:59.999'), at('2020-01-02T00:00')],
  ['smalldatetime', {}, at('2020-01-01T00:00:29.998'), at('2020-01-01T00:00')],
  ['smalldatetime', {}, at('2020-01-01T00:00:29.999'), at('2020-01-01T00:01')],
])('%s %j holds case %#', (type, options, value, expected) => {
  expect(stored(type, options, value)).toEqual(expected);
});

test.each<[SqlType, object, unknown]>([
  ['tinyint', {}, -1],
  ['smallint', {}, 32_768],
  ['int', {}, 1.5],
  ['int', {}, '1'],
  ['int', { nullable: false }, null],
  ['int', { nullable: false }, undefined],
  ['bigint', {}, 2 ** 53],
  ['bigint', {}, 2n ** 63n],
  ['bit', {}, 1],
  ['decimal', { precision: 5, scale: 2 }, 999.995],
  ['decimal', {}, NaN],
  ['smallmoney', {}, 214_748.3648],
  ['real', {}, 1e39],
  ['float', {}, Infinity],
  ['nvarchar', { length: 1 }, '😀'],
  ['varbinary', { length: 1 }, Buffer.of(1, 2)],
  ['uniqueidentifier', {}, 'abc'],
  ['datetime', {}, at('1752-12-31T00:00')],
  ['datetime', {}, at('9999-12-31T23:59:59.999')],
  ['smalldatetime', {}, at('2079-06-07T00:00')],
  ['time', {}, new Date(NaN)],
  ['date', {}, '2020-01-01'],
])('%s %j refuses case %#', (type, options, value) => {
  expect(() => stored(type, options, value)).toThrow(
    expect.objectContaining({ code: 'INVALID_ROW', path: 'rows[0].a' }),
  );
});

test('a decimal keeps any number that has few enough digits', () => {
  fc.assert(
    fc.property(fc.integer(), fc.integer({ min: 0, max: 20 }), (steps, scale) => {
      const value = Number(`${steps}e-${scale}`);
      expect(stored('decimal', { precision: 38, scale }, value)).toBe(value);
    }),
    { seed: 1 },
  );
});

test('a refusal says where, why and what to do', () => {
  expect(() => stored('varchar', { length: 2 }, 'abc')).toThrow(
    'Cannot store "abc" as varchar(2) in rows[0].a: the value has 3 characters.\nShorten it, or raise the column\'s length.',
  );
});

test.each<[unknown, unknown, unknown, string]>([
  [1, 'int', {}, 'column needs a name, but got 1'],
  ['a', 'NVARCHAR(50)', {}, 'Use "nvarchar", and give any length'],
  ['a', 'constructor', {}, 'does not know the type "constructor"'],
  ['a', 'int', { length: 4 }, 'has no option "length"'],
  ['a', 'int', null, 'needs an object of options'],
  ['a', 'nvarchar', { length: 4001 }, "'max' or a whole number from 1 to 4000"],
  ['a', 'char', { length: 'max' }, 'a whole number from 1 to 8000'],
  ['a', 'decimal', { precision: 2, scale: 3 }, 'above its precision'],
  ['a', 'tinyint', { default: 256 }, 'Cannot store 256 as tinyint in the default of column("a", "tinyint")'],
])('column(%j, %j, %j) is refused', (name, type, options, message) => {
  expect(() => column(name as never, type as never, options as never)).toThrow(message);
});

test('a default is shared with no one', () => {
  const given = new Date(0);
  const made = column('a', 'datetime2', { default: given });
  given.setTime(1);
  made.default!.setTime(2);
  expect(made.default).toEqual(new Date(0));
});
