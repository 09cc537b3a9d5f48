/** The check characters for the capitals and digits that come before them. Undefined if there can be none. */
export type CheckDigits = (body: string) => string | number | undefined;

const VERHOEFF_PERMUTATION = [1, 5, 7, 6, 2, 8, 3, 0, 9, 4];

/** Finishes a draft whose last `count` letters or digits are the check. Punctuation stays where it is. */
export function endingIn(check: CheckDigits, count: number = 1): (draft: string) => string | undefined {
  return (draft) => {
    const body = draft.replace(/[^\dA-Z]/g, '').slice(0, -count);
    const ending = check(body)?.toString().padStart(count, '0');
    // A remainder of 10 has no digit, and most schemes leave such numbers unused.
    if (ending?.length !== count) return undefined;
    let index = 0;
    return draft.replace(/[\dA-Z]/g, (char) => ending[index++ - body.length] ?? char);
  };
}

/** Two checks, of which the second covers the first. */
export function chained(first: CheckDigits, second: CheckDigits = first): CheckDigits {
  return (body) => {
    const head = first(body);
    const tail = head === undefined ? undefined : second(`${body}${head}`);
    return tail === undefined ? undefined : `${head}${tail}`;
  };
}

/** A digit counts as itself, and letters count from A = 10. */
export function weightedSum(body: string, weights: readonly number[]): number {
  return [...body].reduce((sum, char, index) => sum + parseInt(char, 36) * weights[index]!, 0);
}

/** The sum under weights that fall by one to end at 2. */
export function fallingSum(body: string): number {
  return [...body].reduce((sum, char, index) => sum + parseInt(char, 36) * (body.length + 1 - index), 0);
}

/** What brings `sum` up to a multiple of `modulus`. */
export function shortfall(sum: number, modulus: number): number {
  return (modulus - (sum % modulus)) % modulus;
}

export function lettersAsNumbers(text: string): string {
  return text.replace(/[a-z]/gi, (letter) => String(parseInt(letter, 36)));
}

export function luhn(body: string): number {
  const sum = [...body].reverse().reduce((total, char, place) => {
    const value = Number(char) * (place % 2 === 0 ? 2 : 1);
    return total + (value > 9 ? value - 9 : value);
  }, 0);
  return shortfall(sum, 10);
}

export function verhoeff(body: string): number {
  const product = [...body].reverse().reduce((total, char, place) => {
    let digit = Number(char);
    for (let turns = (place + 1) % 8; turns > 0; turns--) digit = VERHOEFF_PERMUTATION[digit]!;
    return composeSymmetries(total, digit);
  }, 0);
  return product < 5 ? shortfall(product, 5) : product;
}

/** The symmetries of a pentagon: 0 to 4 are its rotations, 5 to 9 its reflections. */
function composeSymmetries(first: number, second: number): number {
  const turn = (first < 5 ? first + second : first - second + 10) % 5;
  return first < 5 === second < 5 ? turn : turn + 5;
}

/** ISO 7064 MOD 11,10. */
export function hybridMod11(body: string): number {
  const carry = [...body].reduce((total, char) => (((total + Number(char)) % 10 || 10) * 2) % 11, 10);
  return (11 - carry) % 10;
}
