import { IDENTIFIER_CASES } from './identifier-cases';
import { decorator, validValues } from './identifier-support';

const named = (name: string, args: unknown[]): string => validValues([decorator(name, args)], 1)[0]!;

// Named values are a contract: users' tests hold them. A failure here is never mended by updating the value.
test.each<[string, unknown[], string]>([
  ['IsCreditCard', [], '4111111111111111'],
  ['IsIBAN', [], 'GB82WEST12345698765432'],
  ['IsIBAN', [{ whitelist: ['DE'] }], 'DE63111111111111111111'],
  ['IsBIC', [], 'TESTUS20'],
  ['IsISIN', [], 'US1234567899'],
  ['IsCurrency', [], '1.00'],
  ['IsCurrency', [{ require_symbol: true }], '$1.00'],
  ['IsCurrency', [{ allow_decimal: false }], '1'],
  ['IsISO4217CurrencyCode', [], 'USD'],
  ['IsBtcAddress', [], 'bc1qqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqq9e75rs'],
  ['IsEthereumAddress', [], '0x0000000000000000000000000000000000000001'],
  ['IsEAN', [], '2000000000008'],
  ['IsISBN', [], '9781234567897'],
  ['IsISBN', [10], '123456789X'],
  ['IsISSN', [], '1234-5679'],
  ['IsISRC', [], 'USABC1234567'],
  ['IsMobilePhone', [], '+12025550100'],
  ['IsPhoneNumber', [], '+12025550100'],
  ['IsISO31661Alpha2', [], 'US'],
  ['IsISO31661Alpha3', [], 'USA'],
  ['IsISO31661Numeric', [], '840'],
  ['IsISO6391', [], 'en'],
  ['IsLocale', [], 'en-US'],
])('%s %j is %s', (name, args, value) => {
  expect(named(name, args)).toBe(value);
});

function byLocale(name: string, locales: string[]): string {
  return locales
    .map((locale) => `${locale} ${named(name, [locale])}`)
    .sort()
    .join('\n');
}

test.each(['IsIdentityCard', 'IsPassportNumber', 'IsPostalCode', 'IsTaxId', 'IsMobilePhone'])(
  '%s in every locale',
  (name) => {
    const locales = IDENTIFIER_CASES[name]!.map(([locale]) => locale).filter(
      (each) => typeof each === 'string',
    );
    expect(byLocale(name, [...new Set(locales)])).toMatchSnapshot();
  },
);

test('IsPhoneNumber in the common regions', () => {
  const regions =
    'AR AT AU BE BR CA CH CN DE DK ES FI FR GB ID IE IL IN IT JP KR MX NG NL NO NZ PL PT RU SE SG TR UA US VN ZA';
  expect(byLocale('IsPhoneNumber', regions.split(' '))).toMatchSnapshot();
});
