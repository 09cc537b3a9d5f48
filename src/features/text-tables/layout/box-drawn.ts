import { trim } from '../spelling';
import { TableProblem } from '../table-problem';
import { cellOf } from './cell';
import { type Grid, type GridRow, ragged } from './grid';
import { isCodeFence, isRowCount, type Line } from './lines';

const VERTICAL = /[│┃║]/;
const BORDER = /^[\u2500-\u257f\s]+$/;
const HORIZONTAL = /[─━═]/;
/** DuckDB writes each column's type beneath its name, and a count beneath a long result. */
const SQL_TYPE =
  /^(?:varchar|u?int\d*|u?(?:big|small|tiny|huge)int|integer|double|float|decimal\(.*\)|boolean|date|time\w*(?: with time zone)?|uuid|blob|json|interval)(?:\[\])?$/;
const COUNT = /^\d+ rows?\b.*\d+ columns?$/;

/** A table in box-drawing characters, as sqlite3, DuckDB and psql's unicode style print it. Undefined for any other. */
export function readBoxDrawn(lines: readonly Line[]): Grid | undefined {
  const first = lines.findIndex(({ trimmed }) => VERTICAL.test(trimmed) && !isBorder(trimmed));
  if (first < 0 || !lines.some(({ trimmed }) => isBorder(trimmed))) return undefined;
  const isFramed = VERTICAL.test(lines[first]!.trimmed[0]!);
  const groups: GridRow[][] = [[]];
  for (const line of lines.slice(first)) {
    if (isBorder(line.trimmed)) groups.push([]);
    else if (!isRowCount(line) && !isCodeFence(line)) groups.at(-1)!.push(rowOf(line, isFramed));
  }
  const [[header, ...beneath] = [], ...body] = groups.filter(
    (group) => group.length > 0 && !COUNT.test(group[0]!.cells[0]?.text ?? ''),
  );
  if (header === undefined) return undefined;
  const isTypes = beneath.length === 1 && beneath[0]!.cells.every(({ text }) => SQL_TYPE.test(text));
  const rows =
    body.length > 0 || isTypes
      ? body.flatMap((group, index) =>
          group.map((row, at) => ({
            ...row,
            after: index > 0 && at === 0 ? ('divider' as const) : undefined,
          })),
        )
      : beneath;
  // Where borders part the rows, a second line within one continues its cells. A last row by itself may be a total.
  const isParted = body.length > 2 || (body.length === 2 && body[1]!.length > 1);
  const wrapped =
    (body.length > 0 && !isTypes ? beneath[0] : undefined) ??
    (isParted ? body.find(({ length }) => length > 1)?.[1] : undefined);
  if (wrapped)
    throw new TableProblem(
      `line ${wrapped.line} may be a row or the rest of wrapped cells`,
      'Print the table wider, so that each row has one line',
    );
  for (const [index, { cells, line }] of rows.entries())
    if (cells.length !== header.cells.length)
      throw ragged(cells.length, header.cells, 'keep the walls out of the cells').at({
        line,
        row: index + 1,
      });
  return { header, rows };
}

function isBorder(text: string): boolean {
  return BORDER.test(text) && HORIZONTAL.test(text);
}

function rowOf({ number, trimmed }: Line, isFramed: boolean): GridRow {
  const texts = trimmed.split(VERTICAL).map(trim);
  if (/[↵…] *(?:[│┃║]|$)/.test(trimmed))
    throw new TableProblem(
      `line ${number} has a cell that was wrapped or cut short`,
      'Print the table wider, or export it as CSV',
    );
  return { line: number, cells: (isFramed && texts.length > 2 ? texts.slice(1, -1) : texts).map(cellOf) };
}
