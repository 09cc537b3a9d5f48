import type { ScalarKind } from '../../model/type-model';
import type { ColumnArgsOptions } from './storage';

/** What a database type holds. */
export type ColumnFamily =
  | {
      readonly family: 'number';
      readonly min: number;
      readonly max: number;
      readonly places?: number;
      readonly usual: 'number' | 'string';
    }
  | { readonly family: 'text'; readonly pattern?: RegExp; readonly length?: number }
  | { readonly family: 'uuid' | 'day' | 'json' | 'list' | 'other' }
  | { readonly family: 'scalar'; readonly kind: ScalarKind };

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
const TEXT_FORMS: readonly (readonly [RegExp, RegExp])[] = [
  [/^time(tz| with.*)?$/, /^(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d$/],
  [/^(inet|cidr)$/, new RegExp(`^192\\.0\\.${OCTET}\\.${OCTET}$`)],
  [/^macaddr$/, /^02(?::[\da-f]{2}){5}$/],
  [/^interval$/, /^[1-9]\d{0,3} days$/],
  [/^money$/, /^[1-9]\d{0,5}$/],
  [/^(ltree|tsvector|xml)$/, /^[a-z][a-z\d]*$/],
];

export function typeName({ type }: ColumnArgsOptions): string {
  return (typeof type === 'function' ? type.name : typeof type === 'string' ? type : '').toLowerCase();
}

export function familyOf(options: ColumnArgsOptions): ColumnFamily {
  const name = typeName(options);
  if (Object.hasOwn(INTEGER_BITS, name)) {
    const bits = INTEGER_BITS[name]!;
    const [min, end] = options.unsigned ? [0, 2 ** bits] : [-(2 ** (bits - 1)), 2 ** (bits - 1)];
    return { family: 'number', min, max: end - 1, places: 0, usual: bits === 64 ? 'string' : 'number' };
  }
  if (/^(decimal|numeric|dec|fixed)$/.test(name)) {
    const { precision, scale: places = precision ? 0 : undefined } = options;
    const max = precision ? Number(`${'9'.repeat(precision)}e-${places}`) : Infinity;
    return { family: 'number', min: options.unsigned ? 0 : -max, max, places, usual: 'string' };
  }
  if (/^(float\d?|real|double.*)$/.test(name))
    return { family: 'number', min: -Infinity, max: Infinity, usual: 'number' };
  if (/^(n?char|character)$/.test(name)) return { family: 'text', length: 1 };
  if (/string|char|text|clob/.test(name)) return { family: 'text' };
  if (name === 'uuid' || name === 'uniqueidentifier') return { family: 'uuid' };
  if (/^bool/.test(name)) return { family: 'scalar', kind: 'boolean' };
  // `Date`, the class, is a timestamp; 'date', the type, is a day.
  if (options.type === 'date') return { family: 'day' };
  if (/^(date|timestamp|smalldatetime)/.test(name)) return { family: 'scalar', kind: 'date' };
  if (/bytea|blob|binary|buffer|uint8array/.test(name)) return { family: 'scalar', kind: 'buffer' };
  if (/json|hstore/.test(name)) return { family: 'json' };
  if (name === 'simple-array') return { family: 'list' };
  const pattern = TEXT_FORMS.find(([names]) => names.test(name))?.[1];
  return pattern ? { family: 'text', pattern } : { family: 'other' };
}

export function holdsList(options: ColumnArgsOptions): boolean {
  return options.array === true || options.type === 'set' || familyOf(options).family === 'list';
}
