import fc from 'fast-check';
import { EntityGenerator, Field } from '../../../src';
import { errorOf, rowsOf } from './support';

class Item {
  @Field() name!: string;
  @Field() price!: number;
}

const read = (text: string | Uint8Array | ArrayBuffer) =>
  EntityGenerator.createFromTable(Item, text).map(({ name, price }) => [name, price]);
const lines = (...all: string[]) => all.join('\n');
const TEA_AND_JAM = [
  ['tea', 1.5],
  ['jam', 2],
];

describe('separated values', () => {
  test.each([
    ['commas', 'name,price\ntea,1.5\njam,2'],
    ['semicolons', 'name;price\r\ntea;1.5\r\njam;2\r\n'],
    ['space around cells', 'name , price\n tea , 1.5\njam,2'],
    ['every cell quoted', '"name","price"\n"tea","1.5"\n"jam","2"'],
    ["Excel's separator line", 'sep=^\nname^price\ntea^1.5\njam^2'],
    ['a title and empty rows', 'Prices,,\n,,\nname,price,\ntea,1.5,\n,,\njam,2,'],
    ['a comment', 'name,price\n# in stock\ntea,1.5\njam,2'],
  ])('with %s', (_, text) => expect(read(text)).toEqual(TEA_AND_JAM));

  test('any text survives quoting', () => {
    const text = fc
      .string({ unit: fc.constantFrom('a', 'é', ',', ';', '"', '\n', '|', ' ', '\\', '#') })
      .map((middle) => `x${middle}x`);
    fc.assert(
      fc.property(fc.array(text, { maxLength: 4 }), fc.constantFrom(',', ';'), (names, separator) => {
        const rows = names.map((name) => `"${name.replaceAll('"', '""')}"${separator}1`);
        expect(read(lines(`name${separator}price`, ...rows))).toEqual(names.map((name) => [name, 1]));
      }),
      { seed: 1 },
    );
  });

  test('commas between pipes stay in their cells', () => {
    expect(read('name | price\nname,price | 2')).toEqual([['name,price', 2]]);
  });

  test.each([
    ['name,price\n"a\nb",1\nLee, Ann,2', /row 2 \(line 4\).*\n.*double quotes/s],
    ['name,price\n"tea,1\njam,2', /line 2 are not closed/],
    ['name,prize\ntea,1', /"prize".*"price"/s],
  ])('%j is refused', (text, message) => expect(errorOf(() => read(text)).message).toMatch(message));
});

describe('a decimal comma', () => {
  const prices = (...cells: string[]) =>
    read(lines('name;price', ...cells.map((cell) => `x;${cell}`))).map(([, price]) => price);

  test('is read where one number leaves no doubt', () => {
    expect(prices('1,5', '1,234', '1.234', '1.234,56')).toEqual([1.5, 1.234, 1234, 1234.56]);
    expect(read('name\tprice\ntea\t1,5')).toEqual([['tea', 1.5]]);
    expect(read('name,price\n"1,5","1,5"')).toEqual([['1,5', 1.5]]);
  });

  test.each([[['1,234']], [['1.234']], [['1,5', '2.5']]])('%j is refused', (cells) => {
    expect(errorOf(() => prices(...cells)).message).toMatch(/ambiguous|one way/);
  });
});

describe('bytes', () => {
  const text = 'name,price\r\nthé €,1\r\n';
  const utf16 = (prefix: string) => Buffer.from(prefix + text, 'utf16le');
  test.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', utf16('\ufeff')],
    ['UTF-16LE with no mark', utf16('')],
    ['UTF-16BE', utf16('\ufeff').swap16()],
    ['UTF-16BE with no mark', utf16('').swap16()],
    ['Windows-1252', Buffer.from(text.replace('€', '\x80'), 'latin1')],
    ['an ArrayBuffer', new TextEncoder().encode(text).buffer],
  ])('in %s', (_, bytes) => expect(read(bytes)).toEqual([['thé €', 1]]));

  test.each([
    ['a workbook', Buffer.from('PK\x03\x04'), 'Save the sheet as CSV'],
    ['damaged UTF-8', Buffer.concat([Buffer.from(text), Buffer.of(0xe9, 0x2c, 0x31)]), 'line 3'],
    ['text that was decoded wrongly', utf16('').toString(), "Pass the file's bytes"],
  ])('%s is refused', (_, given, message) => expect(errorOf(() => read(given)).message).toContain(message));
});

describe('printed tables', () => {
  test.each([
    ['Jira', lines('||name||price||', '|tea|1.5|', '|jam|2|')],
    [
      'sqlite3',
      lines(
        '┌──────┬───────┐',
        '│ name │ price │',
        '├──────┼───────┤',
        '│ tea  │ 1.5   │',
        '│ jam  │ 2     │',
        '└──────┴───────┘',
      ),
    ],
    [
      'DuckDB',
      lines(
        '┌─────────┬────────┐',
        '│  name   │ price  │',
        '│ varchar │ double │',
        '├─────────┼────────┤',
        '│ tea     │    1.5 │',
        '│ jam     │    2.0 │',
        '└─────────┴────────┘',
      ),
    ],
    [
      'psql in unicode',
      lines(' name │ price', '──────┼───────', ' tea  │   1.5', ' jam  │     2', '(2 rows)'),
    ],
  ])('from %s', (_, text) => expect(read(text)).toEqual(TEA_AND_JAM));

  test('psql marks a line break with a plus, and a long line with dots', () => {
    const table = (...rows: string[]) => lines(' name | price', '------+-------', ...rows, '(1 row)');
    expect(read(table(' tea +|     1', ' pot  |'))).toEqual([['tea\npot', 1]]);
    expect(read(table(' teap.|     1', '.ot   |'))).toEqual([['teapot', 1]]);
    expect(read(table(' C++  |     1'))).toEqual([['C++', 1]]);
  });

  test('a box that holds only a count is refused', () => {
    const box = lines('┌──────────────────┐', '│ 0 rows 2 columns │', '└──────────────────┘');
    expect(errorOf(() => read(box)).code).toBe('INVALID_TABLE');
  });

  test('a box whose cells were cut short is refused', () => {
    expect(errorOf(() => read(lines(' name │ price', '──────┼──────', ' tea… │ 1'))).message).toContain(
      'line 3',
    );
  });
});

describe.each([',', ';', '\t', ' | '])('between %j, what is no entity', (separator) => {
  const table = (...more: string[]) =>
    lines('name,price', 'tea,1.5', 'jam,2', ...more).replaceAll(',', separator);

  test.each([['name,price'], ['Total,3.5'], ['(2 rows),']])(
    '%j is skipped where there is no doubt',
    (row) => {
      expect(read(table(row))).toEqual(TEA_AND_JAM);
    },
  );

  test.each([
    [['Total,9'], 'a row of totals'],
    [['Page 1 of 2,'], 'a footer'],
    [['Exported on 2025-01-02,'], 'a footer'],
    [['', 'With thanks,'], 'a footer'],
  ])('%j is refused where it might be data', (rows, what) => {
    expect(errorOf(() => read(table(...rows))).message).toContain(`it looks like ${what}`);
  });

  test('is data once it is quoted, as the error says', () => {
    expect(read(table('"Total",9'))).toEqual([...TEA_AND_JAM, ['Total', 9]]);
  });
});

test('a repeated header that would do as an entity is refused', () => {
  class Label {
    @Field() text!: string;
    @Field() colour!: string;
  }
  const { message } = errorOf(() => rowsOf(Label, 'text,colour\na,b\ntext,colour'));
  expect(message).toContain('the header again');
});
