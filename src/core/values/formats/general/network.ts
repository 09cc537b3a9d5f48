import type { FormatOptions } from '../../../model/constraints/format-name';
import { type FormatTable, type StringFormat, unsupported } from '../format';
import { fromNumber, zeroPadded } from '../naming';
import { shape, upTo, within } from '../shapes';

const GROUP = '[0-9a-fA-F]{1,4}';
const PLAIN_GROUP = '[1-9a-f][0-9a-f]{0,3}';

export function anyIpv4(): string {
  return `${upTo(255)}(?:\\.${upTo(255)}){3}`;
}

export function anyIpv6(): string {
  const groups = (least: number, most: number): string => `${GROUP}(?::${GROUP}){${least - 1},${most - 1}}`;
  const shortened = [0, 1, 2, 3, 4, 5, 6, 7].map(
    (before) =>
      `${before > 0 ? groups(before, before) : ''}::${before < 7 ? `(?:${groups(1, 7 - before)})?` : ''}`,
  );
  return `(?:${[groups(8, 8), ...shortened, `::(?:ffff:)?${anyIpv4()}`].join('|')})`;
}

/** The three ranges reserved for documentation, then a private one. */
function ipv4(): StringFormat {
  const host = `(?!0)${upTo(254)}`;
  return {
    named: () => '192.0.2.1',
    shapes: ['192\\.0\\.2', '198\\.51\\.100', '203\\.0\\.113'].map((network) =>
      shape(`${network}\\.${host}`),
    ),
    fallbacks: [shape(`10\\.${upTo(255)}\\.${upTo(255)}\\.${host}`), shape(anyIpv4())],
  };
}

function ipv6(): StringFormat {
  return {
    ...fromNumber((number) => `2001:db8::${number.toString(16)}`),
    shapes: [shape(`2001:db8(?::${PLAIN_GROUP}){2}::${PLAIN_GROUP}`)],
    fallbacks: [
      shape(`2001:0?db8(?::${GROUP}){6}`, 'i'),
      shape(anyIpv6()),
      shape(`${anyIpv6()}%[0-9a-zA-Z.]+`),
    ],
  };
}

function ip({ version }: FormatOptions): StringFormat {
  if (!version) {
    const [four, six] = [ipv4(), ipv6()];
    return { ...four, fallbacks: [...four.fallbacks, ...six.shapes, ...six.fallbacks] };
  }
  if (version === 4 || version === '4') return ipv4();
  if (version === 6 || version === '6') return ipv6();
  return unsupported('the validator knows only IP versions 4 and 6');
}

/** Addresses that start with 02 are locally administered, so they belong to no maker. */
function macAddress(options: FormatOptions): StringFormat {
  const isBare = Boolean(options.no_separators || options.no_colons);
  const separator = isBare ? '' : ':';
  const eui = String(options.eui);
  const bytes = eui === '64' ? 8 : 6;
  const sizes = eui === '48' || eui === '64' ? [bytes] : [6, 8];
  const grouped = (size: number, digits: number, between: string): string =>
    `[0-9a-f]{${digits}}(?:${between}[0-9a-f]{${digits}}){${(size * 2) / digits - 1}}`;
  const spellings = (size: number): string[] =>
    isBare
      ? [grouped(size, 2, '')]
      : [grouped(size, 2, ':'), grouped(size, 2, '-'), grouped(size, 4, '\\.'), grouped(size, 2, ' ')];
  return {
    ...fromNumber((number) => `02${zeroPadded(number, bytes * 2 - 2, 16).replace(/../g, `${separator}$&`)}`),
    shapes: [shape(`02(?:${separator}[0-9a-f]{2}){${bytes - 1}}`)],
    fallbacks: sizes.flatMap(spellings).map((source) => shape(source, 'i')),
  };
}

export const NETWORK_FORMATS = {
  ip,
  macAddress,
  port: () => ({
    named: () => '8080',
    shapes: within([/^\d{4}/], [upTo(65535)]),
    fallbacks: [shape('[1-9]\\d{0,2}'), shape('0'), shape(`\\+${upTo(65535)}|-0`)],
  }),
} satisfies FormatTable;
