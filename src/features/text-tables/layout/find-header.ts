import { badText, TableProblem } from '../table-problem';
import { type TextCell, isEmpty } from './cell';
import { isCodeFence, isDivider, type Line } from './lines';
import { splitAtPipes } from './pipe-cells';
import { splitAtTabs } from './tab-cells';

export interface Header {
  readonly line: Line;
  /** `none` is a single column, with no pipe or tab to be seen. */
  readonly separator: 'pipe' | 'tab' | 'none';
  readonly cells: readonly TextCell[];
  /** The cells that are not empty. */
  readonly headings: readonly string[];
}

/** The line that names the columns. Only titles, comments and dividers may stand above it. */
export function findHeader(lines: readonly Line[], isColumn: (heading: string) => boolean): Header {
  const namesColumns = ({ headings }: Header): boolean => headings.every(isColumn);
  const single: Header[] = [];
  let wide: Header | undefined;
  for (const line of lines) {
    if (isComment(line) || isDivider(line) || isCodeFence(line)) continue;
    const candidate = asHeader(line);
    if (candidate.headings.length === 1) single.push(candidate);
    if (candidate.headings.length < 2) continue;
    wide = candidate;
    break;
  }
  // A title may happen to be a property's name, so a line that is more plainly a header comes first.
  if (wide && namesColumns(wide)) return wide;
  const firstPiped = single.find(({ separator }) => separator === 'pipe');
  if (firstPiped && namesColumns(firstPiped)) return firstPiped;
  const named = single.find((each, index) => isSetOff(each, single[index - 1]) && namesColumns(each));
  if (!wide && !named && single[1] && namesColumns(single[1])) throw titleOrHeading(single[0]!);
  const header = (wide?.headings.some(isColumn) ? wide : named) ?? wide ?? firstPiped ?? single[0];
  if (header) return header;
  throw new TableProblem('it has no header', 'Start with a line of property names, such as "name | age"');
}

function asHeader(line: Line): Header {
  const piped = splitAtPipes(line.raw);
  const cells = piped.length > 1 ? piped : splitAtTabs(line.raw).cells;
  const headings = cells.filter((cell) => !isEmpty(cell)).map(({ text }) => text);
  const separator = piped.length > 1 ? 'pipe' : headings.length > 1 ? 'tab' : 'none';
  return { line, separator, cells, headings };
}

/** `# | name` is a header whose first column numbers the rows. */
function isComment({ trimmed }: Line): boolean {
  return trimmed.startsWith('#') && !/^# *[|\t].*[^|]$/.test(trimmed);
}

/** In one column a title looks like a misspelt heading, so only a gap, a divider or a colon marks it as a title. */
function isSetOff({ line }: Header, above: Header | undefined): boolean {
  return above === undefined || above.line.number < line.number - 1 || above.line.trimmed.endsWith(':');
}

function titleOrHeading({ line }: Header): TableProblem {
  return badText(
    line.trimmed,
    'is not a property, and may be a title or a misspelt heading',
    'Put a blank line after a title, or correct the heading',
  ).at({ line: line.number });
}
