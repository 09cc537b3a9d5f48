import { ANYTHING, checkOptions, oneError, oneOf, PROBABILITY } from '../errors/check-options';
import { isArray, isObject, isProbability, isValidDate } from '../support/guards';
import { LAST_TIME, MINUTE } from '../support/time';
import { demand, demandBounds, demandLength, listed, type Size, unmet } from './arguments';
import { decimalGrid } from './decimal-grid';
import { anyFloating, doubleBetween, floatToward, GREATEST_FLOAT } from './floating';
import { chooseSeed, isSeed } from './seed';
import { Stream } from './stream';
import { characterBetween, isSurrogate, LAST_CODE_POINT, randomBytes, randomUuid } from './text';

/** Options of {@link Random.string}. */
export interface RandomStringOptions {
  /** The number of characters (code points), or `[min, max]`. The default is `[1, 20]`. */
  readonly length?: Size;
  /** `'ascii'` (the default) is printable ASCII; `'unicode'` is any well-formed text. */
  readonly charset?: 'ascii' | 'unicode';
  /** The chance of null, from 0 (the default) to 1. */
  readonly nullProbability?: number;
}

const WIDEST_OFFSET = 14 * 60;
const FOUR_DIGIT_YEARS = [
  Date.parse('0001-01-01T00:00:00.000Z'),
  Date.parse('9999-12-31T23:59:59.999Z'),
] as const;
const DECIMAL_DIGITS = 15;
const STRING_OPTIONS = { length: ANYTHING, charset: oneOf('ascii', 'unicode'), nullProbability: PROBABILITY };

/**
 * Seeded random values. Bounds are inclusive and draws are unbiased; without bounds a method covers the whole
 * range of its type. A seed gives the same values within one version of this library. Not for secrets.
 *
 * @example
 * const random = new Random(42);
 * random.int32(1, 6);
 */
export class Random {
  /** The seed in use, whether given or chosen. */
  readonly seed: number;
  readonly #stream: Stream;

  /** Without a seed, `ENTITY_GENERATOR_SEED` is used if it is set, and otherwise a fresh one. */
  constructor(seed: number = chooseSeed()) {
    demand(isSeed(seed), 'constructor', 'a whole number as its seed', seed);
    this.seed = seed;
    this.#stream = new Stream().restart(seed);
  }

  /** @internal The stream of one path in one entity. */
  static at(seed: number, serial: number, key: number): Random {
    const random = new Random(seed);
    random.#stream.restart(seed, serial, key);
    return random;
  }

  /** True with the given probability. */
  boolean(probability: number = 0.5): boolean {
    demand(isProbability(probability), 'boolean', 'a probability from 0 to 1', probability);
    return this.#stream.chance(probability);
  }

  /** A whole number from 0 to 255. */
  byte(min: number = 0, max: number = 255): number {
    demandBounds('byte', min, max, [0, 255]);
    return this.#stream.integer(min, max);
  }

  /** A signed 16-bit whole number. */
  int16(min: number = -(2 ** 15), max: number = 2 ** 15 - 1): number {
    demandBounds('int16', min, max, [-(2 ** 15), 2 ** 15 - 1]);
    return this.#stream.integer(min, max);
  }

  /** A signed 32-bit whole number. */
  int32(min: number = -(2 ** 31), max: number = 2 ** 31 - 1): number {
    demandBounds('int32', min, max, [-(2 ** 31), 2 ** 31 - 1]);
    return this.#stream.integer(min, max);
  }

  /** A signed 64-bit bigint. */
  int64(min: bigint = -(2n ** 63n), max: bigint = 2n ** 63n - 1n): bigint {
    demandBounds('int64', min, max, [-(2n ** 63n), 2n ** 63n - 1n]);
    return this.#stream.between(min, max);
  }

  /** A finite number that fits a 32-bit float. Without bounds, every order of magnitude is as likely. */
  float(min?: number, max?: number): number {
    if (min === undefined && max === undefined) return anyFloating(this.#stream, 32);
    const [from, to] = [min ?? -GREATEST_FLOAT, max ?? GREATEST_FLOAT];
    demandBounds('float', from, to, [-GREATEST_FLOAT, GREATEST_FLOAT], false);
    const [low, high] = [floatToward(from, 1), floatToward(to, -1)];
    demand(low <= high, 'float', 'bounds with a 32-bit float between them', min, max);
    return Math.fround(doubleBetween(this.#stream, low, high));
  }

  /** A finite number. Without bounds, every order of magnitude is as likely. */
  double(min?: number, max?: number): number {
    if (min === undefined && max === undefined) return anyFloating(this.#stream, 64);
    const [from, to] = [min ?? -Number.MAX_VALUE, max ?? Number.MAX_VALUE];
    demandBounds('double', from, to, [-Number.MAX_VALUE, Number.MAX_VALUE], false);
    return doubleBetween(this.#stream, from, to);
  }

  /** A number with at most `places` decimal places and 15 digits in all, the most that a number holds exactly. */
  decimal(min?: number, max?: number, places: number = 2): number {
    demand(
      Number.isInteger(places) && places >= 0 && places <= DECIMAL_DIGITS,
      'decimal',
      '0 to 15 places',
      places,
    );
    const greatest = (10 ** DECIMAL_DIGITS - 1) / 10 ** places;
    const [from, to] = [min ?? -greatest, max ?? greatest];
    demandBounds('decimal', from, to, [-greatest, greatest], false);
    const grid = decimalGrid(from, to, places);
    demand(
      grid.first <= grid.last,
      'decimal',
      `bounds with a number of ${places} places between them`,
      min,
      max,
    );
    return grid.at(this.#stream.integer(grid.first, grid.last));
  }

  /** One Unicode character, never half of a surrogate pair: `char('a', 'z')`. */
  char(min: string = '\0', max: string = String.fromCodePoint(LAST_CODE_POINT)): string {
    const [from = -1, to = -1] = [min, max].map((bound) =>
      typeof bound === 'string' && [...bound].length === 1 ? bound.codePointAt(0) : undefined,
    );
    const fits = from >= 0 && from <= to && !isSurrogate(from) && !isSurrogate(to);
    demand(fits, 'char', 'two single characters, the lesser first', min, max);
    return characterBetween(this.#stream, from, to);
  }

  /** A string. */
  string(options?: RandomStringOptions & { readonly nullProbability?: 0 }): string;
  /** A string, or null with the given probability. */
  string(options: RandomStringOptions): string | null;
  string(options: RandomStringOptions = {}): string | null {
    const need = "the options length, charset ('ascii' or 'unicode') and nullProbability (0 to 1)";
    demand(isObject(options), 'string', need, options);
    const { length = [1, 20], charset = 'ascii', nullProbability = 0 } = options as RandomStringOptions;
    checkOptions(
      { ...options, charset, nullProbability },
      STRING_OPTIONS,
      oneError(() => unmet('string', need, options)),
    );
    const size = this.#stream.integer(...demandLength('string', length));
    if (this.#stream.chance(nullProbability)) return null;
    const [from, to] = charset === 'ascii' ? [0x20, 0x7e] : [0, LAST_CODE_POINT];
    return Array.from({ length: size }, () => characterBetween(this.#stream, from, to)).join('');
  }

  /** A date, to the millisecond. */
  date(min: Date = new Date(-LAST_TIME), max: Date = new Date(LAST_TIME)): Date {
    demand(
      isValidDate(min) && isValidDate(max) && min <= max,
      'date',
      'two dates, the earlier first',
      min,
      max,
    );
    return new Date(this.#stream.integer(min.getTime(), max.getTime()));
  }

  /** ISO 8601 text in the years 1 to 9999, with an offset within ±14:00: `2031-05-04T09:12:45.120+05:30`. */
  dateWithOffset(
    min: Date = new Date(FOUR_DIGIT_YEARS[0]),
    max: Date = new Date(FOUR_DIGIT_YEARS[1]),
  ): string {
    const [first, last] = FOUR_DIGIT_YEARS;
    const fits = isValidDate(min) && isValidDate(max) && first <= +min && min <= max && +max <= last;
    demand(fits, 'dateWithOffset', 'two dates in the years 1 to 9999, the earlier first', min, max);
    const time = this.#stream.integer(+min, +max);
    const offset = this.#stream.integer(
      Math.max(-WIDEST_OFFSET, Math.ceil((first - time) / MINUTE)),
      Math.min(WIDEST_OFFSET, Math.floor((last - time) / MINUTE)),
    );
    const zone = new Date(Math.abs(offset) * MINUTE).toISOString().slice(11, 16);
    return new Date(time + offset * MINUTE).toISOString().replace('Z', `${offset < 0 ? '-' : '+'}${zone}`);
  }

  /** A version 4 UUID. */
  uuid(): string {
    return randomUuid(this.#stream);
  }

  /** Bytes: `length` of them, or from `[min, max]`. */
  bytes(length: Size = 16): Uint8Array {
    return randomBytes(this.#stream, this.#stream.integer(...demandLength('bytes', length)));
  }

  /** One of the items that pass `predicate`. Throws if there is none. */
  pick<T>(items: Iterable<T>, predicate?: (item: T) => boolean): T {
    const passing = listed('pick', items, predicate);
    demand(
      passing.length > 0,
      'pick',
      `at least one item${predicate ? ' that passes its predicate' : ''}`,
      items,
    );
    return passing[this.#stream.below(passing.length)] as T;
  }

  /** One of the items that pass `predicate`, or `fallback` (undefined unless given) if there is none. */
  pickOrDefault<T, D = undefined>(items: Iterable<T>, predicate?: (item: T) => boolean, fallback?: D): T | D {
    const passing = listed('pickOrDefault', items, predicate);
    return passing.length > 0 ? this.pick(passing) : (fallback as D);
  }

  /** One item, as likely as its share of the weights: `weighted([['paid', 9], ['refunded', 1]])`. */
  weighted<const T>(choices: Iterable<readonly [item: T, weight: number]>): T {
    const pairs = listed('weighted', choices);
    const weights = pairs.map((pair) =>
      isArray(pair) && typeof pair[1] === 'number' && pair[1] >= 0 ? pair[1] : NaN,
    );
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    demand(
      total > 0 && total < Infinity,
      'weighted',
      '[item, weight] pairs, with no weight below 0 and one above',
      pairs,
    );
    let left = this.#stream.fraction() * total;
    const chosen = weights.findIndex((weight) => (left -= weight) < 0);
    return pairs[chosen >= 0 ? chosen : weights.findLastIndex((weight) => weight > 0)]![0];
  }

  /** A new array of the items in random order. */
  shuffle<T>(items: Iterable<T>): T[] {
    const shuffled = [...listed('shuffle', items)];
    for (let last = shuffled.length - 1; last > 0; last--) {
      const other = this.#stream.below(last + 1);
      [shuffled[last], shuffled[other]] = [shuffled[other] as T, shuffled[last] as T];
    }
    return shuffled;
  }
}
