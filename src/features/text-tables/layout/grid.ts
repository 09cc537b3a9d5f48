import { countOf } from '../../../core/errors/show';
import { TableProblem } from '../table-problem';
import type { TextCell } from './cell';

export interface GridRow {
  readonly line: number;
  readonly cells: readonly TextCell[];
  /** What stands between it and the row above, if anything does. */
  readonly after?: 'divider' | 'gap';
}

/** A table's text, cut into cells. Every row is as wide as the header. */
export interface Grid {
  readonly header: GridRow;
  readonly rows: readonly GridRow[];
  /** Where it has the form of a spreadsheet's export, whose numbers follow the writer's region. */
  readonly separator?: ',' | ';' | '\t';
}

export type ColumnTest = (heading: string) => boolean;

export function ragged(count: number, headings: readonly TextCell[], howToEscape: string): TableProblem {
  const reason = `it has ${countOf(count, 'cell')}, but the header has ${headings.length}`;
  const column = headings[count]?.text || undefined;
  return count < headings.length
    ? new TableProblem(reason, 'Give each column a cell; an empty one is generated', { column })
    : new TableProblem(reason, `Remove the extra cells, or ${howToEscape}`);
}
