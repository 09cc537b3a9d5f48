import { endingIn, luhn } from '../check-digits';
import type { Scheme } from '../scheme';

export const CREDIT_CARD: Scheme = {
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
};
