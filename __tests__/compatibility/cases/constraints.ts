import * as cv from 'class-validator';
import { EntityGenerator, Field, Key, Range, Regex, Required, StringLength, Unique } from 'entity-generator';
import type { Cases } from '../support/recordings';
import LOCALES from './locales.json';

const { boundaries, create, createMany, violations } = EntityGenerator;
type Decorator = (target: object, name: string) => void;
/** A decorator's name, then its arguments. */
type Call = [name: string, ...args: unknown[]];

const DECORATORS = { ...cv, Field, Key, Range, Regex, Required, StringLength, Unique };
const decorator = ([name, ...args]: Call): Decorator => Reflect.get(DECORATORS, name)(...args);
const show = (arg: unknown) =>
  typeof arg === 'function'
    ? arg.name
    : arg instanceof RegExp || typeof arg === 'bigint'
      ? arg
      : JSON.stringify(arg);
const label = ([name, ...args]: Call) => `${name}(${args.map(show).join(', ')})`;

function holder(type: unknown, ...calls: Call[]) {
  class Holder {
    declare code: unknown;
  }
  Reflect.defineMetadata('design:type', type, Holder.prototype, 'code');
  for (const call of calls) decorator(call)(Holder.prototype, 'code');
  return Holder;
}
const codes = (type: ReturnType<typeof holder>) => createMany(type, 3).map(({ code }) => code);

const WITHOUT_ARGUMENTS = `
  IsDefined IsEmpty IsNotEmpty IsBoolean IsString IsNumber IsInt IsDate IsArray IsObject IsNotEmptyObject
  IsPositive IsNegative ArrayNotEmpty ArrayUnique IsStrongPassword IsAlpha IsAlphanumeric IsAscii IsLowercase
  IsUppercase IsMultibyte IsFullWidth IsHalfWidth IsVariableWidth IsSurrogatePair IsBooleanString IsNumberString
  IsDecimal IsDateString IsISO8601 IsRFC3339 IsMilitaryTime IsTimeZone IsJSON IsSemVer IsEmail IsUrl IsFQDN IsIP
  IsPort IsMACAddress IsDataURI IsMagnetURI IsMimeType IsUUID IsMongoId IsFirebasePushId IsJWT IsHexadecimal
  IsOctal IsBase32 IsBase58 IsBase64 IsHexColor IsRgbColor IsHSL IsLatLong IsLatitude IsLongitude IsCreditCard
  IsIBAN IsBIC IsISIN IsCurrency IsISO4217CurrencyCode IsBtcAddress IsEthereumAddress IsEAN IsISBN IsISSN IsISRC
  IsTaxId IsMobilePhone IsPhoneNumber IsISO31661Alpha2 IsISO31661Alpha3 IsISO31661Numeric IsISO6391 IsLocale`;

// prettier-ignore
const ALONE: Call[] = [
  ...WITHOUT_ARGUMENTS.trim().split(/\s+/).map((name): Call => [name]),
  ['Equals', 0], ['NotEquals', 'code'], ['IsIn', ['a', 'b', 3]], ['IsNotIn', ['code', 'code1']],
  ['IsEnum', { A: 'a', B: 'b', C: 'c' }], ['IsInstance', Date], ['IsNumber', { maxDecimalPlaces: 2 }],
  ['Min', 10], ['Min', 0.5], ['Max', -5], ['IsDivisibleBy', 7],
  ['MinDate', new Date('2100-01-01')], ['MaxDate', new Date('1950-01-01')],
  ['ArrayMinSize', 3], ['ArrayMaxSize', 2], ['ArrayContains', ['a', 2]], ['ArrayNotContains', ['code']],
  ['Length', 6, 8], ['MinLength', 7], ['MaxLength', 2], ['IsByteLength', 6, 9], ['Contains', 'a.b'],
  ['NotContains', 'od'], ['Matches', /^[A-Z]{3}-\d{2}$/], ['Matches', '^ab+$', 'i'], ['Matches', /^[A-Z]+$/],
  ['Matches', /^(\w{2})-\1$/], ['Matches', /^\p{Lu}\p{Ll}+$/u], ['Matches', /^(?=.*[A-Z])(?=.*\d).{8,}$/],
  ['IsHash', 'md5'], ['IsHash', 'sha256'], ['IsHash', 'crc32'], ['IsIP', 6], ['IsISBN', 10], ['IsISBN', 13],
  ['IsUUID', '1'], ['IsUUID', '7'], ['IsUUID', ['3', '5']], ['IsRgbColor', false],
  ['IsEmail', { require_display_name: true }], ['IsEmail', { host_whitelist: ['acme.test'] }],
  ['IsUrl', { protocols: ['ftp'], require_port: true }], ['IsMACAddress', { no_separators: true }],
  ['IsBase64', { urlSafe: true }], ['IsDecimal', { decimal_digits: '3', force_decimal: true, locale: 'de-DE' }],
  ['IsNumberString', { no_symbols: true }], ['IsStrongPassword', { minLength: 16, minSymbols: 3 }],
  ['IsISO8601', { strict: true }], ['IsCurrency', { symbol: '€', require_symbol: true }],
  ['IsISSN', { require_hyphen: true }], ['IsMobilePhone', 'en-GB', { strictMode: true }],
  ['IsIdentityCard', 'any'], ['IsPostalCode', 'any'], ['IsPassportNumber', 'GB'],
  ['Key'], ['Required'], ['StringLength', 3], ['StringLength', 9, { min: 6 }], ['Regex', /^\d{4}$/],
  ['Range', 18, 20], ['Range', 0.1, 0.9], ['Range', 5n, 9n], ['Range', new Date(0), new Date(1e9)],
];

// prettier-ignore
const TOGETHER: [type: { name: string }, ...Call[]][] = [
  [String, ['Field']], [Number, ['Field']], [BigInt, ['Field']], [Boolean, ['Field']], [Date, ['Field']],
  [Buffer, ['Field']], [Uint8Array, ['Field']], [Array, ['Field']], [Function, ['Field']],
  [String, ['IsEmail'], ['Matches', /@acme\.com$/]], [String, ['IsEmail'], ['MaxLength', 12]],
  [String, ['IsEmail'], ['MinLength', 30]], [String, ['IsEmail'], ['IsUppercase']],
  [String, ['IsUrl'], ['Contains', '/api/']], [String, ['IsIBAN'], ['Matches', /^DE/]],
  [String, ['IsUUID'], ['Matches', /^f/]], [String, ['IsNumberString'], ['Length', 6, 6]],
  [String, ['IsHexadecimal'], ['Length', 8, 8]], [String, ['IsAlpha'], ['StringLength', 5, { min: 5 }]],
  [String, ['Matches', /^[a-z_]+$/], ['Matches', /_x$/]],
  [String, ['Contains', 'up'], ['NotContains', 'c'], ['MaxLength', 5]], [String, ['IsJSON'], ['MinLength', 20]],
  [String, ['IsIn', ['a', 'bb', 'ccc']], ['MinLength', 2]], [String, ['IsOptional'], ['Length', 1, 2]],
  [String, ['Regex', /^\d{8}$/], ['StringLength', 5]], [String, ['IsOptional'], ['IsEmail'], ['IsUUID']],
  [Number, ['Min', 12], ['IsDivisibleBy', 5]], [Number, ['IsInt'], ['Min', 1.5], ['Max', 4.5]],
  [Number, ['IsPositive'], ['Max', 0.5]], [Number, ['IsNegative'], ['Min', -3]], [Number, ['IsLatitude']],
  [Number, ['Range', 1, 9], ['IsNotIn', [1, 2]]], [Number, ['Min', 5], ['Max', 4]], [Date, ['IsDateString']],
  [Number, ['IsNumber', { maxDecimalPlaces: 1 }], ['Min', 0.11], ['Max', 0.49]],
  [Date, ['MinDate', new Date('2020-01-01')], ['MaxDate', new Date('2021-01-01')]],
  [Array, ['IsEmail', {}, { each: true }], ['ArrayMinSize', 2], ['ArrayUnique']],
  [Array, ['IsInt', { each: true }], ['Min', 5, { each: true }], ['ArrayMaxSize', 3]],
  [Array, ['IsIn', ['a', 'b', 'c'], { each: true }], ['ArrayContains', ['c']], ['ArrayMinSize', 2]],
  [Array, ['IsUUID', '4', { each: true }], ['ArrayNotEmpty']], [Set, ['MaxLength', 2, { each: true }]],
];

function aspects(name: string, type: unknown, calls: Call[]): [string, () => unknown][] {
  const make = (...more: Call[]) => holder(type, ...calls, ...more);
  return [
    [name, () => codes(make())],
    [`${name}, unique`, () => codes(make(['Unique']))],
    [`${name}, violations`, () => violations(make()).map((each) => [each.constraint, each.entity.code])],
    [`${name}, boundaries`, () => boundaries(make()).map((each) => [each.label, each.entity.code])],
  ];
}

function forEachItem(call: Call) {
  const type = holder(Array, call);
  // Each decorator takes its options in another position, so the flag is set where they all end up.
  const rules = cv.getMetadataStorage().getTargetValidationMetadatas(type, '', false, false);
  for (const rule of rules) rule.each = true;
  cv.ArrayMinSize(2)(type.prototype, 'code');
  return create(type).code;
}

export const CONSTRAINTS: Cases = Object.fromEntries([
  ...ALONE.flatMap((call) => aspects(label(call), Object, [call])),
  ...ALONE.filter(([name]) => name in cv).map((call) => [`${label(call)}, each`, () => forEachItem(call)]),
  ...TOGETHER.flatMap(([type, ...calls]) => aspects([type.name, ...calls.map(label)].join(' '), type, calls)),
]);

/** Later phone numbers follow libphonenumber's metadata, and later IBANs are slow to find for 80 countries. */
const FIRST_ONLY = ['IsPhoneNumber', 'IsIBAN'];

export const BY_LOCALE: Cases = Object.fromEntries(
  Object.entries(LOCALES).flatMap(([name, locales]) =>
    locales.split(' ').map((locale) => {
      const call: Call = [name, name === 'IsIBAN' ? { whitelist: [locale] } : locale];
      const unique = () => (FIRST_ONLY.includes(name) ? [] : codes(holder(String, call, ['Unique'])));
      return [`${name} ${locale}`, () => [create(holder(String, call)).code, ...unique()]];
    }),
  ),
);
