import type { FormatName } from '../../model/constraints/format-name';
import type { FormatMeaning } from '../../model/constraints/meaning';
import { isObject } from '../../support/guards';

/** The format behind each validator's name, and the option that its first argument stands for, if it is no object. */
const FORMAT_NAMES: Readonly<Record<string, readonly [format: FormatName, firstArgument?: string]>> = {
  isAlpha: ['alpha', 'locale'],
  isAlphanumeric: ['alphanumeric', 'locale'],
  isAscii: ['ascii'],
  isBase32: ['base32'],
  isBase58: ['base58'],
  isBase64: ['base64'],
  isBIC: ['bic'],
  isBooleanString: ['booleanText'],
  isBtcAddress: ['bitcoinAddress'],
  isCreditCard: ['creditCard'],
  isCurrency: ['currencyAmount'],
  isDataURI: ['dataUri'],
  isDateString: ['iso8601'],
  isDecimal: ['decimal'],
  isEAN: ['ean'],
  isEmail: ['email'],
  isEthereumAddress: ['ethereumAddress'],
  IsFirebasePushId: ['firebasePushId'],
  isFqdn: ['domain'],
  isFullWidth: ['fullWidth'],
  isHalfWidth: ['halfWidth'],
  isHash: ['hash', 'algorithm'],
  isHexadecimal: ['hexadecimal'],
  isHexColor: ['hexColor'],
  isHSL: ['hslColor'],
  isIBAN: ['iban'],
  isIdentityCard: ['identityCard', 'locale'],
  isIp: ['ip', 'version'],
  isIsbn: ['isbn', 'version'],
  isIsin: ['isin'],
  isISO31661Alpha2: ['countryAlpha2'],
  isISO31661Alpha3: ['countryAlpha3'],
  isISO31661Numeric: ['countryNumeric'],
  isISO4217CurrencyCode: ['currencyCode'],
  isISO6391: ['languageCode'],
  isIso8601: ['iso8601'],
  isISRC: ['isrc'],
  isISSN: ['issn'],
  isJson: ['json'],
  isJwt: ['jwt'],

  isLatLong: ['coordinates'],
  isLocale: ['locale'],

  isLowercase: ['lowercase'],
  isMacAddress: ['macAddress'],
  isMagnetURI: ['magnetUri'],
  isMilitaryTime: ['timeOfDay'],
  isMimeType: ['mimeType'],
  isMobilePhone: ['mobilePhone', 'locale'],
  isMongoId: ['objectId'],
  isMultibyte: ['multibyte'],
  isNumberString: ['numberText'],
  isOctal: ['octal'],
  isPassportNumber: ['passportNumber', 'locale'],
  isPhoneNumber: ['phoneNumber', 'region'],
  isPort: ['port'],
  isPostalCode: ['postalCode', 'locale'],
  isRFC3339: ['rfc3339'],
  isRgbColor: ['rgbColor', 'allowsPercent'],
  isSemVer: ['semver'],
  isStrongPassword: ['strongPassword'],
  isSurrogatePair: ['surrogatePair'],
  isTaxId: ['taxId', 'locale'],
  isTimeZone: ['timeZone'],
  isUppercase: ['uppercase'],
  isUrl: ['url'],
  isUuid: ['uuid', 'version'],
  isVariableWidth: ['variableWidth'],
};

export function formatOf(name: string, [first, second]: readonly unknown[]): FormatMeaning | undefined {
  if (!Object.hasOwn(FORMAT_NAMES, name)) return undefined;
  const [format, firstArgument] = FORMAT_NAMES[name]!;
  const given = firstArgument ? second : first;
  return {
    kind: 'format',
    format,
    options: { ...(isObject(given) && given), ...(firstArgument && { [firstArgument]: first }) },
  };
}
