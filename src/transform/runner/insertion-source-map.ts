import type * as Magic from 'magic-string';
import type { Insertion } from '../emit/insertions';

/** Compilers count these as line breaks, and magic-string does not. */
const RARE_BREAK = /\r(?!\n)|[\u2028\u2029]/g;

/** Maps a rewritten file back to the text the user wrote. Added code maps to nothing. */
export function insertionSourceMap(
  fileName: string,
  original: string,
  insertions: readonly Insertion[],
): Magic.SourceMap {
  const { default: MagicString, SourceMap } = require('magic-string') as typeof Magic;
  const text = new MagicString(original.replace(RARE_BREAK, '\n'));
  for (const { at, text: added } of insertions) text.appendLeft(at, added);
  const map = text.generateDecodedMap({ hires: true });
  const mappings = map.mappings.map((line) => line.flatMap(closeRun));
  return new SourceMap({ ...map, sources: [fileName], sourcesContent: [original], mappings });
}

/**
 * Follows the last character of a run of the user's text with the place where the run ends, which compilers map too,
 * and then with a segment that has no source. Without that, coverage would count added code as the user's.
 */
function closeRun(
  segment: Magic.SourceMapSegment,
  index: number,
  line: readonly Magic.SourceMapSegment[],
): Magic.SourceMapSegment[] {
  if (segment.length === 1) return [segment];
  const [column, source, sourceLine, sourceColumn] = segment;
  const closing: Magic.SourceMapSegment[] = [
    [column + 1, source, sourceLine, sourceColumn + 1],
    [column + 2],
  ];
  const next = line[index + 1]?.[0] ?? Infinity;
  return [segment, ...closing.filter(([at]) => at < next)];
}
