import { invalidOption } from '../errors/errors';
import { isPlainObject } from '../support/guards';
import { suggestName } from '../errors/nearest-name';
import { show } from '../errors/show';

/** What an option must be, in words, and the test for it. */
export type OptionCheck = readonly [need: string, test: (value: unknown) => boolean];

export const TEXT: OptionCheck = ['a string', (value: unknown): boolean => typeof value === 'string'];

export function wholeNumber(min: number, max: number): OptionCheck {
  return [
    `a whole number from ${min} to ${max}`,
    (value) => typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max,
  ];
}

/** Refuses unknown options and bad values. An undefined option counts as left out. */
export function checkSqlOptions(
  where: string,
  options: unknown,
  rules: Readonly<Record<string, OptionCheck>>,
): void {
  if (!isPlainObject(options))
    throw invalidOption(`${where} needs an object of options, but got ${show(options)}.`);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(rules, name))
      throw invalidOption(`${where} has no option ${show(name)}.\n${suggestName(name, Object.keys(rules))}.`);
    const [need, test] = rules[name]!;
    if (!test(value)) throw invalidOption(`${where} needs ${name} to be ${need}, but got ${show(value)}.`);
  }
}
