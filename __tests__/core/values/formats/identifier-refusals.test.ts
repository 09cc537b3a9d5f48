import { EntityGenerator } from '../../../../src';
import { classWith, errorOf } from '../../../support/entities';
import { builderOf } from './built-format';
import { IDENTIFIER_CASES } from './identifier-cases';
import { decorator } from './identifier-support';

describe('arguments that the validator cannot use', () => {
  test.each<[string, unknown[], string]>([
    ['IsPostalCode', [], 'the validator needs a locale'],
    ['IsPostalCode', ['XX'], 'no format is known for the locale'],
    ['IsPostalCode', ['constructor'], 'no format is known for the locale'],
    ['IsIdentityCard', [], 'the validator needs a locale'],
    ['IsIdentityCard', ['XX'], 'no format is known for the locale'],
    ['IsPassportNumber', ['us'], 'no format is known for the country code'],
    ['IsPassportNumber', ['any'], 'no format is known for the country code'],
    ['IsTaxId', ['xx-XX'], 'no format is known for the locale'],
    ['IsMobilePhone', ['xx-XX'], 'no format is known for the locale'],
    ['IsMobilePhone', [[]], 'its list holds no known locale'],
    ['IsPhoneNumber', ['XX'], 'no format is known for the region'],
    ['IsPhoneNumber', ['EH'], 'the validator counts every number of EH as one of MA'],
    ['IsISBN', [11], 'an ISBN has version 10 or 13'],
    ['IsCurrency', [{ decimal_separator: '' }], 'the validator throws on an empty decimal_separator'],
    ['IsCurrency', [{ require_decimal: true, digits_after_decimal: [] }], 'require_decimal needs a number'],
  ])('%s %j is refused', (name, args, clause) => {
    const type = classWith(String, decorator(name, args));
    expect(errorOf(() => EntityGenerator.create(type)).message).toContain(`cannot be met: ${clause}`);
  });

  test('an IBAN whitelist of no known country is refused', () => {
    const type = classWith(String, decorator('IsIBAN', [{ whitelist: ['XX'] }]));
    expect(errorOf(() => EntityGenerator.create(type)).message).toContain('@IsIBAN()');
  });

  test('no builder throws, whatever it is given', () => {
    const odd = [null, 0, NaN, true, '(', '__proto__', Symbol('x'), [null], Object.create(null), () => 1];
    const options = odd.map((value) => ({ symbol: value, digits_after_decimal: [value] }));
    for (const build of Object.keys(IDENTIFIER_CASES).map(builderOf)) {
      for (const argument of [...odd, ...options]) {
        const format = build([argument, argument]);
        expect(format.shapes.length > 0).toBe(format.unsupported === undefined);
      }
    }
  });
});
