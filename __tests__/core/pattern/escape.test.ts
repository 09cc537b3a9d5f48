import { escapePattern } from '../../../src/core/support/escape-pattern';

const ASCII = String.fromCharCode(...Array.from({ length: 128 }, (_, code) => code));

test.each(['', 'u', 'v'])('escaped text matches itself under flags "%s"', (flags) => {
  expect(new RegExp(`^${escapePattern(`${ASCII}😀`)}$`, flags).test(`${ASCII}😀`)).toBe(true);
});

test('escaped text matches nothing else', () => {
  expect(new RegExp(escapePattern('a.c|d')).test('abc')).toBe(false);
  expect(new RegExp(`[${escapePattern('a-c')}]`).test('b')).toBe(false);
});
