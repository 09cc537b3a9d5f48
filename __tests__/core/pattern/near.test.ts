import { PASSWORD, SLUG, spaceFor, spaceOf } from './support/spaces';

// These strings are what named mode gives users, so a change to one is a breaking change.
const CASES: [hint: string, pattern: RegExp, expected: string, min?: number, max?: number][] = [
  ['name', /^[a-z]+$/, 'name'],
  ['firstName', /^\w+$/, 'firstName'],
  ['code', /^[A-Z]+$/, 'CODE'],
  ['firstName', /^[a-z]+$/, 'firstname'],
  ['city', /^[A-Z][a-z]+$/, 'City'],
  ['firstName', /^[A-Z][a-z]+$/, 'Firstname'],
  ['first_name', /^[a-z]+$/, 'firstname'],
  ['address1', /^[a-z]+$/, 'address'],
  ['description', /^.{1,5}$/, 'descr'],
  ['currency', /^[A-Z]{3}$/, 'CUR'],
  ['id', /^[a-z]{5}$/, 'idxxx'],
  ['id', /^[A-Z]{5}$/, 'IDAAA'],
  ['slug', SLUG, 'slug', 3, 20],
  ['slug', SLUG, 'slugxxxx', 8, 20],
  ['productSlug', SLUG, 'products', 3, 8],
  ['password', PASSWORD, 'passwordA1!'],
  ['password', PASSWORD, 'passwO1!', 0, 8],
  ['pin', PASSWORD, 'pinxxA1!'],
  ['newPassword', PASSWORD, 'newPassword1!'],
  ['password', /^(?=.*[A-Z]).{8,}$/, 'Password'],
  ['username', /\d/, 'username1'],
  ['phone', /^\d{8}$/, '11111111'],
  ['phone', /^\+?[1-9]\d{1,14}$/, '11'],
  ['zip', /^\d{5}(-\d{4})?$/, '11111'],
  ['postcode', /^[A-Z]{2}\d \d[A-Z]{2}$/, 'PO1 1AA'],
  ['sku', /^[A-Z]{3}-\d{4}$/, 'SKU-1111'],
  ['color', /^#[0-9a-f]{6}$/i, '#aaaaaa'],
  ['version', /^\d+\.\d+\.\d+$/, '1.1.1'],
  ['time', /^([01]\d|2[0-3]):[0-5]\d$/, '11:11'],
  ['website', /^https?:\/\/\S+$/, 'http://website'],
  ['token', /^tok_[a-z]+$/, 'tok_token'],
  ['email', /^[^\s@]+@[^\s@]+\.[^\s@]+$/, 'email@x.x'],
  ['image', /\.(png|jpe?g)$/, 'image.jpg'],
  ['status', /^(active|inactive)$/, 'active'],
  ['name', /^[а-я -]+$/, 'а'],
  ['name', /^(\w+)-\1$/, 'name-name'],
  ['name', /^\d*$/, '1'],
  ['name', /^\s?\d\s*$/, '1'],
  ['name', /^$/, ''],
  ['', /^[a-z]*$/, 'x'],
];

test.each(CASES.map(([hint, pattern, expected, min, max]) => ({ hint, pattern, expected, min, max })))(
  '$hint under $pattern is $expected',
  ({ hint, pattern, expected, min, max }) => {
    expect(spaceOf(pattern, min, max).near(hint)).toBe(expected);
  },
);

test('with no pattern the hint is only cut or padded', () => {
  expect(spaceFor({ patterns: [], max: 3 }).near('name')).toBe('nam');
  expect(spaceFor({ patterns: [], min: 10_000 }).near('name')).toBe('name'.padEnd(10_000, 'x'));
});

test('a forbidden hint is cut short of the offence', () => {
  expect(spaceFor({ patterns: [/^[a-z]+$/], forbidden: [/admin/] }).near('admin')).toBe('admi');
});
