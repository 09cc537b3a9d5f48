import { countOf } from '../../../errors/show';
import { badText, TableProblem } from '../table-problem';
import { type TextCell, isEmpty } from './cell';
import { findHeader, type Header } from './find-header';
import { isCodeFence, isRowCount, isDivider, type Line, linesOf } from './lines';
import { splitAtPipes, withoutOuterPipes } from './pipe-cells';
import { splitAtTabs, withoutTrailingTabs } from './tab-cells';

export interface GridRow {
  readonly line: number;
  readonly cells: readonly TextCell[];
}

/** A table's text, cut into cells. Every row is as wide as the header. */
export interface Grid {
  readonly header: GridRow;
  readonly rows: readonly GridRow[];
}

export function readGrid(source: string, isColumn: (heading: string) => boolean): Grid {
  const text = source.replace(/\r+\n|\r/g, '\n');
  const lines = linesOf(text);
  const header = findHeader(lines, isColumn);
  const headings = headingCells(header);
  const rows: GridRow[] = [];
  let readUpTo = 0;

  for (const [index, line] of bodyOf(lines, header).entries()) {
    if (line.offset < readUpTo || isDivider(line, index === 0)) continue;
    const place = { line: line.number, row: rows.length + 1 };
    const hash = meaningOfHash(line, header);
    if (hash === 'comment') continue;
    if (hash === 'either') throw commentOrRow(line).at(place);
    const { cells, end } = splitRow(text, line, header, headings.length);
    if (cells.length !== headings.length) throw ragged(cells.length, headings, header).at(place);
    rows.push({ line: line.number, cells });
    readUpTo = end;
  }
  return { header: { line: header.line.number, cells: headings }, rows };
}

function headingCells({ separator, cells }: Header): readonly TextCell[] {
  if (separator === 'none') return cells.filter((cell) => !isEmpty(cell));
  return separator === 'pipe' ? withoutOuterPipes(cells, cells) : withoutTrailingTabs(cells, 0);
}

function bodyOf(lines: readonly Line[], header: Header): Line[] {
  const body = lines.slice(lines.indexOf(header.line) + 1);
  if (body.length > 0 && isCodeFence(body.at(-1)!) && lines.filter(isCodeFence).length > 1) body.pop();
  if (body.length > 1 && isDivider(body[0]!) && isRowCount(body.at(-1)!)) body.pop();
  return body;
}

function splitRow(
  text: string,
  line: Line,
  header: Header,
  width: number,
): { cells: readonly TextCell[]; end: number } {
  const end = line.offset + line.raw.length;
  if (header.separator === 'pipe')
    return { cells: withoutOuterPipes(splitAtPipes(line.raw), header.cells), end };
  const row = splitAtTabs(text, line.offset);
  if (header.separator === 'tab') return { ...row, cells: withoutTrailingTabs(row.cells, width) };
  // One column may have been typed or pasted, so a pipe and a tab both end a cell.
  const filled = row.cells.filter((cell) => !isEmpty(cell));
  const isPasted = filled.length > 1 || row.end > end;
  return isPasted ? { ...row, cells: filled } : { cells: splitAtPipes(line.raw), end };
}

/** Where rows do not open with a pipe, one may well start with `#ff0000`. */
function meaningOfHash({ trimmed }: Line, header: Header): 'row' | 'comment' | 'either' {
  if (!trimmed.startsWith('#')) return 'row';
  if (header.separator === 'pipe' && isEmpty(header.cells[0]!)) return 'comment';
  const readsAsComment = /^#+(?: |$)/.test(trimmed);
  if (trimmed.includes(header.separator === 'tab' ? '\t' : '|')) return readsAsComment ? 'either' : 'row';
  return readsAsComment || header.separator === 'pipe' ? 'comment' : 'row';
}

function commentOrRow({ trimmed }: Line): TableProblem {
  return badText(
    trimmed,
    'may be a row or a comment',
    'Put its first cell in double quotes, or remove the line',
  );
}

function ragged(count: number, headings: readonly TextCell[], { separator }: Header): TableProblem {
  const reason = `it has ${countOf(count, 'cell')}, but the header has ${headings.length}`;
  const column = headings[count]?.text || undefined;
  if (count < headings.length)
    return new TableProblem(reason, 'Give each column a cell; an empty one is generated', { column });
  const fix =
    separator === 'tab' ? 'put a cell that holds a tab in double quotes' : 'write a pipe in a cell as \\|';
  return new TableProblem(reason, `Remove the extra cells, or ${fix}`);
}
