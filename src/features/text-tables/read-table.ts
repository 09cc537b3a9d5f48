import type { Groups } from '../../core/model/constraints/constraint';
import type { RootType } from '../../core/model/root-type';
import { Parts } from './cells/cell-value';
import { takesOnlyNumbers } from './cells/read-scalar';
import { readValue } from './cells/read-value';
import { Target } from './cells/target';
import { withDecimalPoints } from './decimal-marks';
import { textOf } from './decode-text';
import { isEmpty } from './layout/cell';
import type { GridRow } from './layout/grid';
import { readGrid } from './layout/read-grid';
import { withoutNonDataRows } from './non-data-rows';
import { overlaps, pathOf, readColumns, type TextColumn } from './read-columns';
import { attempt, TableProblem } from './table-problem';

export interface TableRow {
  /** Where the row starts in the text, from 1. */
  readonly line: number;
  readonly overrides: Record<string, unknown>;
}

/** The overrides that each row of a text table stands for. */
export function readTable(
  root: RootType,
  text: unknown,
  groups: Groups,
  strict: boolean = false,
): TableRow[] {
  const rows = attempt(() =>
    readRows(Target.of([{ type: root.type, constraints: [] }], { groups, strict }), text),
  );
  if (rows instanceof TableProblem) throw rows.toError(root.name);
  return rows;
}

function readRows(root: Target, text: unknown): TableRow[] {
  if (!root.has('object', 'record'))
    throw new TableProblem('the type has no properties for columns to name', 'Use a class or an object type');
  const isColumn = (heading: string): boolean => Array.isArray(attempt(() => pathOf(root, heading)));
  const found = readGrid(textOf(text), isColumn);
  const columns = readColumns(root, found);
  const numeric = columns
    .filter(({ path }) => takesOnlyNumbers(path.reduce((target, segment) => target.part(segment), root)))
    .map(({ index }) => index);
  const isReadable = (row: GridRow): boolean =>
    !(attempt(() => readRow(root, columns, row, 0)) instanceof TableProblem);
  const grid = withoutNonDataRows(withDecimalPoints(found, numeric), isReadable);

  return grid.rows.map((row, index) => ({
    line: row.line,
    overrides: readRow(root, columns, row, index + 1),
  }));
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
