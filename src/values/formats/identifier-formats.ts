import type { FormatTable } from './format';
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

export const IDENTIFIER_FORMATS: FormatTable = {
  ...FINANCE_FORMATS,
  ...CATALOGUE_FORMATS,
  ...CODE_FORMATS,
  isPostalCode: localeBuilder(POSTAL_CODES, { takesAny: true }),
  isIdentityCard: localeBuilder(IDENTITY_CARDS, { takesAny: true }),
  isPassportNumber: localeBuilder(PASSPORTS, { noun: 'country code' }),
  isTaxId: ([locale]) => taxId([locale || 'en-US']),
  isMobilePhone: mobilePhone,
  isPhoneNumber: phoneNumber,
};
