import fc from 'fast-check';
import { STRING } from '../../../src/core/model/type-model';
import { arrayOf, Person, rowsOf, shape } from './support';

const SETTINGS = { seed: 4, numRuns: 300 };

const TYPE = shape({
  text: STRING,
  amount: { kind: 'number' },
  id: { kind: 'bigint' },
  active: { kind: 'boolean' },
  at: { kind: 'date' },
  tags: arrayOf(STRING),
});

const awkwardText = fc.string({ unit: fc.constantFrom(...'ané7 |\\"\t\n#-,:[{', 'null', 'C:') });
const row = fc.record({
  text: awkwardText,
  amount: fc.double({ noNaN: true }).filter((value) => !Object.is(value, -0)),
  id: fc.bigInt(),
  active: fc.boolean(),
  at: fc.date({ noInvalidDate: true }),
  tags: fc.array(awkwardText, { maxLength: 3 }),
});

const quote = (text: string) => `"${text.replaceAll('"', '""')}"`;
const escape = (text: string) => text.replace(/[\\|]/g, '\\$&').replaceAll('\n', '\\n');

const STYLES = {
  pipes: {
    text: (text: string) => quote(escape(text)),
    json: (json: string) => json.replaceAll('|', '\\u007c'),
    line: (cells: string[]) => `  | ${cells.join(' | ')} |`,
  },
  tabs: { text: quote, json: quote, line: (cells: string[]) => cells.join('\t') },
};

test.each(['pipes', 'tabs'] as const)('what is written with %s is read back', (name) => {
  const style = STYLES[name];
  const rows = fc.array(
    // After a drive letter, `\n` is part of a path.
    row.filter(({ text }) => !text.startsWith('C:\n')),
    { maxLength: 4 },
  );
  fc.assert(
    fc.property(rows, fc.constantFrom('\n', '\r\n', '\r'), (expected, ending) => {
      const lines = expected.map(({ text, amount, id, active, at, tags }) => [
        style.text(text),
        amount.toExponential(),
        String(id),
        String(active),
        at.toISOString(),
        style.json(JSON.stringify(tags)),
      ]);
      const table = [['Text', 'amount', 'ID', 'active', 'at', 'tags'], ...lines].map(style.line).join(ending);
      expect(rowsOf(TYPE, table)).toEqual(expected);
    }),
    SETTINGS,
  );
});

test('any text is either read or refused as a table', () => {
  const piece = fc.constantFrom(
    ...'|||\t\n\n "\\#-.,[]{}01',
    'name',
    'age',
    'orders',
    'tags',
    'extra',
    'scores',
  );
  const header = fc.constantFrom('', 'tags | extra\n', 'name\torders\n', 'scores\n');
  fc.assert(
    fc.property(header, fc.string({ unit: piece }), (start, rest) => {
      try {
        rowsOf(Person, start + rest);
      } catch (error) {
        expect(error).toMatchObject({ code: 'INVALID_TABLE' });
      }
    }),
    { ...SETTINGS, numRuns: 2000 },
  );
});
