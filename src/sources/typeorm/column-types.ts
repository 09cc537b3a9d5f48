import type { SimpleCheck } from '../../model/constraints/constraint';
import { STRING, type TypeRef, UNKNOWN } from '../../model/type-model';
import { cached } from '../../support/cache';
import { enumValues } from '../../support/enum-values';
import {
  dateCheck,
  enumCheck,
  formCheck,
  lengthCheck,
  LIST_ITEM_CHECK,
  numberCheck,
  UUID_CHECK,
} from './column-checks';
import type { ColumnArgs } from './storage';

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

/** What a database type holds: the type of its values, and what it demands of them. */
interface ColumnType {
  readonly holds: TypeRef;
  readonly check?: SimpleCheck;
}

/** A schema has thousands of columns, and a few dozen types. */
const types = new Map<string, ColumnType>();

export function columnTypeOf(column: ColumnArgs): ColumnType {
  const { type, enum: members, unsigned, precision, scale, length } = column.options;
  if (members) return readType(column);
  const name = typeof type === 'function' ? `class ${type.name}` : type;
  const key = `${column.mode} ${name} ${unsigned} ${precision} ${scale} ${length}`;
  return types.get(key) ?? cached(types, key, () => readType(column));
}

function readType({ mode, options }: ColumnArgs): ColumnType {
  const { type, enum: members, unsigned, precision } = options;
  const name = (typeof type === 'function' ? type.name : (type ?? '')).toLowerCase();
  if (members)
    return { holds: { kind: 'literals', values: enumValues(members), members }, check: enumCheck(members) };
  if (Object.hasOwn(INTEGER_BITS, name)) {
    const bits = INTEGER_BITS[name]!;
    const [min, end] = unsigned ? [0, 2 ** bits] : [-(2 ** (bits - 1)), 2 ** (bits - 1)];
    return { holds: bits === 64 ? STRING : { kind: 'number' }, check: numberCheck(min, end - 1, 0) };
  }
  if (/^(decimal|numeric|dec|fixed)$/.test(name)) {
    const { scale: places = precision ? 0 : undefined } = options;
    const max = precision ? Number(`${'9'.repeat(precision)}e-${places}`) : Infinity;
    return { holds: STRING, check: numberCheck(unsigned ? 0 : -max, max, places) };
  }
  if (/^(float\d?|real|double.*)$/.test(name))
    return { holds: { kind: 'number' }, check: numberCheck(-Infinity, Infinity, undefined) };
  if (/^(n?char|character)$/.test(name))
    return { holds: STRING, check: lengthCheck(Number(options.length ?? 1)) };
  if (/string|char|text|clob/.test(name))
    return { holds: STRING, check: lengthCheck(Number(options.length)) };
  if (name === 'uuid' || name === 'uniqueidentifier') return { holds: STRING, check: UUID_CHECK };
  if (/^bool/.test(name)) return { holds: { kind: 'boolean' } };
  // `Date`, the class, is a timestamp; 'date', the type, is a day.
  if (type === 'date') return { holds: STRING, check: dateCheck(true) };
  if (/^(date|timestamp|smalldatetime)/.test(name))
    return { holds: { kind: 'date' }, check: dateCheck(false) };
  if (/bytea|blob|binary|buffer|uint8array/.test(name)) return { holds: { kind: 'buffer' } };
  if (/json|hstore/.test(name)) return { holds: { kind: 'record', key: STRING, value: UNKNOWN } };
  if (name === 'simple-array') return { holds: STRING, check: LIST_ITEM_CHECK };
  const pattern = TEXT_FORMS.find(([names]) => names.test(name))?.[1];
  if (pattern) return { holds: STRING, check: formCheck(pattern) };
  if (mode !== 'regular' && type === undefined)
    return { holds: { kind: mode === 'version' ? 'number' : 'date' } };
  const reason = `its column is of the type ${name}`;
  return { holds: typeof type === 'string' ? { kind: 'unsupported', reason } : UNKNOWN };
}

export function holdsList({ array, type }: ColumnArgs['options']): boolean {
  return array === true || type === 'set' || type === 'simple-array';
}
