import { encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';
import type { Insertion } from '../emit/insertions';

/** Any token starts at one of these, so later tools find an exact column for it. */
const TOKEN_OR_BREAK = /[\w$]+|\S|\n/g;

/** Maps a rewritten file back to the text the user wrote. Added code maps to nothing. */
export function insertionSourceMap(
  fileName: string,
  original: string,
  insertions: readonly Insertion[],
): object {
  const lines: SourceMapSegment[][] = [[]];
  let [copied, lineStart, shift] = [0, 0, 0];

  const copyUpTo = (end: number): void => {
    for (const { 0: token, index } of original.slice(copied, end).matchAll(TOKEN_OR_BREAK)) {
      const column = copied + index - lineStart;
      if (token === '\n') {
        lines.push([]);
        [lineStart, shift] = [copied + index + 1, 0];
      } else {
        lines.at(-1)?.push([column + shift, 0, lines.length - 1, column]);
      }
    }
    copied = end;
  };
  for (const { at, text } of insertions) {
    copyUpTo(at);
    lines.at(-1)?.push([at - lineStart + shift]);
    shift += text.length;
  }
  copyUpTo(original.length);

  return { version: 3, sources: [fileName], sourcesContent: [original], names: [], mappings: encode(lines) };
}
