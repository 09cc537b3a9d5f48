import { Unique } from '../../../../src';
import { GENERAL_CASES } from './general-cases';
import { decorator, validValues } from './general-values';

/** Users' snapshots hold these values, so a change to one is a breaking change. */
const PINNED: [name: string, args: unknown[], named: string, secondUnique: string][] = [
  ['IsEmail', [], 'value@example.com', 'value2@example.com'],
  ['IsUrl', [], 'https://example.com/value', 'https://example.com/value2'],
  ['IsFQDN', [], 'value.example.com', 'value2.example.com'],
  ['IsIP', [], '192.0.2.1', '192.0.2.2'],
  ['IsPort', [], '8080', '1001'],
  ['IsMACAddress', [], '02:00:00:00:00:01', '02:00:00:00:00:02'],
  ['IsUUID', [], '00000000-0000-4000-8000-000000000001', '00000000-0000-4000-8000-000000000002'],
  ['IsMongoId', [], '000000000000000000000001', '000000000000000000000002'],
  ['IsFirebasePushId', [], '-0000000000000000001', '-0000000000000000002'],
  [
    'IsJWT',
    [],
    'eyJhbGciOiJIUzI1NiIsInR5cCI6IkpXVCJ9.eyJzdWIiOiJ2YWx1ZSJ9.c2lnbmF0dXJl',
    'eyJhbGciOiJIUzI1NiIsInR5cCI6IkpXVCJ9.eyJzdWIiOiJ2YWx1ZTIifQ.c2lnbmF0dXJl',
  ],
  ['IsJSON', [], '{"value":1}', '{"value":2}'],
  ['IsDataURI', [], 'data:text/plain;base64,dmFsdWU=', 'data:text/plain;base64,dmFsdWUy'],
  [
    'IsMagnetURI',
    [],
    'magnet:?xt=urn:btih:0000000000000000000000000000000000000000&dn=value',
    'magnet:?xt=urn:btih:0000000000000000000000000000000000000000&dn=value2',
  ],
  ['IsMimeType', [], 'text/plain', 'text/csv'],
  ['IsSemVer', [], '1.0.0', '1.0.1'],
  ['IsHash', ['md4'], '00000000000000000000000000000001', '00000000000000000000000000000002'],
  ['IsHexadecimal', [], '76616c7565', '76616c756532'],
  ['IsOctal', [], '1', '2'],
  ['IsBase32', [], 'OZQWY5LF', 'OZQWY5LFGI======'],
  ['IsBase58', [], 'vaLue', 'vaLue2'],
  ['IsBase64', [], 'dmFsdWU=', 'dmFsdWUy'],
  ['IsHexColor', [], '#336699', '#000002'],
  ['IsRgbColor', [], 'rgb(51,102,153)', 'rgb(0,0,1)'],
  ['IsHSL', [], 'hsl(210,50%,40%)', 'hsl(0,0%,1%)'],
  ['IsAlpha', [], 'value', 'valueB'],
  ['IsAlphanumeric', [], 'value', 'value2'],
  ['IsAscii', [], 'value', 'value2'],
  ['IsLowercase', [], 'value', 'value2'],
  ['IsUppercase', [], 'VALUE', 'VALUE2'],
  ['IsMultibyte', [], 'valueé', 'valueé2'],
  ['IsFullWidth', [], 'ｖａｌｕｅ', 'ｖａｌｕｅ２'],
  ['IsHalfWidth', [], 'value', 'value2'],
  ['IsVariableWidth', [], 'valueｖａｌｕｅ', 'valueｖａｌｕｅ2'],
  ['IsSurrogatePair', [], 'value😀', 'value😀2'],
  ['IsBooleanString', [], 'true', 'false'],
  ['IsNumberString', [], '1', '2'],
  ['IsDecimal', [], '1.50', '2.50'],
  ['IsStrongPassword', [], 'Password1!', 'Password2!'],
  ['IsDateString', [], '2024-05-06T07:08:09.010Z', '2024-05-06T07:08:09.011Z'],
  ['IsISO8601', [], '2024-05-06T07:08:09.010Z', '2024-05-06T07:08:09.011Z'],
  ['IsRFC3339', [], '2024-05-06T07:08:09.010Z', '2024-05-06T07:08:09.011Z'],
  ['IsMilitaryTime', [], '12:00', '00:01'],
  ['IsTimeZone', [], 'UTC', 'Asia/Seoul'],
  ['IsLatLong', [], '12.345,67.89', '0.0000,0.0001'],
  ['IsLatitude', [], '12.345', '0.0001'],
  ['IsLongitude', [], '67.89', '0.0001'],
  ['IsEmail', [{ require_display_name: true }], 'value <value@example.com>', 'value <value2@example.com>'],
  ['IsEmail', [{ host_blacklist: ['example.com'] }], 'value@example.org', 'value2@example.org'],
  [
    'IsUrl',
    [{ protocols: ['ftp'], require_port: true }],
    'ftp://example.com:8080/value',
    'ftp://example.com:8080/value2',
  ],
  ['IsIP', [6], '2001:db8::1', '2001:db8::2'],
  ['IsUUID', ['7'], '00000000-0000-7000-8000-000000000001', '00000000-0000-7000-8000-000000000002'],
  ['IsBase64', [{ urlSafe: true }], 'dmFsdWU', 'dmFsdWUy'],
  ['IsAlpha', ['ru-RU'], 'тест', 'ааб'],
  ['IsDecimal', [{ locale: 'de-DE', decimal_digits: '3' }], '1,500', '2,500'],
  [
    'IsStrongPassword',
    [{ minLength: 14, minUppercase: 2, minNumbers: 2 }],
    'PAsswordxxx01!',
    'PAsswordxxx02!',
  ],
];

test.each(PINNED)('%s %j is named %s', (name, args, named, secondUnique) => {
  expect(validValues([decorator(name, args)], 1)).toEqual([named]);
  expect(validValues([decorator(name, args), Unique()], 2)[1]).toBe(secondUnique);
});

test('every decorator has a pinned value', () => {
  expect(new Set(PINNED.map(([name]) => name))).toEqual(new Set(Object.keys(GENERAL_CASES)));
});
