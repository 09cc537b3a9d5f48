import { type TextCell, isEmpty, QUOTED, splitCells } from './cell';

const CELL = new RegExp(String.raw`\s*${QUOTED}\s*(?=\||$)|(?:[^\\|]+|\\.?)*`, 'ys');
const WINDOWS_PATH = /^(?:[a-z]:|\.\.?)\\(?![\\|])/i;

/** Everything between the pipes. An outer pipe leaves an empty cell at its end of the line. */
export function splitAtPipes(line: string): TextCell[] {
  return splitCells(line, CELL).map(({ text, form }) => ({
    text: unescape(text),
    form,
    escaped: text.replaceAll('\\|', '|'),
  }));
}

/** A backslash that escapes nothing shows that the writer meant them all as they stand, as in `src\app\new`. */
function unescape(text: string): string {
  const isLiteral = WINDOWS_PATH.test(text) || text.replace(/\\[\\|n]/g, '').includes('\\');
  if (isLiteral) return text.replaceAll('\\|', '|');
  return text.replace(/\\(.)/g, (_, escaped: string) => (escaped === 'n' ? '\n' : escaped));
}

/** A row's cells, less its outer pipes. The header tells an outer pipe from one beside an empty cell. */
export function withoutOuterPipes(
  cells: readonly TextCell[],
  header: readonly TextCell[],
): readonly TextCell[] {
  if (cells.length === 1) return cells;
  const [opens, closes] = outerPipes(cells);
  const [headerOpens, headerCloses] = outerPipes(header);
  const width = header.length - Number(headerOpens) - Number(headerCloses);
  const strip = (first: boolean, last: boolean): readonly TextCell[] =>
    cells.slice(Number(first), cells.length - Number(last));

  const likeHeader = strip(opens && headerOpens, closes && headerCloses);
  // Markdown lets each row choose. A lone opening pipe may follow an empty cell, so it is not taken as outer.
  return likeHeader.length > width && closes && strip(opens, true).length === width
    ? strip(opens, true)
    : likeHeader;
}

function outerPipes(cells: readonly TextCell[]): [boolean, boolean] {
  return [isEmpty(cells[0]!), isEmpty(cells.at(-1)!)];
}
