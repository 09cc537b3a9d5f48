import { IsIBAN } from 'class-validator';
import { Unique } from '../../../../src';
import { IBAN_COUNTRIES } from './identifier-cases';
import { decorator, RANDOM, validValues } from './identifier-support';

describe('@Unique()', () => {
  test.each<[string, unknown[]]>([
    ['IsCreditCard', []],
    ['IsIBAN', []],
    ['IsBIC', []],
    ['IsISIN', []],
    ['IsCurrency', []],
    ['IsBtcAddress', []],
    ['IsEthereumAddress', []],
    ['IsEAN', []],
    ['IsISBN', [10]],
    ['IsISSN', []],
    ['IsISRC', []],
    ['IsIdentityCard', ['NO']],
    ['IsPassportNumber', ['US']],
    ['IsPostalCode', ['any']],
    ['IsTaxId', ['de-DE']],
    ['IsMobilePhone', []],
    ['IsMobilePhone', ['en-GB']],
    ['IsPhoneNumber', []],
    ['IsPhoneNumber', ['CA']],
    ['IsLocale', []],
  ])('gets thousands of values from %s %j', (name, args) => {
    expect(new Set(validValues([decorator(name, args), Unique()], 2000)).size).toBe(2000);
  });

  test.each([
    ['IsISO31661Alpha2', 249, /^[A-Z]{2}$/],
    ['IsISO31661Alpha3', 249, /^[A-Z]{3}$/],
    ['IsISO31661Numeric', 249, /^\d{3}$/],
    ['IsISO4217CurrencyCode', 179, /^[A-Z]{3}$/],
    ['IsISO6391', 184, /^[a-z]{2}$/],
  ])('gets the whole list from %s', (name, count, form) => {
    const values = validValues([decorator(name, []), Unique()], count);
    expect(new Set(values.filter((value) => form.test(value))).size).toBe(count);
  });
});

test('random IBANs come from every country', () => {
  const countries = validValues([IsIBAN()], 1000, RANDOM).map((value) => value.slice(0, 2));
  expect([...new Set(countries)].sort()).toEqual([...IBAN_COUNTRIES].sort());
});
