import type { StringFormat } from '../../format';
import { lettersAsNumbers } from '../check-digits';
import { anyOf, type Mask, maskPattern, maskPositions, maskShape } from '../mask';
import { IBAN_LAYOUTS } from './iban-layouts';

/** The standard's own example, at a bank that does not exist. */
const EXAMPLE = 'GB82WEST12345698765432';

function withCheckDigits(draft: string): string {
  const [country, account] = [draft.slice(0, 2), draft.slice(4)];
  const remainder = BigInt(lettersAsNumbers(`${account.replaceAll(' ', '')}${country}00`)) % 97n;
  return country + String(98n - remainder).padStart(2, '0') + account;
}

/** Keeps check digits that the user's pattern may have chosen, and changes the last two digits to suit them. */
function withSuitableAccount(draft: string): string {
  for (let ending = 0; ending < 100; ending++) {
    const candidate = draft.replace(/\d( ?)\d(?=\D*$)/, `${Math.floor(ending / 10)}$1${ending % 10}`);
    if (withCheckDigits(candidate) === candidate) return candidate;
  }
  return withCheckDigits(draft);
}

function inFours(layout: Mask): Mask {
  return maskPositions(layout)
    .map((position, index) => (index % 4 === 0 ? ` ${position}` : position))
    .join('');
}

/**
 * A validator may keep its whitelist or blacklist to itself. So each country has a shape of its own, and the
 * validator turns down those that it does not want.
 */
export function iban(): StringFormat {
  const countries = Object.entries(IBAN_LAYOUTS).flatMap(([layout, codes]) =>
    codes.split(' ').map((code) => ({ code, layout })),
  );
  return {
    named: () => EXAMPLE,
    shapes: countries.map(({ code, layout }) =>
      maskShape(`${code}==${layout.replaceAll('*', '#')}`, withCheckDigits),
    ),
    fallbacks: [
      ...countries.map(({ code, layout }) => ({
        pattern: maskPattern(`${code}==(${layout}|${inFours(layout)})`, 'i'),
        finish: withCheckDigits,
      })),
      ...Object.entries(IBAN_LAYOUTS).map(([layout, codes]) =>
        maskShape(`${anyOf(codes)}##(${layout}|${inFours(layout)})`, withSuitableAccount),
      ),
    ],
  };
}
