import { trim } from '../spelling';

export interface Line {
  /** From 1, blank lines included. */
  readonly number: number;
  /** Where it starts in the whole text, indent included. */
  readonly offset: number;
  readonly raw: string;
  readonly trimmed: string;
}

/** The lines that are not blank. */
export function linesOf(text: string): Line[] {
  let next = 0;
  return text.split('\n').flatMap((raw, index) => {
    const line = { number: index + 1, offset: next, raw, trimmed: trim(raw) };
    next += raw.length + 1;
    return line.trimmed === '' ? [] : [line];
  });
}

/** `+-----+-----+` or `| --- | :-: |`. Short ones count only beneath the header: elsewhere `-` is a value. */
export function isDivider({ trimmed }: Line, isBeneathHeader: boolean = false): boolean {
  // One outer pipe alone may stand beside an empty cell.
  if (!isBeneathHeader && trimmed.startsWith('|') !== trimmed.endsWith('|')) return false;
  const strokes = trimmed.replace(/^[|+]|[|+]$/g, '').split(/[|+\t]/);
  const stroke = isBeneathHeader && trimmed.includes('|') ? /^:?(?:-+|=+):?$/ : /^:?(?:-{3,}|={3,}):?$/;
  return strokes.every((each) => stroke.test(trim(each)));
}

/** What psql, MySQL and SQL Server print beneath a result. */
export function isRowCount({ trimmed }: Pick<Line, 'trimmed'>): boolean {
  return /^\(\d+ rows?(?: affected)?\)$|^\d+ rows? in set\b[^|\t]*$/.test(trimmed);
}

export function isCodeFence({ trimmed }: Line): boolean {
  return /^```\w*$/.test(trimmed);
}

export function whatLiesBetween(above: Line, line: Line): 'divider' | 'gap' | undefined {
  return isDivider(above) ? 'divider' : line.number > above.number + 1 ? 'gap' : undefined;
}
