import type { TextCell } from '../layout/cell';
import { badText } from '../table-problem';

/** Hex as MySQL (`0x01ff`) and psql (`\x01ff`) print it; anything else is UTF-8 text. */
export function readBytes({ text, form }: TextCell, kind: 'buffer' | 'bytes'): Uint8Array {
  const hex = form === 'quoted' ? undefined : /^[0\\]x([\da-f]*)$/i.exec(text)?.[1];
  if (hex !== undefined && hex.length % 2 === 1) {
    throw badText(
      text,
      'has an odd number of hex digits',
      'Write two for each byte, or put text in double quotes',
    );
  }
  const bytes =
    hex === undefined
      ? Uint8Array.from(new TextEncoder().encode(text))
      : Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16));
  return kind === 'buffer' && typeof Buffer !== 'undefined' ? Buffer.from(bytes) : bytes;
}
