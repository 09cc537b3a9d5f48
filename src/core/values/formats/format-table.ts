import type { FormatTable } from './format';
import { COLOR_FORMATS } from './general/colors';
import { COORDINATE_FORMATS } from './general/coordinates';
import { DATE_FORMATS } from './general/dates';
import { domain } from './general/domains';
import { email } from './general/email';
import { ENCODING_FORMATS } from './general/encodings';
import { ID_FORMATS } from './general/ids';
import { LETTER_FORMATS } from './general/letters';
import { NETWORK_FORMATS } from './general/network';
import { NUMERAL_FORMATS } from './general/numerals';
import { strongPassword } from './general/password';
import { PAYLOAD_FORMATS } from './general/payloads';
import { SOFTWARE_FORMATS } from './general/software';
import { TIME_FORMATS } from './general/times';
import { url } from './general/url';
import { CATALOGUE_FORMATS } from './identifiers/catalogue';
import { FINANCE_FORMATS } from './identifiers/finance/finance-formats';
import { IDENTITY_CARDS } from './identifiers/people/identity-cards';
import { PASSPORTS } from './identifiers/people/passports';
import { TAX_IDS } from './identifiers/people/tax-ids';
import { mobilePhone } from './identifiers/phones/mobile-phone';
import { phoneNumber } from './identifiers/phones/phone-number';
import { CODE_FORMATS } from './identifiers/places/code-formats';
import { POSTAL_CODES } from './identifiers/places/postal-codes';
import { localeBuilder } from './identifiers/scheme';

const taxId = localeBuilder(TAX_IDS);

export const FORMATS: Required<FormatTable> = {
  ...COLOR_FORMATS,
  ...COORDINATE_FORMATS,
  ...DATE_FORMATS,
  ...ENCODING_FORMATS,
  ...ID_FORMATS,
  ...LETTER_FORMATS,
  ...NETWORK_FORMATS,
  ...NUMERAL_FORMATS,
  ...PAYLOAD_FORMATS,
  ...SOFTWARE_FORMATS,
  ...TIME_FORMATS,
  ...FINANCE_FORMATS,
  ...CATALOGUE_FORMATS,
  ...CODE_FORMATS,
  domain,
  email,
  strongPassword,
  url,
  postalCode: localeBuilder(POSTAL_CODES, { takesAny: true }),
  identityCard: localeBuilder(IDENTITY_CARDS, { takesAny: true }),
  passportNumber: localeBuilder(PASSPORTS, { noun: 'country code' }),
  taxId: ({ locale }) => taxId({ locale: locale || 'en-US' }),
  mobilePhone,
  phoneNumber,
};
