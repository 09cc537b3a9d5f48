import { MAX_NESTING_DEPTH } from '../../../core/generate/limits';
import { unlessThrown } from '../../../core/support/attempt';
import { isArray } from '../../../core/support/guards';
import type { TextCell } from '../layout/cell';
import { badText, TableProblem } from '../table-problem';
import { type CellValue, Parts } from './cell-value';

const SCALAR = /"[^"\\]*(?:\\.[^"\\]*)*"|[^\s"{}[\]:,]+/g;

/** The parts of a JSON object or array, or undefined if the cell is neither. */
export function splitJson({ text, escaped }: TextCell): Parts | undefined {
  if (!/^[[{]/.test(text)) return undefined;
  const json = [escaped ?? text, text].find((each) => unlessThrown(() => JSON.parse(each) as unknown));
  if (json === undefined) return undefined;
  // Each scalar becomes a string marked with its form, so that no digit is lost before its type is known.
  const marked = json.replace(SCALAR, (token) => (token[0] === '"' ? `"q${token.slice(1)}` : `"l${token}"`));
  return givenOf(JSON.parse(marked), 0) as Parts;
}

/** `{ a: 1 }` and `["a"` were meant as JSON; `[draft] Hello` was not. */
export function resemblesJson(text: string): boolean {
  return /^\{\s*(?:["']|\w+\s*:)|^\[\s*["'{[]/.test(text);
}

export function notJson(text: string): TableProblem {
  return badText(text, 'is not valid JSON', 'Close every bracket, and put keys and strings in double quotes');
}

function givenOf(marked: unknown, depth: number): CellValue {
  if (typeof marked === 'string')
    return { text: marked.slice(1), form: marked[0] === 'q' ? 'quoted' : 'literal' };
  if (depth > MAX_NESTING_DEPTH)
    throw new TableProblem(`its JSON is more than ${MAX_NESTING_DEPTH} levels deep`, 'Flatten it');
  if (isArray(marked)) return Parts.list(marked.map((item) => givenOf(item, depth + 1)));
  const entries = Object.entries(marked as object);
  return new Parts(
    'object',
    new Map(entries.map(([key, value]) => [key.slice(1), givenOf(value, depth + 1)])),
  );
}
