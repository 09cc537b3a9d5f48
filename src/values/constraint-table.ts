import { isArray, isDate, isObject, isRegExp } from '../support/guards';
import { enumValues } from '../model/classes/runtime-type';
import type { Constraint } from '../model/rules';
import type { DateBound, Needs, ValueKind } from './needs';
import { escapePattern } from '../support/escape-pattern';

/** What one constraint means for generation. The real validator still has the last word on every value. */
export interface ConstraintEntry {
  /** The kinds of value it can accept, the most usual first. */
  readonly kinds?: readonly ValueKind[];
  readonly narrow?: (needs: Needs, args: readonly unknown[], by: Constraint) => unknown;
}

type Table = Readonly<Record<string, ConstraintEntry>>;
type Narrow = NonNullable<ConstraintEntry['narrow']>;

const text = (narrow?: Narrow): ConstraintEntry => ({ kinds: ['string'], narrow });
const number = (narrow?: Narrow): ConstraintEntry => ({ kinds: ['number'], narrow });
const date = (narrow?: Narrow): ConstraintEntry => ({ kinds: ['date'], narrow });
const array = (narrow?: Narrow): ConstraintEntry => ({ kinds: ['array'], narrow });
const list = (value: unknown): unknown[] => (isArray(value) ? value : []);

const lengthBetween = text((needs, [min, max], by) => needs.length.atLeast(min, by).atMost(max, by));
const matching = text((needs, [pattern, flags], by) =>
  needs.patterns.push({ value: stateless(pattern, flags), by }),
);

/** Degrees, as a number or as text. */
function coordinate(limit: number): ConstraintEntry {
  return {
    kinds: ['number', 'string'],
    narrow: (needs, _, by) => {
      needs.range.atLeast(-limit, by).atMost(limit, by);
      needs.mostDecimalPlaces = Math.min(needs.mostDecimalPlaces, 6);
    },
  };
}

/** Our own decorators. They have a table to themselves, since a user's validator may be called `range` too. */
export const OWN_CONSTRAINTS: Table = {
  required: {},
  stringLength: lengthBetween,
  regex: matching,
  range: {
    narrow: (needs, [min, max], by) => {
      if (isDate(min)) {
        needs.restrictKinds(['date'], by);
        needs.earliest.push(min);
        needs.latest.push(max as Date);
      } else {
        needs.restrictKinds(typeof min === 'bigint' ? ['bigint', 'number'] : ['number', 'bigint'], by);
        needs.range.atLeast(min, by).atMost(max, by);
      }
    },
  },
};

/** class-validator's decorators, by the name they report. String formats are in `formats/`. */
export const VALIDATOR_CONSTRAINTS: Table = {
  isDefined: {},
  isNotEmpty: { narrow: (needs, _, by) => needs.length.atLeast(1, by) },
  isEmpty: { narrow: (needs) => needs.restrictTo([undefined, null, '']) },
  equals: { narrow: (needs, [value]) => needs.restrictTo([value]) },
  notEquals: {},
  isIn: { narrow: (needs, [values]) => needs.restrictTo(list(values)) },
  isNotIn: {},
  isEnum: { narrow: (needs, [members]) => needs.restrictTo(enumValues(members as object)) },

  isBoolean: { kinds: ['boolean'] },

  isString: text(),
  isLength: lengthBetween,
  minLength: lengthBetween,
  maxLength: text((needs, [max], by) => needs.length.atMost(max, by)),
  // Plain text has a byte for each character.
  isByteLength: lengthBetween,
  matches: matching,
  contains: text((needs, [part], by) => needs.patterns.push({ value: literal(part), by })),
  notContains: text((needs, [part], by) => needs.forbiddenPatterns.push({ value: literal(part), by })),

  isNumber: number((needs, [options]) => {
    const places = isObject(options) ? options.maxDecimalPlaces : undefined;
    needs.fractional = true;
    if (typeof places === 'number')
      needs.mostDecimalPlaces = Math.min(needs.mostDecimalPlaces, Math.floor(places));
  }),
  isInt: number((needs) => (needs.mostDecimalPlaces = 0)),
  min: number((needs, [min], by) => needs.range.atLeast(min, by)),
  max: number((needs, [max], by) => needs.range.atMost(max, by)),
  isPositive: number((needs, _, by) => needs.range.atLeast(Number.MIN_VALUE, by)),
  isNegative: number((needs, _, by) => needs.range.atMost(-Number.MIN_VALUE, by)),
  isDivisibleBy: number((needs, [divisor]) => {
    // The validator drops the divisor's fraction.
    needs.multipleOf = leastCommonMultiple(needs.multipleOf, Math.abs(Math.trunc(Number(divisor))) || 1);
    needs.mostDecimalPlaces = 0;
  }),
  isLatitude: coordinate(90),
  isLongitude: coordinate(180),

  isDate: date(),
  minDate: date((needs, [bound]) => needs.earliest.push(dateBound(bound))),
  maxDate: date((needs, [bound]) => needs.latest.push(dateBound(bound))),

  isArray: array(),
  arrayNotEmpty: array((needs, _, by) => needs.size.atLeast(1, by)),
  arrayMinSize: array((needs, [min], by) => needs.size.atLeast(min, by)),
  arrayMaxSize: array((needs, [max], by) => needs.size.atMost(max, by)),
  arrayUnique: array((needs, _, by) => (needs.distinctBy = by)),
  arrayContains: array((needs, [values], by) => {
    needs.mustContain.push(...new Set(list(values).filter((value) => !needs.mustContain.includes(value))));
    needs.size.atLeast(needs.mustContain.length, by);
  }),
  arrayNotContains: array((needs, [values]) => needs.mustNotContain.push(...list(values))),

  isObject: { kinds: ['object', 'date'] },
  isNotEmptyObject: { kinds: ['object'], narrow: (needs) => (needs.notEmptyObject = true) },
  isInstance: { narrow: (needs, [type]) => (needs.instanceOf = type) },
};

/** The same test without flags that keep state. A sticky pattern's first test is anchored at the start. */
function stateless(pattern: unknown, flags: unknown): RegExp {
  const given = isRegExp(pattern) ? pattern : new RegExp(String(pattern), flags as string | undefined);
  return new RegExp(
    given.sticky ? `(?<![\\s\\S])(?:${given.source})` : given.source,
    given.flags.replace(/[gy]/g, ''),
  );
}

function literal(part: unknown): RegExp {
  return new RegExp(escapePattern(String(part)));
}

function dateBound(bound: unknown): DateBound {
  if (isDate(bound) || typeof bound === 'function') return bound as DateBound;
  throw new TypeError('Not a date');
}

function leastCommonMultiple(a: number, b: number): number {
  let [divisor, rest] = [a, b];
  while (rest > 0) [divisor, rest] = [rest, divisor % rest];
  return (a / divisor) * b;
}
