import { trim } from '../spelling';
import { cellOf, QUOTED, type TextCell } from './cell';

const CELL = new RegExp(String.raw`[^\S\t\n]*${QUOTED}[^\S\t\n]*(?=[\t\n]|$)|[^\t\n]*`, 'y');

/** A spreadsheet quotes a cell that holds one of these, whether or not it is meant as text. */
const NEEDS_QUOTES = /[",\t\n]/;

/** The cells of the row that starts at `offset`, and its end: a quoted cell may run over several lines. */
export function splitAtTabs(text: string, offset: number = 0): { cells: TextCell[]; end: number } {
  const cells: TextCell[] = [];
  let end = offset - 1;
  do {
    CELL.lastIndex = end + 1;
    const cell = cellOf(trim(CELL.exec(text)![0]));
    cells.push(NEEDS_QUOTES.test(cell.text) ? { text: cell.text, form: 'plain' } : cell);
    end = CELL.lastIndex;
  } while (text[end] === '\t');
  return { cells, end };
}
