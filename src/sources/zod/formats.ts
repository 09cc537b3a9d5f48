import {
  inFormat,
  matching,
  matchingWhole,
  type Requirement,
} from '../../core/model/constraints/requirement';
import { DURATION } from '../../core/model/schemas/schema-check';
import { solvePatterns } from '../../core/pattern/on-demand';
import { escapePattern } from '../../core/support/escape-pattern';
import type { FormatDetails } from './internals';

type RequirementReader = (details: FormatDetails) => Requirement[];

const BYTE = '(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)';
const CLOCK = '(?:[01]\\d|2[0-3]):[0-5]\\d';
const PROTOCOLS = [
  'https',
  'http',
  'wss',
  'ws',
  'ftp',
  'postgresql',
  'postgres',
  'mysql',
  'redis',
  'mongodb',
  'amqp',
];

/**
 * What each format requires beside its pattern, by the name that either version gives it. A pattern alone gives valid but
 * odd values, such as a date in the year 1111. Zod 3 shows none of its patterns, so they are stated for it.
 */
const FORMATS: Readonly<Record<string, RequirementReader>> = {
  email: () => [inFormat('email')],
  url: urlRequirements,
  uuid: ({ version }) => [inFormat('uuid', { version: version?.slice(1) })],
  guid: () => [inFormat('uuid', { version: 'loose' })],
  datetime: ({ pattern, precision }) => [
    inFormat('iso8601'),
    ...(pattern ? [] : [matchingWhole(`.{10}T${time(precision)}Z`)]),
  ],
  date: ({ pattern }) => [inFormat('date'), ...(pattern ? [] : [matchingWhole('\\d{4}-\\d\\d-\\d\\d')])],
  time: ({ pattern, precision }) => (pattern ? [] : [matchingWhole(time(precision))]),
  duration: () => [DURATION],
  ipv4: () => [inFormat('ip', { version: 4 })],
  ipv6: () => [inFormat('ip', { version: 6 })],
  ip: ({ version }) => [inFormat('ip', { version: version?.slice(1) })],
  cidr: ({ version }) => FORMATS[version === 'v6' ? 'cidrv6' : 'cidrv4']!({}),
  cidrv4: () => [matchingWhole(`${BYTE}(?:\\.${BYTE}){3}/(?:3[0-2]|[12]?\\d)`)],
  cidrv6: () => [
    matchingWhole('(?:[1-9a-f][\\da-f]{0,3}:){7}[1-9a-f][\\da-f]{0,3}/(?:12[0-8]|1[01]\\d|[1-9]?\\d)'),
  ],
  hostname: () => [inFormat('domain', { require_tld: false })],
  base64: () => [inFormat('base64')],
  base64url: () => [inFormat('base64', { urlSafe: true })],
  jwt: ({ alg }) => (alg === undefined || alg === 'HS256' ? [inFormat('jwt')] : [signedWith(alg)]),
  credit_card: () => [inFormat('creditCard')],
  iban: () => [inFormat('iban')],
  emoji: () => [matchingWhole('[\\u{1F600}-\\u{1F64F}]+', 'u')],
  cuid: ({ pattern }) => (pattern ? [] : [matchingWhole('c[\\da-z]{8,}')]),
  cuid2: () => [matchingWhole('[\\da-z]+')],
  ulid: () => [matchingWhole('[0-7][\\dA-HJKMNP-TV-Z]{25}')],
  nanoid: ({ pattern }) => (pattern ? [] : [matchingWhole('[\\w-]{21}')]),
};

/** The formats for which Zod keeps a pattern, but validates without it. */
const PATTERN_UNUSED = ['ipv6', 'cidrv6', 'emoji'];

export function formatRequirements(name: string, details: FormatDetails): Requirement[] {
  const own = Object.hasOwn(FORMATS, name) ? FORMATS[name]!(details) : [];
  return details.pattern && !PATTERN_UNUSED.includes(name) ? [...own, matching(details.pattern)] : own;
}

export function holding(text: string, start: string = '', end: string = ''): Requirement {
  return matching(new RegExp(start + escapePattern(text) + end));
}

function time(precision: FormatDetails['precision']): string {
  return `${CLOCK}:[0-5]\\d${precision ? `\\.\\d{${precision}}` : precision === 0 ? '' : '(?:\\.\\d{3})?'}`;
}

function urlRequirements({ protocol, hostname, maxLength: max = Infinity }: FormatDetails): Requirement[] {
  const takes = (pattern: RegExp | undefined, text: string): boolean =>
    pattern === undefined || text.search(pattern) >= 0;
  const protocols = PROTOCOLS.filter((each) => takes(protocol, each));
  if (protocols.length > 0 && takes(hostname, 'example.com'))
    return [inFormat('url', { protocols, require_protocol: true })];
  const host = hostname ? within(hostname, '[a-z]*') : 'example\\.com';
  const written = (schemes: readonly string[], path: string): RegExp[] => [
    new RegExp(`^(?:${schemes.join('|') || within(protocol!, '[a-z]*')})://${host}${path}$`),
    new RegExp(`^[a-z][a-z\\d+.-]*://(?:[a-z\\d][a-z\\d-]*\\.)*[a-z][a-z\\d]*${path}$`),
  ];
  const usual = written(protocols.slice(0, 1), '/[a-z\\d]*');
  const isTight = max < Infinity && 'failure' in solvePatterns(usual, { min: 0, max });
  return (isTight ? written(protocols, '') : usual).map(matching);
}

/** Pattern source for a part of a string that matches `pattern`. An end that is not anchored may have `padding`. */
function within({ source }: RegExp, padding: string): string {
  const [start, end] = [source.startsWith('^') ? '' : padding, source.endsWith('$') ? '' : padding];
  return `${start}(?:${source.replace(/^\^|\$$/g, '')})${end}`;
}

/** The signature is not a real one. */
function signedWith(alg: string): Requirement {
  const encoded = (part: object): string => escapePattern(btoa(JSON.stringify(part)).replace(/=/g, ''));
  return matchingWhole(`${encoded({ alg, typ: 'JWT' })}\\.${encoded({ sub: '1' })}\\.[\\w-]{43}`);
}
