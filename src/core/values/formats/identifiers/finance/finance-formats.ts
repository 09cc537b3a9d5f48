import type { FormatTable, StringFormat } from '../../format';
import { endingIn, lettersAsNumbers, luhn } from '../check-digits';
import { anyOf, maskPattern, maskShape } from '../mask';
import { COUNTRIES_ALPHA_2 } from '../places/iso-codes';
import { schemeFormat } from '../scheme';
import { currencyAmount } from './amount';
import { bitcoinAddress, ethereumAddress } from './crypto';
import { iban } from './iban';

function bic(): StringFormat {
  const country = anyOf(`${COUNTRIES_ALPHA_2} XK`);
  const anyBic = `@{4}${country}**(***)?`;
  return {
    named: () => 'TESTUS20',
    // A location that ends in 0 marks a code for tests.
    shapes: [maskShape(`@{4}${anyOf(COUNTRIES_ALPHA_2)}[A-Z2-9]0`)],
    fallbacks: [maskShape(anyBic), { pattern: maskPattern(anyBic, 'i') }],
  };
}

export const FINANCE_FORMATS = {
  creditCard: () =>
    schemeFormat({
      // The issuer numbers of the well-known test cards: Visa, Mastercard, American Express, Discover.
      usual: ['411111#{9}=', '555555#{9}=', '378282#{8}=', '601111#{9}='],
      other: [
        '(4###|5[1-5]##|6011|65##|35##|6[27]##|81##)#{11}=',
        '(222[1-9]|22[3-9]#|2[3-6]##|27[01]#|2720)#{11}=',
        '(3[47]##|2131|1800)#{10}=',
        '(30[0-5]|3[68]#)#{10}=',
        '4#{11}=',
        '(4###|6011|65##|81##)#{12,14}=',
        '(4###|5[1-5]##|6011)( ####){2} ###=',
        '(4###|5[1-5]##|6011)(-####){2}-###=',
        '3[47]##( #{6} |-#{6}-)####=',
      ],
      finish: endingIn(luhn),
      example: '4111111111111110',
    }),
  iban,
  bic,
  isin: () =>
    schemeFormat({
      usual: ['(US|GB|DE|FR|JP|XS)#{9}='],
      other: ['@@*{9}='],
      finish: endingIn((body) => luhn(lettersAsNumbers(body))),
    }),
  currencyAmount,
  bitcoinAddress,
  ethereumAddress,
} satisfies FormatTable;
