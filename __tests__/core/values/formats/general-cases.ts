// validator ships no types for its lists of locales.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const lists = require('validator/lib/alpha') as Record<'alpha' | 'alphanumeric' | 'decimal', object>;

const NO_ARGUMENTS: unknown[][] = [[]];

/** No argument, then each of these as the only one. */
function optionally(...choices: unknown[]): unknown[][] {
  return [[], ...choices.map((choice) => [choice])];
}

const DECIMAL_LOCALES = Object.keys(lists.decimal);
const DATE_OPTIONS = optionally(
  { strict: true },
  { strictSeparator: true },
  { strict: true, strictSeparator: true },
);
const HASHES =
  'md4 md5 sha1 sha256 sha384 sha512 ripemd128 ripemd160 tiger128 tiger160 tiger192 crc32 crc32b';

/** Lists of UUID versions came with class-validator 0.15: under 0.14 no string passes them. */
export const UUID_VERSION_LISTS: unknown[][] = [[['3', '5']], [['nil', '7']], [['nil', 'max']]];

/** Argument lists that can be met, by the decorator's exported name. */
export const GENERAL_CASES: Record<string, unknown[][]> = {
  IsEmail: optionally(
    { allow_display_name: true },
    { require_display_name: true },
    { allow_utf8_local_part: false },
    { require_tld: false },
    { ignore_max_length: true },
    { allow_ip_domain: true },
    { allow_underscores: true },
    { domain_specific_validation: true },
    { domain_specific_validation: true, host_whitelist: ['gmail.com'] },
    { blacklisted_chars: 'ae.' },
    { blacklisted_chars: 'a-z' },
    { blacklisted_chars: '0-9\\]' },
    { blacklisted_chars: 'v ', require_display_name: true },
    { host_whitelist: [] },
    { host_whitelist: ['acme.test', 'other.test'] },
    { host_whitelist: ['localhost', 'acme.test'] },
    { host_whitelist: ['localhost'], require_tld: false },
    { host_whitelist: ['192.0.2.1'], allow_ip_domain: true },
    { host_whitelist: [/\.acme\.test$/] },
    { host_whitelist: ['a.test', 'b.test'], host_blacklist: ['a.test'] },
    { host_blacklist: ['example.com'] },
    { host_blacklist: [/example/, /\.(test|invalid)$/] },
  ),
  IsUrl: optionally(
    { protocols: ['ftp'] },
    { protocols: ['git+ssh', 'wss'], require_protocol: true },
    { protocols: ['https:'] },
    { protocols: [], require_protocol: true, require_valid_protocol: false },
    { require_protocol: true },
    { require_port: true },
    { require_tld: false },
    { require_host: false },
    { require_host: false, host_whitelist: [] },
    { allow_underscores: true },
    { allow_trailing_dot: true },
    { allow_protocol_relative_urls: true },
    { allow_fragments: false, allow_query_components: false },
    { disallow_auth: true },
    { validate_length: false, max_allowed_length: 5 },
    { max_allowed_length: 22 },
    { max_allowed_length: 9 },
    { max_allowed_length: 500 },
    { host_whitelist: ['acme.test', 'localhost'] },
    { host_whitelist: [/^cdn\d+\.acme\.test$/], require_port: true },
    { host_blacklist: ['example.com'] },
    { host_blacklist: [/^example\./] },
  ),
  IsFQDN: optionally(
    { require_tld: false },
    { allow_underscores: true },
    { allow_trailing_dot: true },
    { allow_numeric_tld: true },
    { allow_wildcard: true },
    { ignore_max_length: true },
  ),
  IsIP: optionally(4, 6, '4', '6'),
  IsPort: NO_ARGUMENTS,
  IsMACAddress: optionally(
    { no_separators: true },
    { no_colons: true },
    { eui: '48' },
    { eui: '64' },
    { eui: 64, no_separators: true },
  ),
  IsUUID: [...optionally(...'12345678', 4, 'nil', 'max', 'loose', 'all', ['4']), ...UUID_VERSION_LISTS],
  IsMongoId: NO_ARGUMENTS,
  IsFirebasePushId: NO_ARGUMENTS,
  IsJWT: NO_ARGUMENTS,
  IsJSON: NO_ARGUMENTS,
  IsDataURI: NO_ARGUMENTS,
  IsMagnetURI: NO_ARGUMENTS,
  IsMimeType: NO_ARGUMENTS,
  IsSemVer: NO_ARGUMENTS,
  IsHash: HASHES.split(' ').map((algorithm) => [algorithm]),
  IsHexadecimal: NO_ARGUMENTS,
  IsOctal: NO_ARGUMENTS,
  IsBase32: NO_ARGUMENTS,
  IsBase58: NO_ARGUMENTS,
  IsBase64: optionally({ urlSafe: true }, { padding: false }, { urlSafe: true, padding: true }),
  IsHexColor: NO_ARGUMENTS,
  IsRgbColor: optionally(true, false),
  IsHSL: NO_ARGUMENTS,
  IsAlpha: optionally(...Object.keys(lists.alpha)),
  IsAlphanumeric: optionally(...Object.keys(lists.alphanumeric)),
  IsAscii: NO_ARGUMENTS,
  IsLowercase: NO_ARGUMENTS,
  IsUppercase: NO_ARGUMENTS,
  IsMultibyte: NO_ARGUMENTS,
  IsFullWidth: NO_ARGUMENTS,
  IsHalfWidth: NO_ARGUMENTS,
  IsVariableWidth: NO_ARGUMENTS,
  IsSurrogatePair: NO_ARGUMENTS,
  IsBooleanString: NO_ARGUMENTS,
  IsNumberString: optionally(
    { no_symbols: true },
    { locale: 'xx' },
    ...DECIMAL_LOCALES.map((locale) => ({ locale })),
  ),
  IsDecimal: optionally(
    { force_decimal: true },
    ...['0', '1', '4', '0,2', '1,3', '3,'].flatMap((digits) => [
      { decimal_digits: digits },
      { decimal_digits: digits, force_decimal: true },
    ]),
    { decimal_digits: ',2' },
    ...DECIMAL_LOCALES.map((locale) => ({ locale, force_decimal: true })),
  ),
  IsStrongPassword: optionally(
    { minLength: 30 },
    { minLowercase: 12 },
    { minUppercase: 12 },
    { minNumbers: 5 },
    { minSymbols: 5 },
    { minLength: 64, minLowercase: 10, minUppercase: 10, minNumbers: 10, minSymbols: 10 },
    { minLength: 0, minLowercase: 0, minUppercase: 0, minNumbers: 0, minSymbols: 0 },
    { returnScore: true, pointsPerUnique: 2, pointsPerRepeat: 0 },
  ),
  IsDateString: DATE_OPTIONS,
  IsISO8601: DATE_OPTIONS,
  IsRFC3339: NO_ARGUMENTS,
  IsMilitaryTime: NO_ARGUMENTS,
  IsTimeZone: NO_ARGUMENTS,
  IsLatLong: NO_ARGUMENTS,
  IsLatitude: NO_ARGUMENTS,
  IsLongitude: NO_ARGUMENTS,
};
