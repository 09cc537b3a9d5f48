// The package's declarations for `require` do not parse.
import type Remapping from '@jridgewell/remapping' with { 'resolution-mode': 'import' };
import type { Insertion } from '../emit/insertions';
import { insertionSourceMap } from './insertion-source-map';
import type { TransformedSource } from './jest-types';

const INLINE_MAP = /(\/\/# sourceMappingURL=data:application\/json[^,\s]*;base64,)([\w+/=]+)\s*$/;

/**
 * Makes a compiled file's source map refer to the text the user wrote. Lines are already right, but inline
 * snapshots find their call by its column, and coverage would count the added code.
 */
export function restoreSourceMap(
  output: TransformedSource,
  original: string,
  insertions: readonly Insertion[],
): TransformedSource {
  const remapping = require('@jridgewell/remapping') as typeof Remapping;
  const inserted = insertionSourceMap('original', original, insertions).toString();
  const restore = (json: string): string => {
    const compiled = JSON.parse(json) as { readonly sourcesContent?: unknown };
    const { mappings, names } = remapping(json, (_, { depth }) => (depth === 1 ? inserted : null));
    // The compiler's own `sources` stay, since each tool spells the file's path as its reader expects.
    const content = compiled.sourcesContent ? { sourcesContent: [original] } : {};
    return JSON.stringify({ ...compiled, mappings, names, ...content });
  };
  const { map } = output;
  return {
    code: output.code.replace(INLINE_MAP, (_, prefix: string, data: string) => {
      return prefix + Buffer.from(restore(Buffer.from(data, 'base64').toString())).toString('base64');
    }),
    map: map ? (JSON.parse(restore(typeof map === 'string' ? map : JSON.stringify(map))) as object) : map,
  };
}
