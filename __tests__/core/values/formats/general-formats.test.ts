import { inspect } from 'node:util';
import { IsAlpha, IsBooleanString, IsMilitaryTime, IsPort } from 'class-validator';
import { EntityGenerator, Unique } from '../../../../src';
import { classWith, errorOf } from '../../../support/entities';
import { builderOf } from './built-format';
import { GENERAL_CASES } from './general-cases';
import { COMBINATIONS } from './general-combinations';
import { decorator, MODES, validValues } from './general-values';

const CASES = Object.entries(GENERAL_CASES).flatMap(([name, lists]) =>
  lists.map((args) => ({ name, args, label: `${name} ${inspect(args, { breakLength: Infinity })}` })),
);

function hasFewValues(name: string, [version]: unknown[]): boolean {
  return name === 'IsBooleanString' || (name === 'IsUUID' && /^(nil|max|nil,max)$/.test(String(version)));
}

function countDistinct(values: string[]): number {
  return new Set(values).size;
}

describe('every decorator with every argument', () => {
  test.each(CASES)('$label is valid, varied and can be unique', ({ name, args }) => {
    const format = decorator(name, args);
    validValues([format], 1);
    const random = validValues([format], 12, 'random');
    if (hasFewValues(name, args)) return;
    expect(countDistinct(random)).toBeGreaterThan(5);
    expect(countDistinct(validValues([format, Unique()], 12))).toBe(12);
  });
});

describe.each(MODES)('%s values', (mode) => {
  test.each(COMBINATIONS)('give %s', (_, decorators) => {
    expect(validValues(decorators, 10, mode)).toHaveLength(10);
  });

  const plentiful = Object.keys(GENERAL_CASES).filter((name) => !/BooleanString|MilitaryTime/.test(name));
  test.each(plentiful)('of %s stay distinct in bulk', (name) => {
    // Each check of a time zone builds a formatter, which is slow.
    const count = name === 'IsTimeZone' ? 300 : 3000;
    const format = decorator(name, GENERAL_CASES[name]![0]);
    expect(countDistinct(validValues([format, Unique()], count, mode))).toBe(count);
  });

  test.each([
    ['IsBooleanString', IsBooleanString(), 4],
    ['IsMilitaryTime', IsMilitaryTime(), 2 * 24 * 60],
  ])('use up the whole of %s, then say so', (_, format, size) => {
    expect(countDistinct(validValues([format, Unique()], size, mode))).toBe(size);
    expect(errorOf(() => validValues([format, Unique()], size + 1, mode)).message).toContain('run out');
  });
});

test('unique ports cover 0 to 65535 before any is spelt with a sign', () => {
  const ports = EntityGenerator.createMany(classWith(String, IsPort(), Unique()), 65536).map(
    ({ value }) => value,
  );
  const unseen = new Set<unknown>(Array.from({ length: 65536 }, (_, port) => String(port)));
  for (const port of ports) unseen.delete(port);
  expect([...unseen]).toEqual([]);
});

test('random tokens decode to a subject', () => {
  for (const token of validValues([decorator('IsJWT')], 20, 'random')) {
    const payload: unknown = JSON.parse(Buffer.from(token.split('.')[1]!, 'base64url').toString());
    expect(payload).toEqual({ sub: expect.stringMatching(/^\d+$/) });
  }
});

describe('arguments that nothing can meet', () => {
  test.each<[string, unknown, string]>([
    ['IsAlpha', 'xx', 'the validator knows no locale xx'],
    ['IsAlphanumeric', 'constructor', 'the validator knows no locale constructor'],
    ['IsDecimal', { locale: 'fi-FI' }, 'the validator knows no locale fi-FI'],
    ['IsDecimal', { decimal_digits: '3,1' }, 'decimal_digits is 3,1'],
    ['IsHash', 'sha3', 'the validator knows no algorithm sha3'],
    ['IsUUID', '9', 'the validator knows no UUID version 9'],
    ['IsIP', 5, 'only IP versions 4 and 6'],
    ['IsEmail', { blacklisted_chars: 'z-a' }, 'blacklisted_chars is not valid'],
    ['IsEmail', { host_whitelist: ['a.test'], host_blacklist: [/test/] }, 'allow no host'],
    ['IsUrl', { host_whitelist: [] }, 'allow no host'],
    ['IsUrl', { protocols: ['https:'], require_protocol: true }, 'write https, not https:'],
    ['IsStrongPassword', { minLength: Infinity }, 'limit'],
  ])('%s(%j) is refused with the reason', (name, argument, reason) => {
    expect(errorOf(() => validValues([decorator(name, [argument])], 1)).message).toContain(reason);
  });

  test('no builder throws, whatever it is given', () => {
    const keys = [
      'protocols',
      'host_whitelist',
      'host_blacklist',
      'blacklisted_chars',
      'decimal_digits',
      'locale',
      'eui',
      'minLength',
      'max_allowed_length',
    ];
    const oddities = [undefined, null, NaN, -1, 1e30, true, '', '([', [], [null, '(['], {}];
    const given = [...oddities, ...keys.flatMap((key) => oddities.map((oddity) => ({ [key]: oddity })))];
    for (const build of Object.keys(GENERAL_CASES).map(builderOf))
      for (const argument of given) expect(build([argument]).shapes).toBeInstanceOf(Array);
  });
});

test('a name keeps as much of itself as its format allows', () => {
  class Person {
    @IsAlpha() firstName!: string;
    @IsAlpha() last_name!: string;
  }
  expect({ ...EntityGenerator.create(Person) }).toEqual({ firstName: 'firstName', last_name: 'lastname' });
});
