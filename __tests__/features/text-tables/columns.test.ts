import { IsDateString, IsEnum, IsInt } from 'class-validator';
import { Field } from '../../../src';
import { GENERATED } from '../../../src/core/generate/overrides/apply-override';
import { STRING } from '../../../src/core/model/type-model';
import { errorOf, oneOf, Person, rowsOf, shape, tableOf, union } from './support';

test.each(['First Name', 'first_name', 'FIRSTNAME', 'first-name', 'first\u00a0name'])(
  '%s names firstName',
  (heading) => {
    expect(rowsOf(Person, `${heading}\nAnn`)).toEqual([{ firstName: 'Ann' }]);
  },
);

test('an exact name wins, and a heading that fits two is refused', () => {
  const type = shape({ userId: STRING, user_id: STRING, 'a.b': STRING });
  expect(rowsOf(type, 'user_id | userId | a.b\na | b | c')).toEqual([
    { user_id: 'a', userId: 'b', 'a.b': 'c' },
  ]);
  expect(errorOf(() => rowsOf(type, 'User Id\na')).message).toContain('fits "userId" and "user_id"');
});

test('paths reach properties, items and keys', () => {
  const text = `
    Address.City | orders[0].code | orders.2.code | scores.Maths | scores["a.b"] | extra.list.0
    Bath         | A              | C             | 1            | 2             | x
                 |                | C             |              |               |`;
  expect(rowsOf(Person, text)).toStrictEqual([
    {
      address: { city: 'Bath' },
      orders: [{ code: 'A' }, GENERATED, { code: 'C' }],
      scores: { Maths: 1, 'a.b': 2 },
      extra: { list: ['x'] },
    },
    { orders: [GENERATED, GENERATED, { code: 'C' }] },
  ]);
});

test('a tuple keeps its length, and typed keys are checked', () => {
  const type = shape({
    pair: { kind: 'tuple', items: [{ kind: 'number' }, STRING] },
    byLevel: { kind: 'record', key: oneOf('low', 'high'), value: STRING },
    byId: { kind: 'map', key: { kind: 'number' }, value: STRING },
  });
  expect(rowsOf(type, 'pair.0 | byLevel.LOW\n1 | a')).toEqual([
    { pair: [1, GENERATED], byLevel: { low: 'a' } },
  ]);
  expect(errorOf(() => rowsOf(type, 'byLevel.mid')).message).toContain('is not one of "low" or "high"');
  expect(errorOf(() => rowsOf(type, 'byId.1')).message).toContain('keys of this Map are not strings');
});

test("a row's discriminant decides the type of its other cells", () => {
  const type = union(
    shape({ kind: oneOf('count'), value: { kind: 'number' } }),
    shape({ kind: oneOf('code'), value: STRING, note: STRING }),
  );
  expect(rowsOf(type, 'value | kind\n7 | count\n7 | CODE')).toEqual([
    { kind: 'count', value: 7 },
    { kind: 'code', value: '7' },
  ]);
  expect(errorOf(() => rowsOf(type, 'kind | note\ncount | a')).message).toContain('column "note"');
});

test('rules outrank the declared type, within their groups', () => {
  enum Level {
    Low,
    VeryHigh,
  }
  class Task {
    @IsDateString() due!: Date;
    @IsEnum(Level) level!: Level;
    @IsEnum(Level, { each: true }) past!: Level[];
    @IsInt({ groups: ['strict'] }) @Field() size!: unknown;
  }
  expect(rowsOf(Task, 'due | level | past\n2025-04-03 | very high | Low, 1')).toEqual([
    { due: '2025-04-03', level: Level.VeryHigh, past: [Level.Low, Level.VeryHigh] },
  ]);
  expect(errorOf(() => rowsOf(Task, 'level\n-1')).message).toContain('is not one of 0 or 1');
  expect(tableOf(Task, 'size\n3', ['strict'])[0]!.overrides).toEqual({ size: 3 });
  expect(errorOf(() => tableOf(Task, 'size\n3', ['other'])).message).toContain('is not known');
});

test('an error gives the row, line, column, cause, fix and path', () => {
  const error = errorOf(() => rowsOf(Person, '\nname | Orders.0.Placed\nAnn |\nBob | 03/04/2025'));
  expect(error.path).toBe('Person.orders[0].placed');
  expect(error.message).toBe(
    'Cannot read the Person table at row 2 (line 4), column "Orders.0.Placed": "03/04/2025" is ambiguous, ' +
      'since the day or the month may come first.\nWrite 2025-04-03 or 2025-03-04.',
  );
});

test.each([
  [
    'Frist Name',
    'the header (line 1), column "Frist Name": Person has no property "Frist Name".\nUse "firstName"',
  ],
  ['nickname', 'add @Field() to it'],
  ['address.cty', 'Address has no property "cty".\nUse "city"'],
  ['name | NAME', 'column "name" sets the same property'],
  ['orders[0].code | orders.0.code', 'sets the same property'],
  ['address | address.city', 'conflicts with column "address"'],
  ['address.city | address', 'conflicts with column "address.city"'],
  ['orders.code', 'is not a position in a list'],
  ['orders[4000000000].code', 'too far into the list'],
  ['name.length', 'has no part "length"'],
  ['extra.0 | extra.a\nx | y', 'both items and properties'],
  ['__proto__.polluted', 'has no property "__proto__"'],
  ['constructor.prototype.polluted', 'has no property "constructor"'],
])('refuses the header %j', (text, message) => {
  expect(errorOf(() => rowsOf(Person, text)).message).toContain(message);
});

test('__proto__ is a key like any other', () => {
  const rows = [
    ...rowsOf(Person, 'extra.__proto__.polluted\nyes'),
    ...rowsOf(Person, 'extra\n{"__proto__":{"polluted":"yes"}}'),
  ];
  for (const { extra } of rows) {
    expect(Object.entries(extra as object)).toEqual([['__proto__', { polluted: 'yes' }]]);
    expect(extra).not.toHaveProperty('polluted');
  }
  expect({}).not.toHaveProperty('polluted');
});

test('the type must have properties', () => {
  expect(errorOf(() => rowsOf(STRING, 'a\nb')).message).toContain('has no properties');
});
