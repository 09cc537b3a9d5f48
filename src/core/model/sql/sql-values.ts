import { unlessThrown } from '../../support/attempt';
import { isAbsent, isArray, isDate } from '../../support/guards';
import { DAY, MINUTE, SECOND } from '../../support/time';
import type { SqlKind } from './expression';

/** A value of which nothing is known. It may even be null. */
export const OPAQUE = Symbol('opaque');

/** A value that is not null, and of which only the bounds are known. */
export class Uncertain {
  constructor(
    readonly min: number,
    readonly max: number,
  ) {}
}

export const PRESENT = new Uncertain(-Infinity, Infinity);
export const TRUE_OR_FALSE = new Uncertain(0, 1);

/** SQL that a statement has in the place of a value. */
export class SqlText extends Uncertain {
  constructor(readonly sql: string) {
    super(-Infinity, Infinity);
  }
}

export class Interval {
  constructor(readonly milliseconds: number) {}
}

/** It keeps JSON's own null, strings and lists apart from those of SQL. */
export class JsonValue {
  constructor(readonly value: unknown) {}
}

const UNITS: readonly (readonly [RegExp, number])[] = [
  [/^y/, 365.25 * DAY],
  [/^mon/, 30 * DAY],
  [/^w/, 7 * DAY],
  [/^d/, DAY],
  [/^h/, 60 * MINUTE],
  [/^(m|min.*)$/, MINUTE],
  [/^s/, SECOND],
];

export function isKnown(value: unknown): boolean {
  return value !== OPAQUE && !(value instanceof Uncertain);
}

/** A driver's value, or a literal, as SQL computes with it. */
export function sqlValue(value: unknown, kind: SqlKind): unknown {
  if (isAbsent(value)) return null;
  if (!isKnown(value)) return value;
  switch (kind) {
    case 'number':
      return orOpaque(Number(value));
    case 'text':
      return textOf(value);
    case 'boolean':
      return typeof value === 'string' ? /^(t|true|y|yes|on|1)$/i.test(value) : Boolean(value);
    case 'date':
      return dateOf(value);
    case 'interval':
      return value instanceof Interval ? value : intervalOf(textOf(value));
    case 'json':
      return value instanceof JsonValue ? value : jsonOf(value);
    case 'list':
      return isArray(value) ? value : listOf(textOf(value));
    case 'other':
      return value;
  }
}

export function textOf(value: unknown): string {
  if (value instanceof JsonValue) return JSON.stringify(value.value);
  return isDate(value) ? localTime(value) : String(value);
}

/** `2026-01-31 09:30:00.000`, which is how drivers write a Date for a column with no time zone. */
export function localTime(date: Date): string {
  const shifted = new Date(date.getTime() - date.getTimezoneOffset() * MINUTE);
  return shifted.toJSON()?.replace('T', ' ').slice(0, -1) ?? '';
}

/** Text with no time zone is local time. */
function dateOf(value: unknown): unknown {
  if (isDate(value)) return value;
  const text = String(value)
    .replace(/^\d{4}-\d\d-\d\d$/, '$&T00:00')
    .replace(' ', 'T')
    .replace(/(?<=T.*[+-]\d\d)$/, ':00');
  const time = /^\d{4}-/.test(text) ? Date.parse(text) : NaN;
  return Number.isNaN(time) ? OPAQUE : new Date(time);
}

function intervalOf(text: string): unknown {
  let total: number | undefined;
  for (const [, count, unit] of text.toLowerCase().matchAll(/([+-]?[\d.]+)\s*([a-z]+)/g))
    total = (total ?? 0) + Number(count) * (UNITS.find(([name]) => name.test(unit!))?.[1] ?? NaN);
  const [, sign, hours, minutes, seconds = 0] = /(-?)(\d+):(\d\d)(?::([\d.]+))?/.exec(text) ?? [];
  if (hours !== undefined)
    total = (total ?? 0) + (sign ? -SECOND : SECOND) * (3600 * +hours + 60 * +minutes! + +seconds);
  return total === undefined || Number.isNaN(total) ? OPAQUE : new Interval(total);
}

function jsonOf(value: unknown): unknown {
  if (typeof value !== 'string') return new JsonValue(value);
  return unlessThrown(() => new JsonValue(JSON.parse(value))) ?? OPAQUE;
}

/** Reads an array that is written `{a,"b c"}`. */
function listOf(text: string): unknown {
  if (!/^\{[^{}]*\}$/.test(text)) return OPAQUE;
  return [...text.slice(1, -1).matchAll(/"((?:[^"\\]|\\.)*)"|[^,]+/g)].map(([item, quoted]) =>
    quoted === undefined ? (item === 'NULL' ? null : item) : quoted.replace(/\\(.)/g, '$1'),
  );
}

export function orOpaque(number: number): unknown {
  return Number.isNaN(number) ? OPAQUE : number;
}

/** Negative, zero or positive, or NaN where the two cannot be compared. Text is read as the kind of the other. */
export function compareValues(a: unknown, b: unknown): number {
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : Number(a > b);
  const kind = kindOfValue(typeof a === 'string' ? b : a);
  if (kind === 'json' || kind === 'list' || kind === 'other') {
    const [first, second] = [a, b].map((each) => JSON.stringify(sqlValue(each, kind)));
    return first === second ? 0 : 1;
  }
  const [first, second] = [a, b].map((each) =>
    sizeOf(typeof each === 'string' ? sqlValue(each, kind) : each),
  );
  return first! - second!;
}

export function kindOfValue(value: unknown): SqlKind {
  if (typeof value === 'string') return 'text';
  if (typeof value === 'number' || typeof value === 'bigint') return 'number';
  if (typeof value === 'boolean') return 'boolean';
  if (value instanceof Interval) return 'interval';
  if (value instanceof JsonValue) return 'json';
  return isDate(value) ? 'date' : isArray(value) ? 'list' : 'other';
}

/** Times are counted in days, which is what a number means beside a date. */
export function sizeOf(value: unknown): number {
  if (value instanceof Interval) return value.milliseconds / DAY;
  return isDate(value) ? value.getTime() / DAY : typeof value === 'symbol' ? NaN : Number(value);
}
