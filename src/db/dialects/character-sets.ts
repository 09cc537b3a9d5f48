import { unlessThrown } from '../../core/support/attempt';
import { cached } from '../../core/support/cache';

const UNICODE = /^(utf-?(8|8mb4|16|16le|32)|binary|sql_ascii|gb18030)$/;
const BASIC_PLANE = /^(utf8mb3|ucs2)$/;
const EAST_ASIAN = /^(big5|cp932|euc|gb|s(hift_)?jis|uhc|ujis)/;
const EAST_ASIAN_LETTERS = '\\u3000-\\u30ff\\u4e00-\\u9fff\\uac00-\\ud7a3\\uff00-\\uffef';
/** The bytes above ASCII that stand for letters in every set of one byte. */
const HIGH_BYTES = Uint8Array.from({ length: 96 }, (_, index) => 0xa0 + index);

const known = new Map<string, RegExp>();

/** Matches the texts that a character set of MySQL or PostgreSQL can hold. Undefined if it holds any. */
export function lettersOf(characterSet: string): RegExp | undefined {
  const name = characterSet.toLowerCase();
  return UNICODE.test(name)
    ? undefined
    : cached(known, name, () => new RegExp(`^[\\0-\\x7f${beyondAscii(name)}]*$`, 'u'));
}

function beyondAscii(name: string): string {
  if (BASIC_PLANE.test(name)) return '\\x80-\\uffff';
  if (EAST_ASIAN.test(name)) return EAST_ASIAN_LETTERS;
  // TextDecoder would take ASCII for Latin-1.
  if (name === 'ascii') return '';
  const label = name
    .replace(/^win/, 'cp')
    .replace(/^koi8(?=\w)/, 'koi8-')
    .replace(/^iso_8859_/, 'iso-8859-');
  return unlessThrown(() => new TextDecoder(label).decode(HIGH_BYTES)) ?? '';
}
