import { isArray, isObject, isRegExp } from '../../support/guards';

type Check = (value: unknown) => boolean;

/** Part of the built-in validator's default message, by which it is told from a namesake; and a maker of its check. */
type Entry = readonly [says: string, make: (args: readonly unknown[]) => Check | undefined];

/** Without these, a string's length is its number of code units. */
const UNCOUNTED = /[\uD800-\uFE0F]/;
const PLAIN_EMAIL = /^[a-z\d]+(?:[._][a-z\d]+)*@(?:[a-z\d]+\.)+[a-z]{2,}$/;
const UUID_4 = /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/;

const isPlain = (options: unknown): boolean =>
  options === undefined || (isObject(options) && Object.keys(options).length === 0);

function lengthBetween(min: unknown = 0, max: unknown = Infinity): Check | undefined {
  if (typeof min !== 'number' || typeof max !== 'number') return undefined;
  return (value) =>
    typeof value === 'string' &&
    value.length <= max &&
    value.length >= min &&
    (min <= 0 || !UNCOUNTED.test(value));
}

function numberBetween(min: unknown, max: unknown): Check | undefined {
  return typeof min === 'number' && typeof max === 'number'
    ? (value) => typeof value === 'number' && value >= min && value <= max
    : undefined;
}

function sizeBetween(min: unknown, max: unknown): Check | undefined {
  return typeof min === 'number' && typeof max === 'number'
    ? (value) => isArray(value) && value.length >= min && value.length <= max
    : undefined;
}

function among(values: unknown): Check | undefined {
  return isArray(values) ? (value) => values.indexOf(value) >= 0 : undefined;
}

const QUICK_CHECKS: Readonly<Record<string, Entry>> = {
  isDefined: ['should not be null or undefined', () => (value) => value !== undefined && value !== null],
  isNotEmpty: ['should not be empty', () => (value) => value !== undefined && value !== null && value !== ''],
  isString: ['must be a string', () => (value) => typeof value === 'string'],
  isBoolean: ['must be a boolean value', () => (value) => typeof value === 'boolean'],
  isInt: ['must be an integer number', () => Number.isInteger],
  isNumber: [
    'must be a number conforming to',
    ([options]) => (isPlain(options) ? Number.isFinite : undefined),
  ],
  isDate: [
    'must be a Date instance',
    () => (value) => value instanceof Date && !Number.isNaN(value.getTime()),
  ],
  isArray: ['must be an array', () => isArray],
  isObject: ['must be an object', () => (value) => isObject(value) && !isArray(value)],
  isIn: ['must be one of the following values', ([values]) => among(values)],
  isEnum: [
    'must be one of the following values',
    ([members]) => among(isObject(members) && Object.values(members)),
  ],
  min: ['must not be less than $constraint1', ([min]) => numberBetween(min, Infinity)],
  max: ['must not be greater than $constraint1', ([max]) => numberBetween(-Infinity, max)],
  isPositive: ['must be a positive number', () => numberBetween(Number.MIN_VALUE, Infinity)],
  minLength: ['must be longer than or equal to $constraint1 characters', ([min]) => lengthBetween(min)],
  maxLength: ['must be shorter than or equal to $constraint1 characters', ([max]) => lengthBetween(0, max)],
  isLength: [' than or equal to $constraint', ([min, max]) => lengthBetween(min, max)],
  arrayNotEmpty: ['should not be empty', () => sizeBetween(1, Infinity)],
  arrayMinSize: ['must contain at least $constraint1 elements', ([min]) => sizeBetween(min, Infinity)],
  arrayMaxSize: ['must contain no more than $constraint1 elements', ([max]) => sizeBetween(0, max)],
  matches: [
    'must match $constraint1 regular expression',
    ([pattern]) =>
      isRegExp(pattern) && !pattern.global && !pattern.sticky
        ? (value) => typeof value === 'string' && pattern.test(value)
        : undefined,
  ],
  isEmail: [
    'must be an email',
    ([options]) =>
      isPlain(options)
        ? (value) => typeof value === 'string' && value.length <= 60 && PLAIN_EMAIL.test(value)
        : undefined,
  ],
  isUuid: [
    'must be a UUID',
    ([version = 'all']) =>
      version === 'all' || version === '4' || version === 4
        ? (value) => typeof value === 'string' && UUID_4.test(value)
        : undefined,
  ],
};

/** A cheap test that says yes only where the built-in validator would. Any no is put to that validator. */
export function quickCheck(
  name: string,
  args: readonly unknown[],
  defaultMessage: () => unknown,
): Check | undefined {
  if (!Object.hasOwn(QUICK_CHECKS, name)) return undefined;
  const [says, make] = QUICK_CHECKS[name]!;
  try {
    const message = String(defaultMessage());
    return /^(each value in )?\$property /.test(message) && message.includes(says) ? make(args) : undefined;
  } catch {
    return undefined;
  }
}
