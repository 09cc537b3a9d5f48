import { STRING, type TypeRef, UNKNOWN } from '../../../src/core/model/type-model';
import { arrayOf, cellAs, errorOf, oneOf, shape, union } from './support';

const NUMBER: TypeRef = { kind: 'number' };
const BIGINT: TypeRef = { kind: 'bigint' };
const BOOLEAN: TypeRef = { kind: 'boolean' };
const DATE: TypeRef = { kind: 'date' };

function describeType(
  name: string,
  type: TypeRef,
  read: [string, unknown][],
  refused: [string, string][] = [],
) {
  describe(name, () => {
    test.each([...read, ['NULL', null]])('reads %s', (cell, value) => {
      expect(cellAs(type, cell)).toStrictEqual(value);
    });
    for (const [cell, message] of refused) {
      test(`refuses ${cell}`, () => expect(errorOf(() => cellAs(type, cell)).message).toContain(message));
    }
  });
}

describeType('a string', STRING, [
  ['007', '007'],
  ['TRUE', 'TRUE'],
  ['[1]', '[1]'],
  ['""', ''],
  ['"null"', 'null'],
]);

describeType(
  'a number',
  NUMBER,
  [
    ['-1.50', -1.5],
    ['\u22122', -2],
    ['1E3', 1000],
    ['１２．５', 12.5],
    ['+.5', 0.5],
    ['007', 7],
    ['1,234.5', 1234.5],
    ['1,234,567', 1234567],
    ['1\u202f234', 1234],
    ['9007199254740992', 2 ** 53],
    ['-Infinity', -Infinity],
  ],
  [
    ['1,234', 'Write 1234 or 1.234'],
    ['1.234,5', 'Write 1234.5'],
    ['9007199254740993', 'would become 9007199254740992'],
    ['1152921504606847000', 'would become 1152921504606846976'],
    ['0.12345678901234567891', 'cannot hold'],
    ['1e999', 'cannot hold'],
    ['1e-999', 'cannot hold'],
    ...['5%', '$5', '1 2', '+', '.', '""', '"null"'].map((cell): [string, string] => [
      cell,
      'is not a number',
    ]),
  ],
);

describeType(
  'a bigint',
  BIGINT,
  [
    ['9007199254740993', 9007199254740993n],
    ['-5n', -5n],
    ['1.5e3', 1500n],
  ],
  [
    ['1.5', 'not a whole number'],
    ['1e999999999', 'too large'],
  ],
);

describeType(
  'a boolean',
  BOOLEAN,
  [
    ...['TRUE', 'Yes', '1', 't'].map((cell): [string, boolean] => [cell, true]),
    ...['False', 'no', '0', 'f'].map((cell): [string, boolean] => [cell, false]),
  ],
  [['2', 'is not a boolean']],
);

const on = (iso: string, ...cells: string[]) => cells.map((cell): [string, Date] => [cell, new Date(iso)]);

describeType(
  'a date',
  DATE,
  [
    ...on(
      '2025-04-03',
      '2025-04-03',
      '2025/4/3',
      '3 April 2025',
      '3rd Apr 2025',
      '03-APR-2025',
      'April 3, 2025',
    ),
    ...on('2025-12-25', '25/12/2025', '12/25/2025', '25.12.2025', '20251225', 'Thursday, 25 December 2025'),
    ...on('2025-04-04', '04/04/2025', 'April 4, 2025 12:00 AM'),
    ...on('0099-01-01', '0099-01-01'),
    ...on(
      '2025-04-03T14:30Z',
      '2025-04-03T14:30',
      '2025-04-03 15:30:00+01',
      '2025-04-03T09:00:00-05:30',
      '3 April 2025 at 2:30 pm',
      'Thu, 03 Apr 2025 14:30:00 GMT',
      'Thu Apr 03 2025 15:30:00 GMT+0100 (British Summer Time)',
    ),
    ...on('2025-04-03T14:30:00.123Z', '2025-04-03 14:30:00.123456'),
  ],
  [
    ['03/04/2025', 'is ambiguous'],
    ['25/12/25', 'year has two digits'],
    ['2025-02-29', 'does not exist'],
    ['13/13/2025', 'does not exist'],
    ['2025-04-03 25:00', 'does not exist'],
    ['Monday 3 April 2025', 'wrong day of the week'],
    ['2025-04-03 10:00 EST', 'not a date'],
    ['45750', 'not a date'],
  ],
);

describeType(
  'literals',
  oneOf('in-progress', 'on', 'ON', '1', 2, true),
  [
    ['In Progress', 'in-progress'],
    ['ON', 'ON'],
    ['1', '1'],
    ['2.0', 2],
    ['TRUE', true],
  ],
  [
    ['On', 'fits "on" and "ON"'],
    ['in-progres', 'Use "in-progress"'],
    ['-1', 'is not one of'],
  ],
);

describeType(
  'literals that differ by a sign',
  oneOf('A', 'A+', 'B-'),
  [['a+', 'A+']],
  [
    ['A-', 'is not one of'],
    ['B', 'is not one of'],
  ],
);

describeType(
  'a Buffer',
  { kind: 'buffer' },
  [
    ['é', Buffer.from('é')],
    ['0x01ff', Buffer.from([1, 255])],
    ['\\x01ff', Buffer.from([1, 255])],
    ['"0x01"', Buffer.from('0x01')],
  ],
  [['0x1', 'odd number']],
);

describeType(
  'strings',
  arrayOf(STRING),
  [
    ['a, 007', ['a', '007']],
    ['"a, b", c', ['a, b', 'c']],
    ['[]', []],
    ['["C:\\\\temp", "a\\|b", null]', ['C:\\temp', 'a|b', null]],
  ],
  [
    ['a,,b', 'empty item'],
    ['[a, b]', 'not valid JSON'],
    ['{"a":1}', 'an object stands where a list belongs'],
  ],
);

describeType(
  'a Set of numbers',
  { kind: 'set', item: NUMBER },
  [
    ['1, 234', [1, 234]],
    ['[1,234]', [1, 234]],
  ],
  [
    ['1,234', 'is ambiguous'],
    ['1, x', '"x" is not a number'],
  ],
);

describeType(
  'an object',
  shape({ at: DATE, id: BIGINT }),
  [['{"at": "2025-04-03", "id": 9007199254740993}', { at: new Date('2025-04-03'), id: 9007199254740993n }]],
  [
    ['Bath', 'is not a JSON object'],
    ['{at: 1}', 'not valid JSON'],
    ['{"idd": 1}', 'Use "id"'],
  ],
);

describeType(
  'an unknown type',
  UNKNOWN,
  [
    ['[draft] Hello', '[draft] Hello'],
    ['"7"', '7'],
    ['{"a": [1, "2", true, null]}', { a: [1, '2', true, null] }],
  ],
  [
    ['7', '@Field(() => Number)'],
    ['true', '@Field(() => Boolean)'],
    ['2025-04-03', '@Field(() => Date)'],
    ['{"a": 1', 'not valid JSON'],
    ['[9007199254740993]', 'cannot hold'],
    ['['.repeat(300) + ']'.repeat(300), 'levels deep'],
  ],
);

describeType('a union with text', union(STRING, NUMBER, BOOLEAN, arrayOf(STRING)), [
  ['7', 7],
  ['"7"', '7'],
  ['007', '007'],
  ['TRUE', true],
  ['no', 'no'],
  ['a, b', 'a, b'],
  ['["a"]', ['a']],
]);

describeType(
  'a union without text',
  union(oneOf('auto'), NUMBER, DATE),
  [
    ['Auto', 'auto'],
    ['007', 7],
    ['3 April 2025', new Date('2025-04-03')],
  ],
  [['x', 'is not a number']],
);
