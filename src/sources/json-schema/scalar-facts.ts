import { show } from '../../core/errors/show';
import { limitsIn, meetsRequirement } from '../../core/model/constraints/documented';
import {
  between,
  inFormat,
  matching,
  type Requirement,
  matchingWhole,
  WHOLE,
} from '../../core/model/constraints/requirement';
import { DURATION, schemaCheck } from '../../core/model/schemas/schema-check';
import type { SchemaCheck, SchemaKind } from '../../core/model/schemas/schema-node';
import { isSameData } from '../../core/model/schemas/variant';
import { type Keywords, regexOf } from './keywords';
import { SOURCE } from './token';

const CLOCK = '(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d';
const STEPS = '(?:/[a-z\\d]+)+';
const URL_FORMAT = inFormat('url', { require_protocol: true });
const DATE_TIME = inFormat('rfc3339');

/** What to make for each format. It may be less than the format allows, since Ajv's test checks all other values. */
const FORMATS: Readonly<Record<string, readonly Requirement[]>> = {
  'date-time': [DATE_TIME],
  'iso-date-time': [DATE_TIME],
  date: [inFormat('iso8601'), matchingWhole('\\d{4}-\\d\\d-\\d\\d')],
  time: [matchingWhole(`${CLOCK}(?:\\.\\d{3})?(?:Z|[+-](?:0\\d|1[0-2]):[03]0)`)],
  'iso-time': [matchingWhole(`${CLOCK}Z?`)],
  duration: [DURATION],
  email: [inFormat('email')],
  'idn-email': [inFormat('email')],
  hostname: [inFormat('domain', { require_tld: false })],
  'idn-hostname': [inFormat('domain', { require_tld: false })],
  ipv4: [inFormat('ip', { version: 4 })],
  ipv6: [inFormat('ip', { version: 6 })],
  ...Object.fromEntries(
    ['uri', 'url', 'iri', 'uri-reference', 'iri-reference', 'uri-template'].map((name) => [
      name,
      [URL_FORMAT],
    ]),
  ),
  uuid: [inFormat('uuid', { version: 'loose' })],
  'json-pointer': [matchingWhole(STEPS)],
  'json-pointer-uri-fragment': [matchingWhole(`#${STEPS}`)],
  'relative-json-pointer': [matchingWhole(`\\d${STEPS}`)],
  regex: [{ kind: 'filter' }],
  byte: [inFormat('base64')],
  int32: [WHOLE, between(-(2 ** 31), 2 ** 31 - 1)],
  int64: [WHOLE],
};

const ABOUT: Readonly<Partial<Record<Requirement['kind'], SchemaKind>>> = {
  length: 'string',
  size: 'array',
  distinct: 'array',
};

export function kindsNamed(types: readonly string[]): SchemaKind[] {
  return [
    ...new Set(types.map((name) => (name === 'integer' ? 'number' : name.toLowerCase()))),
  ] as SchemaKind[];
}

/** The checks of the keywords that hold no schema. */
export function scalarChecks(
  keywords: Keywords,
  hasFormat: (name: string, value: unknown) => boolean,
): SchemaCheck[] {
  const { type, pattern, format: named } = keywords;
  const label = (keyword: string): string => `${keyword}: ${show(keywords[keyword])}`;
  const requirements = limitsIn(keywords);
  if (pattern !== undefined) requirements.push(['pattern', matching(regexOf(pattern)!)]);
  if (type?.includes('integer') && !type.includes('number')) requirements.push(['type', WHOLE]);

  const checks = requirements.map(([name, requirement]) =>
    schemaCheck(SOURCE, {
      name,
      label: name === 'type' ? 'type integer' : label(name),
      about: name === 'pattern' ? 'string' : (ABOUT[requirement.kind] ?? 'number'),
      requires: [requirement],
      exact: ['length', 'size', 'range', 'decimalPlaces'].includes(requirement.kind),
      isCapacity: Math.abs(Number(keywords[name])) >= Number.MAX_SAFE_INTEGER,
      test: testOf(requirement),
    }),
  );
  if (named === undefined || !Object.hasOwn(FORMATS, named)) return checks;
  const parts = { name: 'format', label: label('format'), requires: FORMATS[named], isCapacity: true };
  const about = named.startsWith('int') ? 'number' : 'string';
  return [...checks, schemaCheck(SOURCE, { ...parts, about, test: (value) => hasFormat(named, value) })];
}

function testOf(requirement: Requirement): (value: never) => boolean {
  // Ajv by default takes only a multiple that divides without rounding, so 0.07 is not made for 0.01.
  if (requirement.kind === 'multipleOf') return (value: number) => Number.isInteger(value / requirement.step);
  if (requirement.kind !== 'distinct') return (value) => meetsRequirement(requirement, value);
  return (items: unknown[]) =>
    new Set(items).size === items.length &&
    items.every(
      (item, index) =>
        typeof item !== 'object' || items.findIndex((each) => isSameData(each, item)) === index,
    );
}
