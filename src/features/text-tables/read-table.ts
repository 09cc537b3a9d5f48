import { show } from '../../errors/show';
import type { Groups } from '../../model/constraints/constraint';
import type { RootType } from '../../model/root-type';
import { Parts } from './cells/cell-value';
import { readValue } from './cells/read-value';
import { overlaps, pathOf, readColumns, type TextColumn } from './read-columns';
import { Target } from './cells/target';
import { isEmpty } from './layout/cell';
import { type GridRow, readGrid } from './layout/read-grid';
import { attempt, TableProblem } from './table-problem';

export interface TableRow {
  /** Where the row starts in the text, from 1. */
  readonly line: number;
  readonly overrides: Record<string, unknown>;
}

/** The overrides that each row of a text table stands for. */
export function readTable(root: RootType, text: unknown, groups: Groups): TableRow[] {
  const rows = attempt(() => readRows(Target.of([{ type: root.type, constraints: [] }], groups), text));
  if (rows instanceof TableProblem) throw rows.toError(root.name);
  return rows;
}

function readRows(root: Target, text: unknown): TableRow[] {
  if (!root.has('object', 'record'))
    throw new TableProblem('the type has no properties for columns to name', 'Use a class or an object type');
  const grid = readGrid(checkedText(text), (heading) => Array.isArray(attempt(() => pathOf(root, heading))));
  const columns = readColumns(root, grid);
  return grid.rows.map((row, index) => ({
    line: row.line,
    overrides: readRow(root, columns, row, index + 1),
  }));
}

function checkedText(text: unknown): string {
  if (typeof text !== 'string') {
    const given = ArrayBuffer.isView(text) ? 'bytes' : show(text);
    throw new TableProblem(`it must be a string, but got ${given}`, "Pass its text; read a file with 'utf8'");
  }
  const damage = text.search(/[\0\ufffd]/);
  if (damage < 0) return text;
  const line = text.slice(0, damage).split(/\r\n?|\n/).length;
  throw new TableProblem(
    `line ${line} holds a NUL or U+FFFD character, the mark of a file read in the wrong encoding`,
    'Save the file as UTF-8, or read it in its own encoding',
  );
}

function readRow(
  root: Target,
  columns: readonly TextColumn[],
  { line, cells }: GridRow,
  row: number,
): Record<string, unknown> {
  const filled = columns.filter(({ index }) => !isEmpty(cells[index]!));
  const parts = new Parts('object');
  for (const { path, index } of filled) parts.put(path, cells[index]!);
  const overrides = attempt(() => readValue(root, parts) as Record<string, unknown>);
  if (!(overrides instanceof TableProblem)) return overrides;
  const column = filled.find(({ path }) => overlaps(path, overrides.segments));
  throw overrides.at({ line, row, column: column?.heading });
}
