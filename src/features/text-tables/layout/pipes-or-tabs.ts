import { badText, type TableProblem } from '../table-problem';
import { isEmpty, type TextCell, withoutTrailingBlanks } from './cell';
import type { Header } from './find-header';
import { type Grid, type GridRow, ragged } from './grid';
import { isCodeFence, isDivider, isRowCount, type Line, whatLiesBetween } from './lines';
import { splitAtPipes, withoutOuterPipes } from './pipe-cells';
import { psqlEdges, wrappedRow } from './psql-wrapping';
import { splitAtTabs } from './tab-cells';

export function readPipesOrTabs(text: string, lines: readonly Line[], header: Header): Grid {
  const headings = headingCells(header);
  const rows: GridRow[] = [];
  let readUpTo = 0;

  const body = bodyOf(lines, header);
  const edges = psqlEdges(header.line, body[0]);
  for (const [index, line] of body.entries()) {
    if (line.offset < readUpTo || isDivider(line, index === 0)) continue;
    const place = { line: line.number, row: rows.length + 1 };
    const hash = requirementOfHash(line, header);
    if (hash === 'comment') continue;
    if (hash === 'either') throw commentOrRow(line).at(place);
    const { cells, end } =
      (edges && wrappedRow(body, index, edges)) ?? splitRow(text, line, header, headings.length);
    if (cells.length < headings.length && isRowCount(line) && index === body.length - 1) continue;
    const howToEscape =
      header.separator === 'tab'
        ? 'put a cell that holds a tab in double quotes'
        : 'write a pipe in a cell as \\|';
    if (cells.length !== headings.length) throw ragged(cells.length, headings, howToEscape).at(place);
    rows.push({
      line: line.number,
      cells,
      after: index > 0 ? whatLiesBetween(body[index - 1]!, line) : undefined,
    });
    readUpTo = end;
  }
  return {
    header: { line: header.line.number, cells: headings },
    rows,
    separator: header.separator === 'tab' ? '\t' : undefined,
  };
}

function headingCells({ separator, cells }: Header): readonly TextCell[] {
  if (separator === 'none') return cells.filter((cell) => !isEmpty(cell));
  return separator === 'pipe' ? withoutOuterPipes(cells, cells) : withoutTrailingBlanks(cells, 0);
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
  if (header.separator === 'tab') return { ...row, cells: withoutTrailingBlanks(row.cells, width) };
  // One column may have been typed or pasted, so a pipe and a tab both end a cell.
  const filled = row.cells.filter((cell) => !isEmpty(cell));
  const isPasted = filled.length > 1 || row.end > end;
  return isPasted ? { ...row, cells: filled } : { cells: splitAtPipes(line.raw), end };
}

/** Where rows do not open with a pipe, one may well start with `#ff0000`. */
function requirementOfHash({ trimmed }: Line, header: Header): 'row' | 'comment' | 'either' {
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
