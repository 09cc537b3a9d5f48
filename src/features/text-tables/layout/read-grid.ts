import { attempt, TableProblem } from '../table-problem';
import { readBoxDrawn } from './box-drawn';
import { readDelimited, statedSeparator } from './delimited';
import { findHeader } from './find-header';
import type { ColumnTest, Grid } from './grid';
import { linesOf } from './lines';
import { readPipesOrTabs } from './pipes-or-tabs';

/** Finds out how a table is laid out, and cuts it into cells. Pipes and tabs come first, wherever they name the columns. */
export function readGrid(source: string, isColumn: ColumnTest): Grid {
  const text = source.replace(/\r+\n|\r/g, '\n');
  const lines = linesOf(text);
  const header = attempt(() => findHeader(lines, isColumn));
  const isFound = !(header instanceof TableProblem) && header.headings.every(isColumn);
  const other =
    isFound && !statedSeparator(lines)
      ? undefined
      : (readBoxDrawn(lines) ?? readDelimited(text, lines, isColumn));
  if (other) return other;
  if (header instanceof TableProblem) throw header;
  const grid = attempt(() => readPipesOrTabs(text, lines, header));
  if (!(grid instanceof TableProblem)) return grid;
  // Jira doubles the pipes of its header alone.
  const { raw, trimmed, offset } = header.line;
  if (!/^\|\|[^|].*\|\|$/.test(trimmed)) throw grid;
  return readGrid(
    text.slice(0, offset) + raw.replaceAll('||', '|') + text.slice(offset + raw.length),
    isColumn,
  );
}
