import type { Requirements } from '../../core/model/constraints/requirements';
import type { ScalarKind } from '../../core/model/type-model';
import { passesAll } from '../../core/validate/check-property';
import type { SqlType } from '../columns/sql-type';
import type { Sizes } from '../columns/type-entry';

type Choice = readonly [type: SqlType, sizes?: Sizes];

/** What is known of one property. */
export interface Evidence {
  readonly requirements: Requirements;
  /** All that it may be, where that is a list. */
  readonly literals: readonly unknown[];
  /** A key or a foreign key. */
  readonly isId: boolean;
  /** What the entities hold, less nulls. */
  readonly values: readonly unknown[];
}

const MAX_NVARCHAR_LENGTH = 4000;
const MAX_DIGITS = 38;
const INTEGERS = [
  ['tinyint', 0, 255],
  ['smallint', -(2 ** 15), 2 ** 15 - 1],
  ['int', -(2 ** 31), 2 ** 31 - 1],
  ['bigint', -Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER],
] as const;
const PLAIN_TYPES = {
  bigint: 'bigint',
  boolean: 'bit',
  date: 'datetime2',
  buffer: 'varbinary',
  bytes: 'varbinary',
} as const;

export function sqlTypeFor(kind: ScalarKind, evidence: Evidence): Choice {
  if (kind === 'string') return textType(evidence);
  if (kind === 'number') return numberType(evidence);
  return [PLAIN_TYPES[kind]];
}

function textType({ requirements, literals, values }: Evidence): Choice {
  // The driver gives these in capitals, so the type is only chosen where a validator asks for a UUID.
  if (requirements.formats.some(({ value, by }) => value.format === 'uuid' && by.enforcedBy === 'validator'))
    return ['uniqueidentifier'];
  const stated = literals.length > 0 ? longest(literals) : Math.floor(requirements.length.max);
  // A validator counts an emoji once and SQL Server twice, so a valid value can need more room.
  const valid = values.filter(
    (value) => longest([value]) > stated && literals.length === 0 && passesAll(requirements.known, value),
  );
  const length = Math.max(1, stated, longest(valid));
  return ['nvarchar', { length: length > MAX_NVARCHAR_LENGTH ? 'max' : length }];
}

function longest(values: readonly unknown[]): number {
  return values.reduce<number>(
    (most, value) => Math.max(most, typeof value === 'string' ? value.length : 0),
    0,
  );
}

function numberType({ requirements, literals, isId, values }: Evidence): Choice {
  const listed = literals.filter((value) => typeof value === 'number');
  const [min, max] =
    listed.length > 0 ? extent(listed) : [Number(requirements.range.min), Number(requirements.range.max)];
  const held = values.filter((value) => typeof value === 'number');
  const isWhole = listed.length > 0 ? listed.every(Number.isInteger) : isId && held.every(Number.isInteger);
  const places = isWhole ? 0 : requirements.mostDecimalPlaces;

  if (places === 0) {
    // An open end is taken to be an int's, unless the entities go further.
    const [, ...usual] = INTEGERS[2];
    const [low, high] = extent(
      [min, max].flatMap((end, side) => (Number.isFinite(end) ? end : [usual[side]!, ...held])),
    );
    return [INTEGERS.find(([, least, most]) => low >= least && high <= most)?.[0] ?? 'float'];
  }
  // A coordinate's places are only a habit of the generator. Rounding to them would lose digits.
  const isLimited =
    places < MAX_DIGITS &&
    !requirements.formats.some(({ value }) => ['latitude', 'longitude'].includes(value.format));
  if (!isLimited) return ['float'];
  const size = Math.max(Math.abs(min), Math.abs(max));
  const precision = Number.isFinite(size) ? String(BigInt(Math.floor(size))).length + places : MAX_DIGITS;
  const fits =
    precision <= MAX_DIGITS && held.every((value) => Math.abs(value) < 10 ** (MAX_DIGITS - places));
  return fits ? ['decimal', { precision, scale: places }] : ['float'];
}

function extent(numbers: readonly number[]): [min: number, max: number] {
  return numbers.reduce(
    ([min, max], each) => [Math.min(min, each), Math.max(max, each)],
    [Infinity, -Infinity],
  );
}
