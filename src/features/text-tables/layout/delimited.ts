import type * as CsvParse from 'csv-parse/sync';
import { show } from '../../../core/errors/show';
import { trim } from '../spelling';
import { attempt, TableProblem } from '../table-problem';
import { isEmpty, type TextCell, withoutTrailingBlanks } from './cell';
import { type ColumnTest, type Grid, type GridRow, ragged } from './grid';
import { isRowCount, type Line } from './lines';

const SEPARATORS = [',', ';'] as const;
/** Titles and comments above the header. */
const MAX_LINES_ABOVE = 50;

/** Excel's first line, `sep=;`. */
export function statedSeparator([first]: readonly Line[]): string | undefined {
  return first && /^\s*"?sep=(.)"?[,;\s]*$/i.exec(first.raw)?.[1];
}

/** Values between commas or semicolons. Undefined if no line names columns in that way. */
export function readDelimited(text: string, lines: readonly Line[], isColumn: ColumnTest): Grid | undefined {
  const stated = statedSeparator(lines);
  const found = findHeading(
    lines.slice(stated ? 1 : 0, MAX_LINES_ABOVE),
    stated ? [stated] : SEPARATORS,
    isColumn,
    stated ? 1 : 2,
  );
  if (found === undefined) return undefined;
  const { line, separator } = found;
  const [header, ...records] = parse(text.slice(line.offset), separator, line.number) as [
    GridRow,
    ...GridRow[],
  ];
  const headings = withoutTrailingBlanks(header.cells, 0);
  const rows: GridRow[] = [];
  let after: GridRow['after'];
  for (const { line: number, cells: all } of records) {
    const cells = withoutTrailingBlanks(all, headings.length);
    const { text: trimmed } = cells[0]!;
    const isNote =
      cells.length === 1 && headings.length > 1 && (/^#|^```/.test(trimmed) || isRowCount({ trimmed }));
    if (cells.every(isEmpty) || isNote) {
      after = 'gap';
      continue;
    }
    if (cells.length !== headings.length)
      throw ragged(cells.length, headings, `put a cell that holds ${show(separator)} in double quotes`).at({
        line: number,
        row: rows.length + 1,
      });
    rows.push({ line: number, cells, after });
    after = undefined;
  }
  return {
    header: { line: header.line, cells: headings },
    rows,
    separator: separator === ',' || separator === ';' ? separator : '\t',
  };
}

/** The first line that names only columns, or else the one that names the most. */
function findHeading(
  lines: readonly Line[],
  separators: readonly string[],
  isColumn: ColumnTest,
  fewest: number,
): { readonly line: Line; readonly separator: string } | undefined {
  let best: { line: Line; separator: string; named: number } | undefined;
  for (const line of lines) {
    for (const separator of separators) {
      const row =
        fewest > 1 && !line.raw.includes(separator)
          ? undefined
          : attempt(() => parse(line.raw, separator, 1)[0]);
      const headings = row instanceof TableProblem ? [] : (row?.cells.filter((cell) => !isEmpty(cell)) ?? []);
      const named = headings.filter(({ text }) => isColumn(text)).length;
      if (headings.length >= fewest && named > (best?.named ?? 0)) best = { line, separator, named };
      if (best?.line === line && named === headings.length && named >= fewest) return best;
    }
    // Beneath a header with pipes or tabs, commas are the cells' own.
    if (fewest > 1 && /\S\s*[|\t]\s*\S/.test(line.raw)) break;
  }
  return best;
}

/** A spreadsheet quotes what it must, and some programs everything. Only other quotes mark a cell as text. */
function parse(text: string, separator: string, firstLine: number): GridRow[] {
  const library = require('csv-parse/sync') as typeof CsvParse;
  const rows: GridRow[] = [];
  let [line, quotesAll] = [firstLine, false];
  const cellFor = ({ text: value, form }: TextCell): TextCell =>
    form === 'plain' || quotesAll || value.includes(separator) || /["\n]/.test(value)
      ? { text: form === 'plain' ? trim(value) : value, form: 'plain' }
      : { text: value, form };
  try {
    library.parse(text, {
      delimiter: separator,
      record_delimiter: '\n',
      trim: true,
      relax_column_count: true,
      relax_quotes: true,
      cast: (value, { quoting }): TextCell => ({ text: value, form: quoting ? 'quoted' : 'plain' }),
      on_record: (record: unknown) => {
        const cells = record as TextCell[];
        if (rows.length === 0) quotesAll = cells.every(({ form }) => form === 'quoted');
        rows.push({ line, cells: cells.map(cellFor) });
        line += cells.reduce((total, cell) => total + cell.text.split('\n').length - 1, 1);
        return null;
      },
    });
  } catch {
    throw new TableProblem(
      `the double quotes in the row at line ${line} are not closed where its cell ends`,
      'Close them, and double any quote within a cell',
    );
  }
  return rows;
}
