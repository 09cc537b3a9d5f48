import { once } from '../../../../support/cache';
import type { FormatTable, StringFormat } from '../../format';
import { endingIn, lettersAsNumbers, luhn } from '../check-digits';
import { anyOf, maskPattern, maskShape } from '../mask';
import { COUNTRIES_ALPHA_2 } from '../places/iso-codes';
import { schemeBuilder } from '../scheme';
import { currencyAmount } from './amount';
import { CREDIT_CARD } from './cards';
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
  creditCard: schemeBuilder(CREDIT_CARD),
  iban: once(iban),
  bic: once(bic),
  isin: schemeBuilder({
    usual: ['(US|GB|DE|FR|JP|XS)#{9}='],
    other: ['@@*{9}='],
    finish: endingIn((body) => luhn(lettersAsNumbers(body))),
  }),
  currencyAmount,
  bitcoinAddress: once(bitcoinAddress),
  ethereumAddress: once(ethereumAddress),
} satisfies FormatTable;
