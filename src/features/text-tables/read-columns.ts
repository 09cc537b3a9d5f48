import type { PathSegment } from '../../core/errors/path';
import { locating } from '../../core/errors/generation-failure';
import { show } from '../../core/errors/show';
import { findPart } from './cells/find-part';
import type { Target } from './cells/target';
import { isEmpty } from './layout/cell';
import type { Grid } from './layout/grid';
import { trim } from './spelling';
import { attempt, TableProblem } from './table-problem';

export interface TextColumn {
  /** The column's index among a row's cells. */
  readonly index: number;
  readonly heading: string;
  readonly path: readonly PathSegment[];
}

const NAME = String.raw`[^.[\]]+`;
const BRACKETED = String.raw`\[(?:"[^"]*"|'[^']*'|[^\]]+)\]`;
const PATH = new RegExp(String.raw`^(?:${NAME}|${BRACKETED})(?:\.${NAME}|${BRACKETED})*$`);
const STEP = new RegExp(`${BRACKETED}|${NAME}`, 'g');
const MAX_PATH_DEPTH = 200;

export function readColumns(root: Target, { header, rows }: Grid): TextColumn[] {
  const columns: TextColumn[] = [];
  for (const [index, cell] of header.cells.entries()) {
    // An indent of tabs, or a spreadsheet's spare column.
    if (isEmpty(cell) && rows.every(({ cells }) => isEmpty(cells[index]!))) continue;
    const path = attempt(() => pathOf(root, cell.text));
    const place = { line: header.line, column: cell.text || index + 1 };
    if (path instanceof TableProblem) throw path.at(place);
    const rival = columns.find((other) => overlaps(other.path, path));
    if (rival) throw clash(rival, path).at(place);
    columns.push({ index, heading: cell.text, path });
  }
  return columns;
}

export function pathOf(root: Target, heading: string): PathSegment[] {
  if (heading === '') throw new TableProblem('it has values but no heading', 'Name it, or remove it');
  const text = heading.replace(/^(\*\*|`)(.+)\1$/, '$2');
  // A property's own name may hold a dot.
  const isOneName = root.types.some(
    (type) => type.kind === 'object' && type.model().propertiesByName.has(text),
  );
  const names = isOneName || !PATH.test(text) ? [text] : text.match(STEP)!.map(nameOf);
  if (names.length > MAX_PATH_DEPTH)
    throw new TableProblem(`it is more than ${MAX_PATH_DEPTH} levels deep`, 'Shorten it');
  return follow(root, names);
}

function follow(target: Target, [name, ...rest]: readonly string[]): PathSegment[] {
  if (name === undefined) return [];
  const segment = findPart(target, name);
  return [segment, ...locating(segment, () => follow(target.part(segment), rest))];
}

/** Whether one path is the other, or leads to it. */
export function overlaps(one: readonly PathSegment[], other: readonly PathSegment[]): boolean {
  return one.every((segment, depth) => depth >= other.length || segment === other[depth]);
}

function nameOf(step: string): string {
  return trim(step.replace(/^\[(.*)\]$/, '$1')).replace(/^(["'])(.*)\1$/, '$2');
}

function clash(rival: TextColumn, path: readonly PathSegment[]): TableProblem {
  const problem =
    rival.path.length === path.length
      ? new TableProblem(`column ${show(rival.heading)} sets the same property`, 'Remove one of them')
      : new TableProblem(
          `it conflicts with column ${show(rival.heading)}, since one sets a part of the other`,
          'Give either the whole value or its parts',
        );
  problem.segments.push(...path);
  return problem;
}
