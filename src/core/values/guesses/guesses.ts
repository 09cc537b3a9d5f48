import { isAbsent, isArray, isDate, isObject, isValidDate } from '../../support/guards';
import { guessDates } from './guess-dates';
import { COMMON_NUMBERS, commonStrings } from './common-values';

/** What may hint at the values a custom validator takes. */
export interface Clues {
  readonly name: string;
  readonly now: number;
  /** The values of the other properties that it reads. */
  readonly siblings: readonly unknown[];
  /** The arguments of the validator's decorator. */
  readonly args: readonly unknown[];
}

const ISO_DATE = /^\d{4}-\d\d-\d\d(?:T[\d:.]+Z)?$/;

/**
 * Values of the same kind as `example` (any kind, if it is undefined) for a validator that has no requirements.
 * `variations` are the property's ordinary values, which are tried after the clues and before blind guesses.
 */
export function* guessesLike(
  example: unknown,
  clues: Clues,
  variations: Iterable<unknown>,
): Generator<unknown, void> {
  const hinted = [...clues.siblings, ...clues.args.flatMap(partsOf)];
  const isAny = isAbsent(example);
  const isDateText = typeof example === 'string' && ISO_DATE.test(example);
  const sameKind = hinted.filter(
    (value) =>
      !isObject(value) &&
      typeof value !== 'function' &&
      value !== undefined &&
      (isAny || typeof value === typeof example),
  );
  const dates = (): Date[] => guessDates(hinted.flatMap(asDate), clues.now);

  yield* clues.siblings.filter((value) => sameKind.includes(value));
  if (isDate(example) || isAny)
    yield* clues.siblings.flatMap((value) => (isValidDate(value) ? [new Date(value.getTime())] : []));
  // Dates come before the ordinary values, which are only seconds apart and would not stay "in the future".
  if (isDate(example)) yield* dates();
  if (isDateText) yield* dates().map((date) => date.toISOString().slice(0, example.length));
  yield* neighbours(sameKind.filter((value) => clues.siblings.includes(value)));
  yield* variations;
  yield* sameKind;
  yield* neighbours(sameKind);

  if (typeof example === 'string' || isAny) {
    yield* commonStrings(clues.name, hinted);
    yield* dates().flatMap((date) => [date.toISOString(), date.toISOString().slice(0, 10)]);
  }
  if (typeof example === 'number' || isAny) yield* COMMON_NUMBERS;
  if (typeof example === 'bigint') yield* COMMON_NUMBERS.filter(Number.isInteger).map(BigInt);
  if (isAny) yield* [true, false, ...dates(), [], {}];
}

function partsOf(arg: unknown): unknown[] {
  if (isArray(arg)) return arg;
  return isObject(arg) && !isDate(arg) ? Object.values(arg).flat() : [arg];
}

function asDate(value: unknown): Date[] {
  const date = typeof value === 'string' && ISO_DATE.test(value) ? new Date(value) : value;
  return isValidDate(date) ? [date] : [];
}

function neighbours(values: readonly unknown[]): unknown[] {
  const numbers = values.filter((value) => typeof value === 'number');
  const combined =
    numbers.length > 1 ? [numbers.reduce((a, b) => a + b), numbers.reduce((a, b) => a * b)] : [];
  return [
    ...numbers.flatMap((number) => [number + 1, number - 1, number * 2, number / 2]),
    ...combined,
    ...values.flatMap((value) => (typeof value === 'bigint' ? [value + 1n, value - 1n] : [])),
  ];
}
