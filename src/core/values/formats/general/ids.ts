import type { FormatOptions } from '../../../model/constraints/format-name';
import { isArray } from '../../../support/guards';
import { type FormatTable, type StringFormat, unsupported } from '../format';
import { fromNumber, zeroPadded } from '../naming';
import { shape, within } from '../shapes';

const HEX = '[0-9a-f]';
/** Without it, a demand for capitals would be met by digits alone. */
const HAS_LETTER = /[a-f]/;
const NIL = '00000000-0000-0000-0000-000000000000';
const MAX = 'ffffffff-ffff-ffff-ffff-ffffffffffff';
const LOOSE = `${HEX}{8}(?:-${HEX}{4}){3}-${HEX}{12}`;

const HASH_LENGTHS: Readonly<Record<string, number>> = {
  crc32: 8,
  crc32b: 8,
  md4: 32,
  md5: 32,
  ripemd128: 32,
  ripemd160: 40,
  sha1: 40,
  sha256: 64,
  sha384: 96,
  sha512: 128,
  tiger128: 32,
  tiger160: 40,
  tiger192: 48,
};

function versioned(digit: string): string {
  return `${HEX}{8}-${HEX}{4}-${digit}${HEX}{3}-[89ab]${HEX}{3}-${HEX}{12}`;
}

/** Pattern source for all that a version accepts. */
function everyUuid(version: string): string[] {
  if (/^[1-8]$/.test(version)) return [versioned(version)];
  if (version === 'all') return [versioned('[1-8]'), NIL, MAX];
  if (version === 'loose') return [LOOSE];
  if (version === 'nil') return [NIL];
  return version === 'max' ? [MAX] : [];
}

function uuid({ version: given }: FormatOptions): StringFormat {
  const versions = (isArray(given) ? given : [given]).map((each): unknown => each ?? 'all').map(String);
  const sources = versions.flatMap(everyUuid);
  if (sources.length === 0)
    return unsupported(`the validator knows no UUID version ${versions.join(' or ') || 'in an empty list'}`);
  const fallbacks = sources.map((source) => shape(source, 'i'));
  const digits = versions
    .map((version) => (version === 'all' || version === 'loose' ? '4' : version))
    .filter((version) => /^[1-8]$/.test(version));
  if (digits.length === 0) return { shapes: sources.map((source) => shape(source)), fallbacks };
  return {
    ...fromNumber((number) => `00000000-0000-${digits[0]}000-8000-${zeroPadded(number, 12)}`),
    shapes: within([HAS_LETTER], digits.map(versioned)),
    fallbacks,
  };
}

function hexOfLength(length: number): StringFormat {
  return {
    ...fromNumber((number) => zeroPadded(number, length)),
    shapes: within([HAS_LETTER], [`${HEX}{${length}}`]),
    fallbacks: [shape(`${HEX}{${length}}`, 'i')],
  };
}

export const ID_FORMATS = {
  uuid,
  objectId: () => hexOfLength(24),
  hash: ({ algorithm }) => {
    const name = String(algorithm);
    return Object.hasOwn(HASH_LENGTHS, name)
      ? hexOfLength(HASH_LENGTHS[name]!)
      : unsupported(`the validator knows no algorithm ${name}`);
  },
  firebasePushId: () => ({
    ...fromNumber((number) => `-${zeroPadded(number, 19)}`),
    shapes: [shape('-[M-O][A-Za-z0-9]{18}')],
    fallbacks: [shape('[\\w-]{20}')],
  }),
} satisfies FormatTable;
