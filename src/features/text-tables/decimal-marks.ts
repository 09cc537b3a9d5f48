import { show } from '../../core/errors/show';
import { looksLikeNumber } from './cells/read-number';
import type { TextCell } from './layout/cell';
import type { Grid } from './layout/grid';
import { withAsciiDigits } from './spelling';
import { badText } from './table-problem';

const GROUP = String.raw`[.\s'’]`;
/** `1,5` and `1.234,56`, but not `1,234`. */
const SURELY_COMMA = new RegExp(
  String.raw`^[+-]?(?:(?:\d+,(?:\d{1,2}|\d{4,})|(?:0|\d{4,}),\d+|[1-9]\d{0,2}(?:${GROUP}\d{3})+,\d+)(?:e[+-]?\d+)?|[1-9]\d{0,2}(?:\.\d{3}){2,})$`,
  'i',
);
const MAY_BE_COMMA = new RegExp(
  String.raw`^[+-]?(?:\d+|[1-9]\d{0,2}(?:${GROUP}\d{3})+)(?:,\d+)?(?:e[+-]?\d+)?$`,
  'i',
);
const EITHER_POINT = /^[+-]?[1-9]\d{0,2}\.\d{3}$/;

/**
 * Rewrites the numbers of a spreadsheet's export with decimal points, if some of them can only have a decimal comma
 * and none can only have a point. `numeric` lists the columns that take nothing but numbers.
 */
export function withDecimalPoints(grid: Grid, numeric: readonly number[]): Grid {
  const { separator, header } = grid;
  if (separator === undefined) return grid;
  const numbers = grid.rows.flatMap(({ cells, line }, row) =>
    numeric.map((index) => ({
      text: withAsciiDigits(cells[index]!.text),
      line,
      row: row + 1,
      column: header.cells[index]!.text,
    })),
  );
  const comma = numbers.find(({ text }) => SURELY_COMMA.test(text));
  const point = numbers.find(
    ({ text }) => /\d[.,]\d/.test(text) && looksLikeNumber(text) && !MAY_BE_COMMA.test(text),
  );
  if (comma && point)
    throw badText(
      comma.text,
      `has a decimal comma, but ${show(point.text)} at line ${point.line} does not`,
      'Write all the numbers in one way',
    ).at(comma);
  // Semicolons mostly come from regions where a point marks thousands.
  const doubtful =
    !comma && !point && separator === ';' && numbers.find(({ text }) => EITHER_POINT.test(text));
  if (doubtful)
    throw badText(
      doubtful.text,
      'is ambiguous, since the point may mark thousands or decimals',
      `Write ${doubtful.text.replace('.', '')} or ${doubtful.text}0`,
    ).at(doubtful);
  if (!comma) return grid;
  const rewritten = (cell: TextCell, index: number): TextCell => {
    const text = withAsciiDigits(cell.text);
    return numeric.includes(index) && MAY_BE_COMMA.test(text)
      ? { ...cell, text: text.replace(new RegExp(GROUP, 'g'), '').replace(',', '.') }
      : cell;
  };
  return { ...grid, rows: grid.rows.map((row) => ({ ...row, cells: row.cells.map(rewritten) })) };
}
