import { DAY } from '../../support/time';
import type { SimpleCheck } from '../constraints/constraint';
import { STRING, type TypeRef, UNKNOWN } from '../type-model';
import type { SqlKind } from './expression';
import { rareType } from './rare-types';
import type { StoredType } from './stored-type';
import { dateCheck, enumCheck, formCheck, lengthCheck, numberCheck, UUID_CHECK } from './type-checks';

/** What a database type holds: the type of its values, and what it demands of them. */
export interface ColumnType {
  readonly kind: SqlKind;
  readonly holds: TypeRef;
  readonly check?: SimpleCheck;
  /** What any value looks like as text, where `check` does not say. */
  readonly roughly?: RegExp;
}

const INTEGER_BITS: Readonly<Record<string, number>> = {
  tinyint: 8,
  smallint: 16,
  int2: 16,
  mediumint: 24,
  int: 32,
  int4: 32,
  integer: 32,
  number: 32,
  bigint: 64,
  int8: 64,
  int64: 64,
};

const OCTET = '(?:[1-9]?\\d|1\\d\\d|2[0-4]\\d|25[0-5])';

/** Types whose text has a form. Each pattern is a safe part of what PostgreSQL takes. */
const TEXT_FORMS: readonly (readonly [names: RegExp, pattern: RegExp, roughly: RegExp])[] = [
  [/^time(tz| with.*)?$/, /^(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d$/, /^-?\d+:\d/],
  [/^(inet4?|cidr)$/, new RegExp(`^192\\.0\\.${OCTET}\\.${OCTET}$`), /^[\da-f]*[.:][\da-f.:/]*$/i],
  [/^macaddr$/, /^02(?::[\da-f]{2}){5}$/, /^[\da-f:.-]{12,}$/i],
  [
    /^interval$/,
    /^[1-9]\d{0,3} days$/,
    /^P[\dT]|^[@ +-]*[\d.]+($|:\d|\s*(sec|min|hour|day|week|mon|year|[smhdwy]\b))/i,
  ],
  [/^money$/, /^[1-9]\d{0,5}$/, /^[^a-z]+$/i],
  [/^(ltree|tsvector|xml)$/, /^[a-z][a-z\d]*$/, /^/],
];

const NUMBER: TypeRef = { kind: 'number' };

/** For the type of one value, leaving aside whether the column is an array. */
export function columnTypeOf(type: StoredType): ColumnType {
  const { name, values, length } = type;
  if (values) return { kind: 'text', holds: { kind: 'literals', values }, check: enumCheck(values) };
  const rare = rareType(name);
  if (rare) {
    const make = (count: number): unknown => rare.make(count, type);
    return { kind: 'other', holds: { kind: 'made', name, from: NUMBER, make }, roughly: rare.roughly };
  }
  const number = numberType(type);
  if (number) return number;
  if (/^(n?char|character)$/.test(name))
    return { kind: 'text', holds: STRING, check: lengthCheck(length ?? 1) };
  if (/^string|char|text|clob/.test(name))
    return { kind: 'text', holds: STRING, check: lengthCheck(length ?? 0) };
  if (name === 'uuid' || name === 'uniqueidentifier')
    return { kind: 'text', holds: STRING, check: UUID_CHECK };
  if (/^bool/.test(name))
    return { kind: 'boolean', holds: { kind: 'boolean' }, roughly: /^([01tfyn]|true|false|yes|no|on|off)$/i };
  if (name === 'date') return { kind: 'date', holds: STRING, check: dateCheck(true) };
  if (/^(datetime|timestamp|smalldatetime)/.test(name))
    return { kind: 'date', holds: { kind: 'date' }, check: dateCheck(false) };
  if (/bytea|blob|binary|buffer|uint8array/.test(name)) return { kind: 'other', holds: { kind: 'buffer' } };
  if (/json/.test(name)) return { kind: 'json', holds: { kind: 'record', key: STRING, value: UNKNOWN } };
  const [, pattern, roughly] = TEXT_FORMS.find(([names]) => names.test(name)) ?? [];
  if (pattern)
    return {
      kind: name === 'interval' ? 'interval' : 'text',
      holds: STRING,
      check: formCheck(pattern),
      roughly,
    };
  return { kind: 'other', holds: unsupportedColumn(name) };
}

export function unsupportedColumn(name: string): TypeRef {
  return { kind: 'unsupported', reason: `its column is of the type ${name}` };
}

/** Drivers give a decimal or a 64-bit integer as text, since a number could not hold every one. */
function numberType({ name, unsigned, precision, scale }: StoredType): ColumnType | undefined {
  if (Object.hasOwn(INTEGER_BITS, name)) {
    const bits = INTEGER_BITS[name]!;
    const [min, end] = unsigned ? [0, 2 ** bits] : [-(2 ** (bits - 1)), 2 ** (bits - 1)];
    return { kind: 'number', holds: bits === 64 ? STRING : NUMBER, check: numberCheck(min, end - 1, 0) };
  }
  if (/^(decimal|numeric|dec|fixed)$/.test(name)) {
    const places = scale ?? (precision ? 0 : undefined);
    const max = precision ? Number(`${'9'.repeat(precision)}e-${places}`) : Infinity;
    return { kind: 'number', holds: STRING, check: numberCheck(unsigned ? 0 : -max, max, places) };
  }
  return /^(float\d?|real|double.*)$/.test(name)
    ? { kind: 'number', holds: NUMBER, check: numberCheck(-Infinity, Infinity, undefined) }
    : undefined;
}

export function sqlKindOf(type: StoredType): SqlKind {
  return type.isList ? 'list' : columnTypeOf(type).kind;
}

/** The milliseconds that a column of dates keeps, where it drops some. */
export function timeUnitOf({ name, precision = 3 }: StoredType): number {
  return name === 'date' ? DAY : 10 ** Math.max(0, 3 - precision);
}

/** A type as it is written in a mapping or in a cast, for messages. */
export function describeSqlType({ name, length, precision, scale, isList }: StoredType): string {
  const size = length ?? [precision, scale].filter((each) => each !== undefined).join(', ');
  return `${name}${size ? `(${size})` : ''}${isList ? '[]' : ''}`;
}
