import type { FormatOptions } from '../../../model/constraints/format-name';
import type { FormatTable, StringFormat } from '../format';
import { fromNumber, fromSlug } from '../naming';
import { shape } from '../shapes';
import { toBase32, toBase64, toHex } from './encode';

const BASE58 = '[1-9A-HJ-NP-Za-km-z]';

/** Pattern source for base 64 that decodes. */
export function paddedBase64(char: string): string {
  return `(?:${char}{4})*(?:${char}{4}|${char}{2}[AEIMQUYcgkosw048]=|${char}[AQgw]==)`;
}

function base64(options: FormatOptions): StringFormat {
  const urlSafe = Boolean(options.urlSafe);
  const padding = options.padding === undefined ? !urlSafe : Boolean(options.padding);
  const char = urlSafe ? '[\\w-]' : '[A-Za-z0-9+/]';
  const anyText = padding ? `(?:${char}{4})*(?:${char}{3}=|${char}{2}==)?` : `${char}*`;
  return {
    ...fromSlug((word) => toBase64(word, { urlSafe, padding })),
    shapes: [shape(`(?:${char}{4}){3,8}`)],
    fallbacks: [shape(padding ? paddedBase64(char) : `(?:${char}{4})+`), shape(anyText)],
  };
}

export const ENCODING_FORMATS = {
  hexadecimal: () => ({
    ...fromSlug(toHex),
    shapes: [shape('(?:[0-9a-f]{2}){4,8}')],
    fallbacks: [shape('[0-9a-f]+'), shape('(?:0[xh])?[0-9a-f]+', 'i')],
  }),
  octal: () => ({
    ...fromNumber((number) => number.toString(8)),
    shapes: [shape('[1-7][0-7]{2,7}')],
    fallbacks: [shape('[0-7]+'), shape('0[oO][0-7]+')],
  }),
  base32: () => ({
    ...fromSlug(toBase32),
    shapes: [shape('(?:[A-Z2-7]{8}){2,4}')],
    fallbacks: [shape('(?:[A-Z2-7]{8})+'), { pattern: [/^[A-Z2-7]+=+$/, /^(?:.{8})+$/] }],
  }),
  base58: () => ({
    // The alphabet has no l and no 0.
    ...fromSlug((word) => word.replaceAll('l', 'L').replaceAll('0', 'o')),
    shapes: [shape(`${BASE58}{20,34}`)],
    fallbacks: [shape(`${BASE58}*`)],
  }),
  base64,
} satisfies FormatTable;
