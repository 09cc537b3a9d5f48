import { decode, encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';
import type { Insertion } from '../emit/insertions';
import type { TransformedSource } from './jest-types';

interface SourceMap {
  readonly mappings: string;
  readonly sourcesContent?: readonly unknown[];
}

/** An insertion's place in the original, and its width. */
interface Shift {
  readonly column: number;
  readonly width: number;
}

const INLINE_MAP = /(\/\/# sourceMappingURL=data:application\/json[^,\s]*;base64,)([\w+/=]+)\s*$/;
const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;

/**
 * Makes a compiled file's source map refer to the text the user wrote. Lines are already right, but inline
 * snapshots find their call by its column, and coverage would count the added code.
 */
export function restoreSourceMap(
  output: TransformedSource,
  original: string,
  insertions: readonly Insertion[],
): TransformedSource {
  const restore = (json: string): string =>
    JSON.stringify(withoutInsertions(JSON.parse(json) as SourceMap, original, insertions));
  const { map } = output;
  return {
    code: output.code.replace(INLINE_MAP, (_, prefix: string, data: string) => {
      return prefix + Buffer.from(restore(Buffer.from(data, 'base64').toString())).toString('base64');
    }),
    map: map ? (JSON.parse(restore(typeof map === 'string' ? map : JSON.stringify(map))) as object) : map,
  };
}

function withoutInsertions(map: SourceMap, original: string, insertions: readonly Insertion[]): SourceMap {
  const shiftsByLine = locate(original, insertions);
  const lineCount = original.split(LINE_BREAK).length;

  const restore = (segment: SourceMapSegment): SourceMapSegment[] => {
    if (segment.length === 1) return [segment];
    if (segment[2] >= lineCount) return [];
    for (const { column, width } of shiftsByLine.get(segment[2]) ?? []) {
      if (segment[3] <= column) break;
      if (segment[3] < column + width) return [];
      segment[3] -= width;
    }
    return [segment];
  };
  const mappings = encode(decode(map.mappings).map((line) => line.flatMap(restore)));
  return { ...map, mappings, ...(map.sourcesContent && { sourcesContent: [original] }) };
}

function locate(original: string, insertions: readonly Insertion[]): Map<number, Shift[]> {
  const shiftsByLine = new Map<number, Shift[]>();
  let [line, column, offset] = [0, 0, 0];
  for (const { at, text } of insertions) {
    const passed = original.slice(offset, at).split(LINE_BREAK);
    line += passed.length - 1;
    column = (passed.length > 1 ? 0 : column) + (passed.at(-1)?.length ?? 0);
    offset = at;
    shiftsByLine.set(line, [...(shiftsByLine.get(line) ?? []), { column, width: text.length }]);
  }
  return shiftsByLine;
}
