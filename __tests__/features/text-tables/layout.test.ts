import { errorOf, Person, rowsOf, tableOf } from './support';

test.each([
  ['bare pipes', 'name | age\nAnn | 30\nBob | 4'],
  ['Markdown', '| name | age |\n|:---|--:|\n| Ann | 30 |\n| Bob | 4 |'],
  ['Markdown without outer pipes', 'name|age\n-|-\nAnn|30\nBob|4'],
  ['Markdown with mixed outer pipes', '**name** | `age`\n--- | ---\n| Ann | 30 |\nBob | 4 |'],
  ['a code fence', '```text\n| name | age |\nAnn | 30\n| Bob | 4\n```'],
  ['Gherkin', 'Examples:\n  # who\n  | name | age |\n  | Ann | 30 |\n  #| Cy | 1 |\n  | Bob | 4 |'],
  ['a comment among bare rows', 'name | age\nAnn | 30\n# a child\nBob | 4'],
  ['tabs', 'name\tage\nAnn\t30\nBob\t4\n'],
  ['spare tabs', 'People\t\t\n\t\t\n\tname\tage\t\n\tAnn\t30\t\t\n\t\t\n\tBob\t4'],
  ['every cell quoted', '"name"\t"age"\n"Ann"\t"30"\n"Bob"\t"4"'],
  ['psql', ' name | age\n------+-----\n Ann  |  30\n Bob  |   4\n(2 rows)'],
  [
    'MySQL',
    '+----+---+\n|name|age|\n+----+---+\n|Ann | 30|\n|Bob |  4|\n+----+---+\n2 rows in set (0.00 sec)',
  ],
  ['an indent of tabs', '\n\t\tname\t| age\n\t\tAnn\t| 30\n\n\t\tBob\t| 4\n\t'],
  ['a BOM and CRLF', '\ufeff| name | age |\r\n| Ann | 30 |\r\n| Bob | 4 |\r\n'],
  ['CR', 'name | age\rAnn | 30\rBob | 4'],
  ['invisible padding', '\u00a0|\u00a0name\u00a0| age\u200b|\n|\u202fAnn | 30\u00a0|\n| Bob | 4 |\u00a0'],
  ['a title that is also a property', 'Orders\n======\nname | age\nAnn | 30\nBob | 4'],
  ['a title in a box', '| People |\n| name | age |\n| Ann | 30 |\n| Bob | 4 |'],
])('reads %s', (_, text) => {
  expect(rowsOf(Person, text)).toEqual([
    { name: 'Ann', age: 30 },
    { name: 'Bob', age: 4 },
  ]);
});

test.each([
  'name\nAnn\nage',
  'People:\nname\n----\nAnn\n# note\nage',
  'People\nof Bath\n\n\tname\t\n\tAnn\t\n\tage',
  'Orders\n| name |\n| Ann |\n| age |',
])('reads the single column of %j', (text) => {
  expect(rowsOf(Person, text)).toEqual([{ name: 'Ann' }, { name: 'age' }]);
});

test.each(['name', 'name | age', '| name |\n|---|', 'name\tage\n'])('%j has no rows', (text) => {
  expect(rowsOf(Person, text)).toEqual([]);
});

test('an empty cell sets nothing', () => {
  expect(rowsOf(Person, 'name | age\n | 3\nAnn |\n |')).toStrictEqual([{ age: 3 }, { name: 'Ann' }, {}]);
  expect(rowsOf(Person, 'name\tage\n\t3\nAnn\t')).toStrictEqual([{ age: 3 }, { name: 'Ann' }]);
});

test('rows that resemble rules or comments are kept', () => {
  expect(rowsOf(Person, 'name | firstName\n#f00 | a\n- | -\n--- |')).toEqual([
    { name: '#f00', firstName: 'a' },
    { name: '-', firstName: '-' },
    { name: '---' },
  ]);
  expect(rowsOf(Person, 'name\n-\n#1\n(2 rows)').map(({ name }) => name)).toEqual(['-', '#1', '(2 rows)']);
});

test.each([
  ['a\\|b', 'a|b'],
  ['a\\nb', 'a\nb'],
  ['a\\\\nb', 'a\\nb'],
  ['C:\\temp', 'C:\\temp'],
  ['C:\\new\\', 'C:\\new\\'],
  ['C:\\\\new', 'C:\\new'],
  ['\\\\server\\share\\new', '\\\\server\\share\\new'],
  ['" a | b "', ' a | b '],
  ['"say ""hi"""', 'say "hi"'],
  ['"a" or "b"', '"a" or "b"'],
  ['5" disk', '5" disk'],
])('between pipes, %s is %j', (cell, name) => {
  expect(rowsOf(Person, `| name | age |\n| ${cell} | 1 |`)).toEqual([{ name, age: 1 }]);
});

test("a spreadsheet's quotes hold tabs, lines, lists and JSON", () => {
  const text = 'name\ttags\n"a\t""b""\r\n\r\n# c"\t"x, y"\na|b\\n\t"[""z""]"';
  expect(tableOf(Person, text)).toEqual([
    { line: 2, overrides: { name: 'a\t"b"\n\n# c', tags: ['x', 'y'] } },
    { line: 5, overrides: { name: 'a|b\\n', tags: ['z'] } },
  ]);
  expect(rowsOf(Person, 'name\n"a\nb"\nc')).toEqual([{ name: 'a\nb' }, { name: 'c' }]);
});

test.each([
  ['name | age\n\nAnn | 1\nBob', 'row 2 (line 4), column "age": it has 1 cell, but the header has 2.'],
  ['| name | age |\n| Ann |', 'it has 1 cell'],
  ['name | age\na | b | 1', 'write a pipe in a cell as \\|'],
  ['name | age\n| a | 1', 'it has 3 cells'],
  ['name\tage\nAnn\t1\tx', 'it has 3 cells'],
  ['name\nAnn\nBob | 1', 'row 2 (line 3): it has 2 cells'],
  ['name\nAnn\t1', 'it has 2 cells'],
  ['name | age\nAnn | 1\nThat is all', 'it has 1 cell'],
  ['name | age\n# Ann | 1', 'may be a row or a comment'],
  ['# | name\n1 | Ann', 'has no property "#"'],
  ['name\t\tage\nAnn\tx\t1', 'column 2: it has values but no heading'],
  ['nmae\nAnn\nBob\nage', 'has no property "nmae"'],
  ['nmae\nage\n3', 'may be a title or a misspelt heading'],
  ['nmae | aeg\nname | age', 'has no property "nmae"'],
  ['name  age\nAnn  1', 'Separate the columns with pipes or tabs'],
  [' \n# nothing\n', 'it has no header'],
  ['name\nJos\ufffd', 'line 2 holds a NUL or U+FFFD'],
  [undefined, 'it must be a string, but got undefined'],
  [Buffer.from('PK\x03\x04'), 'such as a workbook'],
])('refuses %j', (text, message) => {
  expect(errorOf(() => tableOf(Person, text)).message).toContain(message);
});
