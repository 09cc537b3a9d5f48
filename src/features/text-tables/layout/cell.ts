import { trim } from '../spelling';

export interface TextCell {
  readonly text: string;
  /** `quoted` is to be taken as text, unchanged. `literal` is a number, boolean or null inside JSON. */
  readonly form: 'plain' | 'quoted' | 'literal';
  /** The text with its backslashes still in place, since JSON has escapes of its own. */
  readonly escaped?: string;
}

/** Text in double quotes, in which a quote is doubled. */
export const QUOTED = '"[^"]*(?:""[^"]*)*"';

const WHOLLY_QUOTED = new RegExp(`^${QUOTED}$`);

export function cellOf(text: string): TextCell {
  return WHOLLY_QUOTED.test(text)
    ? { text: text.slice(1, -1).replaceAll('""', '"'), form: 'quoted' }
    : { text, form: 'plain' };
}

/** The cells of a line. `cell` is a sticky pattern that matches up to the next separator. */
export function splitCells(line: string, cell: RegExp): TextCell[] {
  const cells: TextCell[] = [];
  for (let start = 0; start <= line.length; start = cell.lastIndex + 1) {
    cell.lastIndex = start;
    cells.push(cellOf(trim(cell.exec(line)![0])));
  }
  return cells;
}

export function isEmpty({ text, form }: TextCell): boolean {
  return text === '' && form === 'plain';
}

export function withoutTrailingBlanks(cells: readonly TextCell[], width: number): readonly TextCell[] {
  return cells.slice(0, Math.max(width, cells.findLastIndex((cell) => !isEmpty(cell)) + 1));
}
