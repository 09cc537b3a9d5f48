import { invalidArgument } from '../errors/errors';
import { isCount } from '../support/guards';
import { show } from '../errors/show';

/** A length, or the least and greatest length. */
export type Size = number | readonly [min: number, max: number];

const MAX_VALUE_LENGTH = 10_000_000;

export function isSize(value: unknown): value is Size {
  if (!Array.isArray(value)) return isCount(value);
  return value.length === 2 && isCount(value[0]) && isCount(value[1]) && value[0] <= value[1];
}

export function sizeRange(size: Size): readonly [min: number, max: number] {
  return typeof size === 'number' ? [size, size] : size;
}

export function demand(holds: boolean, method: string, need: string, ...given: unknown[]): asserts holds {
  if (!holds) throw unmet(method, need, ...given);
}

export function unmet(method: string, need: string, ...given: unknown[]): Error {
  const got = given.map((each) => show(each)).join(' and ');
  return invalidArgument(`Random.${method} needs ${need}, but got ${got}.`);
}

/** Checks a pair of bounds against the range of their type. */
export function demandBounds<T extends number | bigint>(
  method: string,
  min: T,
  max: T,
  range: readonly [T, T],
  whole: boolean = true,
): void {
  const [least, greatest] = range;
  const fits = (bound: T): boolean =>
    typeof bound === typeof least &&
    bound >= least &&
    bound <= greatest &&
    (!whole || Number.isInteger(Number(bound)));
  if (fits(min) && fits(max) && min <= max) return;
  const kind = typeof least === 'bigint' ? 'bigints' : whole ? 'whole numbers' : 'numbers';
  demand(false, method, `${kind} from ${show(least)} to ${show(greatest)}, the lesser first`, min, max);
}

export function demandLength(method: string, length: Size): readonly [min: number, max: number] {
  const fits = isSize(length) && sizeRange(length)[1] <= MAX_VALUE_LENGTH;
  demand(fits, method, 'a length, or [min, max], from 0 to 10,000,000', length);
  return sizeRange(length);
}

/** Checks a list and its predicate, and gives the items that pass. */
export function listed<T>(
  method: string,
  items: Iterable<T>,
  predicate?: (item: T) => boolean,
): readonly T[] {
  demand(typeof items?.[Symbol.iterator] === 'function', method, 'an array or other iterable', items);
  demand(
    predicate === undefined || typeof predicate === 'function',
    method,
    'a function as its predicate',
    predicate,
  );
  const all = Array.isArray(items) ? (items as T[]) : [...items];
  return predicate ? all.filter((item) => predicate(item)) : all;
}
