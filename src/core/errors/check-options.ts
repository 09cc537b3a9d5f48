import { isPlainObject, isProbability } from '../support/guards';
import { invalidOption } from './errors';
import { suggestName } from './nearest-name';
import { listOf, show } from './show';

/** What an option must be, in words, and the test for it. */
export type OptionCheck = readonly [wanted: string, accepts: (value: unknown) => boolean];
export type OptionChecks = Readonly<Record<string, OptionCheck>>;

/** The errors that an entry point gives for each kind of fault. */
export interface OptionErrors {
  readonly notAnObject: (options: unknown) => Error;
  readonly unknown: (name: string, advice: string) => Error;
  readonly invalid: (name: string, value: unknown, wanted: string) => Error;
}

export const TEXT: OptionCheck = ['a string', (value: unknown): boolean => typeof value === 'string'];
export const FUNCTION: OptionCheck = ['a function', (value: unknown): boolean => typeof value === 'function'];
export const BOOLEAN: OptionCheck = [
  'true or false',
  (value: unknown): boolean => typeof value === 'boolean',
];
export const PROBABILITY: OptionCheck = ['a probability from 0 to 1', isProbability];
export const ANYTHING: OptionCheck = ['a value', (): boolean => true];
/** For an option that the caller goes on to refuse in its own words, so it is never suggested. */
export const REFUSED_LATER: OptionCheck = [...ANYTHING];

export function wholeNumber(min: number, max: number = Infinity): OptionCheck {
  const wanted = `a whole number from ${min}${max < Infinity ? ` to ${max}` : ''}`;
  return [
    wanted,
    (value) => Number.isSafeInteger(value) && (value as number) >= min && (value as number) <= max,
  ];
}

export function oneOf(...values: unknown[]): OptionCheck {
  const shown = values.map((value) => show(value));
  return [listOf(shown, 'or'), (value) => values.includes(value)];
}

/** For the options where null, like undefined, means "not set". */
export function nullOr([wanted, accepts]: OptionCheck): OptionCheck {
  return [wanted, (value) => value === null || accepts(value)];
}

/** The usual wording. `example` shows valid options. */
export function optionErrors(
  example: string,
  error: (message: string) => Error = invalidOption,
): OptionErrors {
  return {
    notAnObject: (options) => error(`The options are ${show(options)}.\nPass an object, such as ${example}.`),
    unknown: (name, advice) => error(`There is no option ${show(name)}.\n${advice}.`),
    invalid: (name, value, wanted) =>
      error(`The option ${name} cannot be ${show(value)}.\nGive it ${wanted}.`),
  };
}

/** For an entry point that has one error for every fault. */
export function oneError(error: () => Error): OptionErrors {
  return { notAnObject: error, unknown: error, invalid: error };
}

/** Refuses unknown options and bad values. An option that is undefined counts as left out. */
export function checkOptions(options: unknown, checks: OptionChecks, errors: OptionErrors): void {
  if (!isPlainObject(options)) throw errors.notAnObject(options);
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(checks, name)) {
      const usable = Object.keys(checks).filter((known) => checks[known] !== REFUSED_LATER);
      throw errors.unknown(name, suggestName(name, usable));
    }
    const [wanted, accepts] = checks[name]!;
    if (value !== undefined && !accepts(value)) throw errors.invalid(name, value, wanted);
  }
}
