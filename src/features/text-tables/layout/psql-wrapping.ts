import { trim } from '../spelling';
import { cellOf, type TextCell } from './cell';
import type { Line } from './lines';

/** The offsets, in a line, of the characters on either side of each column's text. */
type Edges = readonly (readonly [left: number, right: number])[];

/** Where the columns lie, if the table is laid out as psql does it. */
export function psqlEdges(header: Line, divider: Line | undefined): Edges | undefined {
  if (!divider || !/^\+?-{3,}(?:\+-{3,})*\+?$/.test(divider.trimmed) || /\S\||\|\S/.test(header.raw))
    return undefined;
  return [...divider.raw.matchAll(/-+/g)].map(({ 0: dashes, index }) => [index, index + dashes.length - 1]);
}

/**
 * The row that starts at a line, if it runs on to the next. psql marks a line break with `+` at the cell's right edge,
 * and a line that is too long with a dot there and at the left edge beneath.
 */
export function wrappedRow(
  lines: readonly Line[],
  start: number,
  edges: Edges,
): { cells: TextCell[]; end: number } | undefined {
  let parts = cellLines(lines[start]!, edges);
  if (!parts?.some(({ mark }) => mark)) return undefined;
  const texts = parts.map(({ text }) => text);
  let last = start;
  while (parts.some(({ mark }) => mark)) {
    const above: readonly CellLine[] = parts;
    parts = lines[++last] && cellLines(lines[last]!, edges);
    if (!parts?.every(({ text }, index) => above[index]!.mark || trim(text) === '')) return undefined;
    for (const [index, { text }] of parts.entries()) {
      const { mark } = above[index]!;
      if (mark) texts[index] = (mark === '+' ? `${texts[index]!.trimEnd()}\n` : texts[index]!) + text;
    }
  }
  return {
    cells: texts.map((text) => cellOf(trim(text))),
    end: lines[last]!.offset + lines[last]!.raw.length,
  };
}

interface CellLine {
  readonly text: string;
  readonly mark: string | undefined;
}

function cellLines({ raw }: Line, edges: Edges): CellLine[] | undefined {
  // Wide characters shift the offsets, so the pipes say where the cells are.
  const cells = raw.slice(edges[0]![0]).split('|');
  if (cells.length < edges.length || trim(cells.slice(edges.length).join('')) !== '') return undefined;
  return edges.map(([left, right], index) => {
    const cell = cells[index]!;
    const isAtEdge =
      index < cells.length - 1 || cell.length === right - left + 1 || /[^\0-\u10ff]/.test(cell);
    const mark = isAtEdge ? /[+.]$/.exec(cell)?.[0] : undefined;
    return { text: cell.slice(1, mark ? -1 : undefined), mark };
  });
}
