import { endingIn, fallingSum, hybridMod11, shortfall, weightedSum } from '../check-digits';
import { peselCheck } from './personal-numbers';

/** What 0 to 9, or A to Z, count as in the first, third and later odd places. */
const ODD_PLACE_VALUES = [
  1, 0, 5, 7, 9, 13, 15, 17, 19, 21, 2, 4, 18, 20, 11, 3, 6, 8, 12, 14, 16, 10, 22, 25, 24, 23,
];

/** Used by Italy and Cyprus. */
export function alternatingLetter(body: string): string {
  const sum = [...body].reduce((total, char, index) => {
    const value = char <= '9' ? Number(char) : parseInt(char, 36) - 10;
    return total + (index % 2 === 0 ? ODD_PLACE_VALUES[value]! : value);
  }, 0);
  return String.fromCharCode(65 + (sum % 26));
}

/** Used by Estonia and Lithuania. */
export function balticCheck(body: string): number {
  const first = weightedSum(body, [1, 2, 3, 4, 5, 6, 7, 8, 9, 1]) % 11;
  return first < 10 ? first : (weightedSum(body, [3, 4, 5, 6, 7, 8, 9, 1, 2, 3]) % 11) % 10;
}

/** A person's number has 9 digits before its two checks, and a company's 12. */
export function brazilianCheck(body: string): number {
  const sum =
    body.length < 12
      ? fallingSum(body)
      : [...body].reverse().reduce((total, char, place) => total + Number(char) * (2 + (place % 8)), 0);
  return shortfall(sum, 11) % 10;
}

/** A company's NIP has 9 digits before its check, and a person's PESEL 10. */
export function polishCheck(body: string): number | undefined {
  if (body.length === 9) return weightedSum(body, [6, 5, 7, 2, 3, 4, 5, 6, 7]) % 11;
  // The validator refuses a PESEL that ends in 0.
  return peselCheck(body) || undefined;
}

/** The check letter is eighth, and also covers a ninth letter if there is one. */
export function finishIrish(draft: string): string {
  const ninth = draft.slice(8);
  const sum = fallingSum(draft.slice(0, 7)) + 9 * 'WABCDEFGHI'.indexOf(ninth);
  return draft.slice(0, 7) + 'WABCDEFGHIJKLMNOPQRSTUV'.charAt(sum % 23) + ninth;
}

/**
 * Just one of the first ten digits must repeat, which few drafts would do by chance. So the draft is read as
 * choices: nine that each take one of the digits left, and one that says which of those to repeat.
 */
export function finishGerman(draft: string): string | undefined {
  const left = [...'0123456789'];
  const distinct = [...draft.slice(0, 9)].map((choice) => left.splice(Number(choice), 1)[0]).join('');
  return endingIn(hybridMod11)(`${distinct}${distinct.charAt(Number(draft[9]))}0`);
}
