import { wholeNumber } from '../../core/errors/check-options';
import { countOf } from '../../core/errors/show';
import type { Random } from '../../core/random/random';
import { isBytes } from '../copy-value';
import { edgeOr, Misfit, type Sizes, type TypeEntry } from './type-entry';

type Width = 'fixed' | 'varying';

/** For a `max` column: past the 8,000 bytes that other lengths allow, yet small enough to make by the thousand. */
export const MAX_RANDOM_LENGTH = 10_000;
const MAX_BYTES = 8000;
const WIRE_MAX = 65_535;
const GUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

function sized(
  width: Width,
  unitBytes: number,
): Pick<TypeEntry, 'sizeChecks' | 'defaultSizes' | 'wireLength'> {
  const [need, test] = wholeNumber(1, MAX_BYTES / unitBytes);
  return {
    sizeChecks: {
      length:
        width === 'fixed' ? [need, test] : [`'max' or ${need}`, (value) => value === 'max' || test(value)],
    },
    defaultSizes: { length: width === 'fixed' ? 1 : 'max' },
    wireLength: ({ length }) => (length === 'max' ? WIRE_MAX : length! * unitBytes),
  };
}

function tooLong(size: number, unit: string, { length }: Sizes): Misfit | undefined {
  if (length === 'max' || size <= length!) return undefined;
  return new Misfit(`the value has ${countOf(size, unit)}`, "Shorten it, or raise the column's length");
}

/** Every order of magnitude is as likely, so that most values stay readable. */
function anyLength(random: Random, { length }: Sizes): number {
  const most = length === 'max' ? MAX_RANDOM_LENGTH : length!;
  return edgeOr(random, [0, most], () => Math.min(most, Math.floor((most + 1) ** random.double(0, 1))));
}

/** Printable Latin-1, which the default collation's code page holds. */
function latinText(random: Random, length: number): string {
  const codes = random
    .bytes(length)
    .map((byte) => (byte % 128 < 32 || byte === 127 ? 65 + (byte % 26) : byte));
  return Buffer.from(codes).toString('latin1');
}

/** Well-formed text of exactly `length` UTF-16 units. */
function unicodeText(random: Random, length: number): string {
  let text = '';
  while (text.length < length) {
    const last = random.pick(length - text.length > 1 ? ['~', '\uffff', '\u{10ffff}'] : ['~', '\uffff']);
    text += random.char(' ', last);
  }
  return text;
}

function text(driverName: string, width: Width, unitBytes: 1 | 2): TypeEntry {
  return {
    driverName,
    getter: 'getString',
    ...sized(width, unitBytes),
    store: (value, sizes) => {
      if (typeof value !== 'string') return new Misfit('it takes a string');
      const held = width === 'fixed' ? value.padEnd(sizes.length as number) : value;
      return tooLong(value.length, 'character', sizes) ?? held;
    },
    draw: (random, sizes) => (unitBytes === 1 ? latinText : unicodeText)(random, anyLength(random, sizes)),
  };
}

function binary(driverName: string, width: Width): TypeEntry {
  return {
    driverName,
    getter: 'getBuffer',
    ...sized(width, 1),
    store: (value, sizes) => {
      if (!isBytes(value)) return new Misfit('it takes a Buffer or a Uint8Array');
      const padding = Buffer.alloc(
        width === 'fixed' ? Math.max(0, (sizes.length as number) - value.length) : 0,
      );
      return tooLong(value.length, 'byte', sizes) ?? Buffer.concat([value, padding]);
    },
    draw: (random, sizes) => random.bytes(anyLength(random, sizes)),
  };
}

/** The same type at one length, which a column of it cannot state. */
function atLength(
  { driverName, getter, store, draw }: TypeEntry,
  length: Sizes['length'],
  wireLength: number,
): TypeEntry {
  return {
    driverName,
    getter,
    isRare: true,
    wireLength: () => wireLength,
    store: (value) => store(value, { length }),
    draw: (random) => draw(random, { length }),
  };
}

const ROW_VERSION = atLength(binary('Binary', 'fixed'), 8, 8);

export const TEXT_TYPES = {
  char: text('Char', 'fixed', 1),
  varchar: text('VarChar', 'varying', 1),
  nchar: text('NChar', 'fixed', 2),
  nvarchar: text('NVarChar', 'varying', 2),
  binary: binary('Binary', 'fixed'),
  varbinary: binary('VarBinary', 'varying'),
  text: atLength(text('Text', 'varying', 1), 'max', 2 ** 31 - 1),
  ntext: atLength(text('NText', 'varying', 2), 'max', 2 ** 31 - 2),
  image: atLength(binary('Image', 'varying'), 'max', 2 ** 31 - 1),
  timestamp: ROW_VERSION,
  rowversion: ROW_VERSION,
  udt: atLength(binary('UDT', 'varying'), 'max', WIRE_MAX),
  hierarchyid: atLength(binary('UDT', 'varying'), 892, 892),
  uniqueidentifier: {
    driverName: 'UniqueIdentifier',
    getter: 'getString',
    wireLength: () => 16,
    store: (value) =>
      typeof value === 'string' && GUID.test(value)
        ? value.toUpperCase()
        : new Misfit('it takes a string such as "6F9619FF-8B86-D011-B42D-00C04FC964FF"'),
    draw: (random) =>
      Buffer.from(random.bytes(16))
        .toString('hex')
        .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
  },
  xml: {
    driverName: 'Xml',
    getter: 'getString',
    store: (value) => (typeof value === 'string' ? value : new Misfit('it takes a string')),
    draw: (random) => {
      const content = random
        .string()
        .replaceAll('&', '&amp;')
        .replaceAll('<', '&lt;')
        .replaceAll('>', '&gt;');
      return `<item id="${random.int32(1)}">${content}</item>`;
    },
  },
} satisfies Record<string, TypeEntry>;
