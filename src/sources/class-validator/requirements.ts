import type { Constraint } from '../../core/model/constraints/constraint';
import type { FormatName } from '../../core/model/constraints/format-name';
import {
  between,
  type Bound,
  matching,
  type Requirement,
  ofKind,
  WHOLE,
} from '../../core/model/constraints/requirement';
import { unlessThrown } from '../../core/support/attempt';
import { isClass } from '../../core/support/class';
import { enumValues } from '../../core/support/enum-values';
import { escapePattern } from '../../core/support/escape-pattern';
import { isArray, isDate, isObject, isRegExp } from '../../core/support/guards';
import { formatOf } from './format-names';

type Translation = Pick<Constraint, 'requires' | 'exact'>;

const roughly = (...requires: Requirement[]): Translation => ({ requires, exact: false });
const exactly = (...requires: Requirement[]): Translation => ({ requires, exact: true });
/** Arguments of the wrong type are passed over here, while the validator makes something else of them. */
const exactIf = (exact: boolean, ...requires: Requirement[]): Translation => ({ requires, exact });

const [TEXT, NUMBER, DATE, ARRAY] = [ofKind('string'), ofKind('number'), ofKind('date'), ofKind('array')];
const NOT_ZERO: Bound = { value: 0, exclusive: true };

const list = (value: unknown): unknown[] => (isArray(value) ? value : []);
const isNumber = (value: unknown): value is number => typeof value === 'number' && !Number.isNaN(value);
const numberOr = (value: unknown, otherwise: number): number => (isNumber(value) ? value : otherwise);

function bounded(
  type: Requirement,
  kind: 'length' | 'size' | 'range',
  min: unknown,
  max: unknown,
): Translation {
  const [low, high] = [numberOr(min, -Infinity), numberOr(max, Infinity)];
  return exactIf(
    isNumber(min) && isNumber(max),
    type,
    kind === 'range' ? between(low, high) : { kind, min: low, max: high },
  );
}

function containing(part: unknown, negated: boolean): Translation {
  return roughly(TEXT, { kind: 'pattern', regex: new RegExp(escapePattern(String(part))), negated });
}

function dateLimit(end: 'min' | 'max', value: unknown): Translation | undefined {
  return isDate(value) || typeof value === 'function'
    ? roughly(DATE, { kind: 'range', [end]: { value } })
    : undefined;
}

/** Degrees, as a number or as text. */
function coordinate(format: FormatName, limit: number): Translation {
  return roughly(
    ofKind('number', 'string'),
    between(-limit, limit),
    { kind: 'decimalPlaces', max: 6 },
    { kind: 'format', format },
  );
}

const TRANSLATIONS: Readonly<Record<string, (...args: unknown[]) => Translation | undefined>> = {
  isDefined: () => exactly({ kind: 'present' }),
  isNotEmpty: () => exactly({ kind: 'present' }, { kind: 'length', min: 1 }),
  isEmpty: () => roughly({ kind: 'oneOf', values: [undefined, null, ''] }),
  equals: (value) => roughly({ kind: 'oneOf', values: [value] }),
  notEquals: () => roughly({ kind: 'filter' }),
  isIn: (values) => exactly({ kind: 'oneOf', values: list(values) }),
  isNotIn: () => roughly({ kind: 'filter' }),
  isEnum: (names) => exactly({ kind: 'oneOf', values: enumValues(names as object), names: names as object }),
  isBoolean: () => exactly(ofKind('boolean')),

  isString: () => exactly(TEXT),
  isLength: (min = 0, max = Infinity) => bounded(TEXT, 'length', min, max),
  minLength: (min = 0) => bounded(TEXT, 'length', min, Infinity),
  maxLength: (max = Infinity) => bounded(TEXT, 'length', 0, max),
  // Plain text has a byte for each character.
  isByteLength: (min, max) => roughly(...bounded(TEXT, 'length', min, max).requires),
  matches: (pattern, flags) =>
    isRegExp(pattern)
      ? exactIf(!pattern.global && !pattern.sticky, TEXT, matching(pattern))
      : roughly(TEXT, matching(new RegExp(String(pattern), flags as string | undefined))),
  contains: (part) => containing(part, false),
  notContains: (part) => containing(part, true),

  isNumber: (options = {}) => {
    const max = isObject(options) ? options.maxDecimalPlaces : undefined;
    return isNumber(max)
      ? roughly(NUMBER, { kind: 'fractional' }, { kind: 'decimalPlaces', max: Math.floor(max) })
      : exactIf(isObject(options) && max === undefined, NUMBER, { kind: 'fractional' });
  },
  isInt: () => exactly(NUMBER, WHOLE),
  min: (min) => bounded(NUMBER, 'range', min, Infinity),
  max: (max) => bounded(NUMBER, 'range', -Infinity, max),
  isPositive: () => exactly(NUMBER, { kind: 'range', min: NOT_ZERO }),
  isNegative: () => exactly(NUMBER, { kind: 'range', max: NOT_ZERO }),
  // The validator drops the divisor's fraction.
  isDivisibleBy: (divisor) =>
    roughly(NUMBER, { kind: 'multipleOf', step: Math.abs(Math.trunc(Number(divisor))) || 1 }),
  isLatitude: () => coordinate('latitude', 90),
  isLongitude: () => coordinate('longitude', 180),

  isDate: () => exactly(DATE),
  minDate: (bound) => dateLimit('min', bound),
  maxDate: (bound) => dateLimit('max', bound),

  isArray: () => exactly(ARRAY),
  arrayNotEmpty: () => bounded(ARRAY, 'size', 1, Infinity),
  arrayMinSize: (min) => bounded(ARRAY, 'size', min, Infinity),
  arrayMaxSize: (max) => bounded(ARRAY, 'size', 0, max),
  arrayUnique: () => roughly(ARRAY, { kind: 'distinct' }),
  arrayContains: (values) => roughly(ARRAY, { kind: 'contains', values: list(values) }),
  arrayNotContains: (values) => roughly(ARRAY, { kind: 'excludes', values: list(values) }),

  isObject: () => exactly(ofKind('object', 'date')),
  isNotEmptyObject: () => roughly(ofKind('object'), { kind: 'size', min: 1 }),
  isInstance: (type) => roughly(isClass(type) ? { kind: 'instanceOf', class: type } : { kind: 'filter' }),
};

/** What the built-in validator of this name asks. Undefined if there is none, or it cannot take these arguments. */
export function translateBuiltIn(name: string, args: readonly unknown[]): Translation | undefined {
  const format = formatOf(name, args);
  return Object.hasOwn(TRANSLATIONS, name)
    ? unlessThrown(() => TRANSLATIONS[name]!(...args))
    : format && exactly(TEXT, format);
}
