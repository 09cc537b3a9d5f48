import type { FormatOptions } from '../../../model/constraints/format-name';
import { readOptions, type StringFormat, unsupported } from '../format';
import { fromNumber } from '../naming';
import { shape, whole } from '../shapes';

const DEFAULTS: FormatOptions = {
  minLength: 8,
  minLowercase: 1,
  minUppercase: 1,
  minNumbers: 1,
  minSymbols: 1,
};
const MAX_REQUIRED_CHARACTERS = 10_000;
const WORD = 'password';
const USUAL_SYMBOLS = '!#$%&*?@';
/** All of ASCII's punctuation, the space and the pound sign. */
const SYMBOLS = ' -/:-@[-`{-~£';

export function strongPassword(given: FormatOptions): StringFormat {
  const options = readOptions(given, DEFAULTS);
  // With returnScore the validator gives a score for a verdict, and any score above zero passes.
  const least = (option: string): number =>
    options.returnScore ? 0 : Math.max(0, Math.ceil(Number(options[option])) || 0);
  const length = least('minLength');
  const [upper, lower] = [least('minUppercase'), least('minLowercase')];
  const [digits, symbols] = [least('minNumbers'), least('minSymbols')];
  if (Math.max(length, upper, lower, digits, symbols) > MAX_REQUIRED_CHARACTERS)
    return unsupported(`a minimum above ${MAX_REQUIRED_CHARACTERS} is beyond the generator's limit`);

  const password = (number: number): string => {
    const ending = String(number).padStart(digits, '0') + '!'.repeat(symbols || 1);
    const capitals = upper || 1;
    const word = WORD.padEnd(Math.max(capitals + lower, length - (digits || 1) - (symbols || 1)), 'x');
    return word.slice(0, capitals).toUpperCase() + word.slice(capitals) + ending;
  };
  const longEnough = new RegExp(`^.{${length},}$`);
  const run = (characters: string, min: number, spare: number): string =>
    `[${characters}]{${min},${min + spare}}`;
  const usualLower = Math.max(lower, 5, length - (upper || 1) - (digits || 1) - (symbols || 1));
  const ordinary = [
    run('A-Z', upper || 1, 1),
    run('a-z', usualLower, 4),
    run('0-9', digits || 1, 2),
    run(USUAL_SYMBOLS, symbols || 1, 0),
  ];
  const inOrder = `[A-Z]{${upper}}[a-z]{${lower},}\\d{${digits},${digits + 2}}[${USUAL_SYMBOLS}]{${symbols}}`;
  const holding = (characters: string, count: number): RegExp =>
    new RegExp(`^(?:[^${characters}]*[${characters}]){${count}}`);
  const inAnyOrder = [
    holding('A-Z', upper),
    holding('a-z', lower),
    holding('0-9', digits),
    holding(SYMBOLS, symbols),
  ];
  return {
    ...fromNumber(password),
    shapes: [shape(ordinary.join(''))],
    fallbacks: [{ pattern: [whole(inOrder), longEnough] }, { pattern: [...inAnyOrder, longEnough] }],
  };
}
