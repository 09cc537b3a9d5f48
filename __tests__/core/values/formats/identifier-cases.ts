import { readFileSync } from 'node:fs';
import { getCountries, parsePhoneNumberWithError } from 'libphonenumber-js/max';

/** The keys of a table in the installed validator's source, with the aliases that are added to it afterwards. */
function keysOf(module: string, table: string): string[] {
  const source = readFileSync(require.resolve(`validator/lib/${module}`), 'utf8');
  const body = new RegExp(`^var ${table} = \\{$([^]*?)^\\};`, 'm').exec(source)?.[1] ?? '';
  const keys = [
    ...body.matchAll(/^ {2}'?([\w-]+)'?:/gm),
    ...source.matchAll(new RegExp(`^${table}\\['([\\w-]+)'\\] =`, 'gm')),
  ].map(([, key]) => key!);
  if (keys.length === 0) throw new Error(`validator/lib/${module} has no table named ${table}`);
  return keys;
}

const alone = (values: unknown[]): unknown[][] => values.map((value) => [value]);

export const IBAN_COUNTRIES = keysOf('isIBAN', 'ibanRegexThroughCountryCode');
const MOBILE_LOCALES = keysOf('isMobilePhone', 'phones');

/** Current metadata gives every number of Western Sahara to Morocco, so that nothing is valid for it. */
const PHONE_REGIONS = getCountries().filter(
  (region) => region !== 'EH' || parsePhoneNumberWithError('+212528812345').country === 'EH',
);

const CURRENCY_OPTIONS = [
  {},
  { symbol: '€' },
  { require_symbol: true },
  { require_symbol: true, symbol: 'R$' },
  { require_symbol: true, symbol: '*' },
  { require_symbol: true, symbol: '' },
  { require_symbol: true, symbol: 'kr.', allow_space_after_symbol: true },
  { require_symbol: true, symbol: '€', symbol_after_digits: true, allow_space_after_digits: true },
  { allow_negatives: false },
  { parens_for_negatives: true },
  { negative_sign_before_digits: true },
  { negative_sign_after_digits: true },
  { allow_negative_sign_placeholder: true, symbol: 'R' },
  { thousands_separator: '.', decimal_separator: ',' },
  { thousands_separator: ' ', decimal_separator: ',', require_decimal: true },
  { thousands_separator: '' },
  { allow_decimal: false },
  { allow_decimal: false, require_decimal: true },
  { require_decimal: true, digits_after_decimal: [3] },
  { digits_after_decimal: [1, 2, 4] },
  { digits_after_decimal: [0] },
  { digits_after_decimal: [] },
];

/** For each decorator, by its exported name, the argument lists that must give valid values. */
export const IDENTIFIER_CASES: Record<string, unknown[][]> = {
  IsCreditCard: [[]],
  IsIBAN: [
    [],
    ...IBAN_COUNTRIES.map((country) => [{ whitelist: [country] }]),
    [{ whitelist: ['FR', 'NL'] }],
    [{ blacklist: ['GB', 'IE', 'DE'] }],
    [{ whitelist: ['GB', 'NO'], blacklist: ['GB'] }],
  ],
  IsBIC: [[]],
  IsISIN: [[]],
  IsCurrency: [[], ...alone(CURRENCY_OPTIONS)],
  IsISO4217CurrencyCode: [[]],
  IsBtcAddress: [[]],
  IsEthereumAddress: [[]],
  IsEAN: [[]],
  IsISBN: [[], ...alone([10, 13, '10', '13'])],
  IsISSN: [[], ...alone([{ require_hyphen: true }, { case_sensitive: true }])],
  IsISRC: [[]],
  IsIdentityCard: alone(['any', ...keysOf('isIdentityCard', 'validators')]),
  IsPassportNumber: alone(keysOf('isPassportNumber', 'passportRegexByCountryCode')),
  IsPostalCode: alone(['any', ...keysOf('isPostalCode', 'patterns')]),
  IsTaxId: [[], ...alone(keysOf('isTaxID', 'taxIdFormat'))],
  IsMobilePhone: [
    [],
    ...alone(['any', ['de-DE', 'fr-FR'], ['xx-XX', 'en-IN'], ...MOBILE_LOCALES]),
    ...[undefined, ['en-GB', 'ja-JP'], ...MOBILE_LOCALES].map((locale) => [locale, { strictMode: true }]),
  ],
  IsPhoneNumber: [[], ...alone(PHONE_REGIONS)],
  IsISO31661Alpha2: [[]],
  IsISO31661Alpha3: [[]],
  IsISO31661Numeric: [[]],
  IsISO6391: [[]],
  IsLocale: [[]],
};
