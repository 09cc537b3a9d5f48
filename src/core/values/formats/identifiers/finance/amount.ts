import type { FormatOptions } from '../../../../model/constraints/format-name';
import { escapePattern } from '../../../../support/escape-pattern';
import { isArray } from '../../../../support/guards';
import { type StringFormat, unsupported } from '../../format';
import { fromNumber } from '../../naming';
import { shape } from '../../shapes';

const MAX_DECIMALS = 1000;

/** How an amount of money is written. */
interface Notation {
  readonly symbol: string;
  readonly needsSymbol: boolean;
  readonly symbolLast: boolean;
  readonly thousands: string;
  readonly point: string;
  /** The numbers of decimal places allowed; none if decimals are not. */
  readonly places: readonly number[];
  readonly needsDecimals: boolean;
  readonly negative: 'never' | 'first' | 'before digits' | 'after digits' | 'brackets';
  readonly space: 'never' | 'before digits' | 'after digits';
}

export function currencyAmount(argument: FormatOptions): StringFormat {
  const notation = readNotation(argument);
  return typeof notation === 'string' ? unsupported(notation) : amountFormat(notation);
}

/** The notation, or why there is none. */
function readNotation(options: FormatOptions): Notation | string {
  const {
    symbol = '$',
    thousands_separator: thousands = ',',
    decimal_separator: point = '.',
    digits_after_decimal: digits = [2],
    allow_decimal: allowsDecimals = true,
    allow_negatives: allowsNegatives = true,
  } = options;
  if (typeof symbol !== 'string') return 'symbol must be a string';
  if (!isArray(digits)) return 'digits_after_decimal must be an array';
  const needsDecimals = Boolean(options.require_decimal);
  const hasDecimals = needsDecimals || Boolean(allowsDecimals);
  if (hasDecimals && point === '') return 'the validator throws on an empty decimal_separator';
  const places = digits
    .map((count) => (typeof count === 'string' ? Number(count) : count))
    .filter((count): count is number => Number.isInteger(count))
    .filter((count) => hasDecimals && count >= (needsDecimals ? 0 : 1) && count <= MAX_DECIMALS);
  if (needsDecimals && places.length === 0)
    return `require_decimal needs a number from 0 to ${MAX_DECIMALS} in digits_after_decimal`;
  return {
    symbol,
    needsSymbol: Boolean(options.require_symbol),
    symbolLast: Boolean(options.symbol_after_digits),
    thousands: typeof thousands === 'string' ? thousands : ',',
    point: typeof point === 'string' ? point : '.',
    places,
    needsDecimals,
    negative: allowsNegatives ? negativeStyle(options) : 'never',
    space: spaceStyle(options),
  };
}

function negativeStyle(options: FormatOptions): Notation['negative'] {
  if (options.parens_for_negatives) return 'brackets';
  if (options.negative_sign_after_digits) return 'after digits';
  return options.negative_sign_before_digits ? 'before digits' : 'first';
}

function spaceStyle(options: FormatOptions): Notation['space'] {
  if (options.allow_negative_sign_placeholder || options.allow_space_after_symbol) return 'before digits';
  return options.allow_space_after_digits ? 'after digits' : 'never';
}

function amountFormat(notation: Notation): StringFormat {
  const { symbol, needsSymbol, symbolLast, point, places, needsDecimals, negative, space } = notation;
  const attach = (sign: string, amount: string): string => (symbolLast ? amount + sign : sign + amount);
  const written = (number: number): string =>
    attach(needsSymbol ? symbol : '', `${number}${places.length > 0 ? point + '0'.repeat(places[0]!) : ''}`);

  const required = needsSymbol ? escapePattern(symbol) : '';
  const decimals = `(?:${places.map((count) => `${escapePattern(point)}\\d{${count}}`).join('|')})`;
  const anyDecimals = needsDecimals ? decimals : `${decimals}?`;
  const anyWhole = `(?:0|[1-9]\\d*|[1-9]\\d{0,2}(?:${escapePattern(notation.thousands)}\\d{3})+)`;
  const gap = space === (symbolLast ? 'after digits' : 'before digits') && symbol !== '' ? ' ?' : '';
  const anySymbol = `(?:${attach(escapePattern(symbol), gap)})${needsSymbol ? '' : '?'}`;
  const digits = anyWhole + anyDecimals;
  const negatives = {
    never: [],
    first: [`-${attach(anySymbol, digits)}`],
    'before digits': [attach(anySymbol, `-${digits}`)],
    'after digits': [attach(anySymbol, `${digits}-`)],
    brackets: [`\\(${attach(anySymbol, digits)}\\)`],
  }[negative];
  return {
    ...fromNumber(written),
    shapes: [shape(attach(required, `[1-9]\\d{0,3}${decimals}`))],
    fallbacks: [
      attach(required, `(?:0|[1-9]\\d*)${anyDecimals}`),
      attach(anySymbol, digits),
      ...negatives,
      ...(places.length > 0 ? [attach(anySymbol, decimals)] : []),
    ].map((source) => shape(source)),
  };
}
