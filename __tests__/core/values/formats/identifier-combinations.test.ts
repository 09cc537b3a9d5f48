import * as v from 'class-validator';
import { Unique } from '../../../../src';
import { type Decorator, decorator, RANDOM, validValues } from './identifier-support';

const EUROS = { symbol: '€', symbol_after_digits: true, allow_space_after_digits: true };

const COMBINATIONS: Record<string, Decorator[]> = {
  'a German IBAN': [v.IsIBAN(), v.Matches(/^DE/)],
  'a short IBAN': [v.IsIBAN(), v.MaxLength(18)],
  'an IBAN in groups': [v.IsIBAN(), v.Matches(/^NL\d\d( \w{4}){3} \d\d$/)],
  'an IBAN with given check digits': [v.IsIBAN(), v.Matches(/^DE89/)],
  'an IBAN in lower case': [v.IsIBAN(), v.IsLowercase()],
  'a card of 15 digits': [v.IsCreditCard(), v.Length(15, 15)],
  'a card of 13 digits': [v.IsCreditCard(), v.MaxLength(13)],
  'a card that starts with 5': [v.IsCreditCard(), v.Matches(/^5/)],
  'a card that ends in 4242': [v.IsCreditCard(), v.Matches(/4242$/)],
  'a card in groups': [v.IsCreditCard(), v.Matches(/^\d{4}(-\d{4}){3}$/)],
  'a BIC with a branch': [v.IsBIC(), v.Length(11, 11)],
  'a Swiss ISIN': [v.IsISIN(), v.Matches(/^CH/)],
  'a short amount': [v.IsCurrency(), v.MaxLength(3)],
  'a long amount': [v.IsCurrency(), v.MinLength(12)],
  'an amount with a symbol and thousands': [v.IsCurrency(), v.Matches(/^\$\d+,\d{3}/)],
  'a negative amount': [v.IsCurrency(), v.Matches(/-/)],
  'a sign before the digits': [v.IsCurrency({ negative_sign_before_digits: true }), v.Matches(/\$-/)],
  'a sign after the digits': [v.IsCurrency({ negative_sign_after_digits: true }), v.Matches(/-/)],
  'an amount in brackets': [v.IsCurrency({ parens_for_negatives: true }), v.Matches(/^\(/)],
  'a space before the symbol': [v.IsCurrency(EUROS), v.Matches(/ €$/)],
  'an old Bitcoin address': [v.IsBtcAddress(), v.MaxLength(34)],
  'an Ethereum address in capitals': [v.IsEthereumAddress(), v.Matches(/^0x[A-F]{40}$/)],
  'a short barcode': [v.IsEAN(), v.MaxLength(8)],
  'a long barcode': [v.IsEAN(), v.MinLength(14)],
  'an ISBN of 10 characters': [v.IsISBN(), v.Length(10, 10)],
  'an ISBN that ends in X': [v.IsISBN(), v.Matches(/X$/)],
  'an ISBN with hyphens': [v.IsISBN(13), v.Length(17, 17)],
  'an ISBN that is a barcode': [v.IsISBN(), v.IsEAN()],
  'an ISSN with no hyphen': [v.IsISSN(), v.MaxLength(8)],
  'a foreigner in Spain': [v.IsIdentityCard('ES'), v.Matches(/^[XYZ]\d{7}[A-Z]$/)],
  'any identity card of 18 characters': [decorator('IsIdentityCard', ['any']), v.Length(18, 18)],
  'a passport with a letter': [v.IsPassportNumber('US'), v.Matches(/^[A-Z]/)],
  'any postal code of 4 characters': [v.IsPostalCode('any'), v.Length(4, 4)],
  'a ZIP+4': [v.IsPostalCode('US'), v.MinLength(6)],
  'a postcode with no space': [v.IsPostalCode('GB'), v.Matches(/^\w{6,7}$/)],
  'a tax number of digits': [v.IsTaxId(), v.Length(9, 9)],
  'a Brazilian company': [v.IsTaxId('pt-BR'), v.Matches(/^\d{14}$/)],
  'any mobile, British': [v.IsMobilePhone(), v.Matches(/^\+44/)],
  'any mobile, of 10 digits': [v.IsMobilePhone(), v.Matches(/^\d{10}$/)],
  'a mobile in national form': [v.IsMobilePhone('en-GB'), v.Matches(/^07/)],
  'a mobile with no code': [v.IsMobilePhone('en-IN'), v.Length(10, 10)],
  'a mobile with brackets': [v.IsMobilePhone('en-US'), v.Matches(/^\(\d{3}\) \d{3}-\d{4}$/)],
  'a mobile with hyphens': [v.IsMobilePhone('ko-KR'), v.Matches(/^010-\d{4}-\d{4}$/)],
  'any phone, German': [v.IsPhoneNumber(), v.Matches(/^\+49/)],
  'any phone, Kenyan': [v.IsPhoneNumber(), v.Matches(/^\+254/)],
  'any phone, short': [v.IsPhoneNumber(), v.MaxLength(10)],
  'any phone, with spaces': [v.IsPhoneNumber(), v.Matches(/^\+\d+ \d+ \d+$/)],
  'a phone in national form': [v.IsPhoneNumber('GB'), v.Matches(/^07/)],
  'a phone with hyphens': [v.IsPhoneNumber('US'), v.Matches(/^\d{3}-\d{3}-\d{4}$/)],
  'a phone that is a mobile': [v.IsPhoneNumber('FR'), v.IsMobilePhone('fr-FR')],
  'a country in lower case': [v.IsISO31661Alpha2(), v.IsLowercase()],
  'a language and a country': [v.IsLocale(), v.Matches(/^[a-z]{2}-[A-Z]{2}$/)],
  'a locale with an underscore': [v.IsLocale(), v.Matches(/^[a-z]{2}_[A-Z]{2}$/)],
  'a bare language': [v.IsLocale(), v.MaxLength(2)],
  'a long locale': [v.IsLocale(), v.MinLength(20)],
};

test.each(Object.entries(COMBINATIONS))('%s', (_, decorators) => {
  expect(validValues(decorators, 1)).toHaveLength(1);
  expect(new Set(validValues(decorators, 20, RANDOM)).size).toBeGreaterThan(5);
  expect(new Set(validValues([...decorators, Unique()], 20)).size).toBe(20);
});
