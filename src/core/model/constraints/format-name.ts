type Letters = 'alpha' | 'alphanumeric' | 'ascii' | 'lowercase' | 'uppercase' | 'strongPassword';
type CharacterWidth = 'fullWidth' | 'halfWidth' | 'variableWidth' | 'multibyte' | 'surrogatePair';
type Encoding = 'base32' | 'base58' | 'base64' | 'hexadecimal' | 'octal' | 'json' | 'jwt';
type ValueAsText = 'booleanText' | 'numberText' | 'decimal' | 'hexColor' | 'hslColor' | 'rgbColor';
type Time = 'date' | 'iso8601' | 'rfc3339' | 'timeOfDay' | 'timeZone';
type Network = 'domain' | 'email' | 'ip' | 'macAddress' | 'port' | 'url' | 'dataUri' | 'magnetUri';
type Software = 'uuid' | 'objectId' | 'firebasePushId' | 'hash' | 'mimeType' | 'semver';
type Finance = 'bic' | 'iban' | 'isin' | 'creditCard' | 'currencyAmount' | 'currencyCode';
type Wallet = 'bitcoinAddress' | 'ethereumAddress';
type Catalogue = 'ean' | 'isbn' | 'isrc' | 'issn';
type Personal = 'identityCard' | 'passportNumber' | 'taxId' | 'mobilePhone' | 'phoneNumber';
type Location = 'coordinates' | 'latitude' | 'longitude' | 'postalCode';
type RegionCode = 'countryAlpha2' | 'countryAlpha3' | 'countryNumeric' | 'languageCode' | 'locale';

type GeneralFormat = Letters | CharacterWidth | Encoding | ValueAsText | Time | Network | Software;

/** The kinds of string that can be generated. `values/formats/` has a builder for each. */
export type FormatName = GeneralFormat | Finance | Wallet | Catalogue | Personal | Location | RegionCode;

/** What narrows a format, such as `{ version: 4 }`. The values are a user's, so a builder checks them. */
export type FormatOptions = Readonly<Record<string, unknown>>;
