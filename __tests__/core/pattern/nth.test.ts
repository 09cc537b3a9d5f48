import { firstMembers, spaceOf } from './support/spaces';

test.each([
  [/^[A-C]\d$/, 30],
  [/^(a|a|ab?|b?)$/, 4],
  [/^[ab]{0,3}$/i, 85],
  [/^(a|😀|\t)$/, 3],
  [/^(?!00)\d\d$/, 99],
  [/^([a-c])\d\1$/, 30],
])('%s has %i members, each served once', (pattern, size) => {
  const space = spaceOf(pattern);
  const members = firstMembers(space, size);

  expect(space.size).toBe(size);
  expect(new Set(members).size).toBe(size);
  expect(members.filter((text) => !pattern.test(text))).toEqual([]);
  expect(space.nth(size)).toBeUndefined();
});

test('a backreference with many candidates is still covered whole', () => {
  expect(new Set(firstMembers(spaceOf(/^(\d\d)-\1$/), 10_000)).size).toBe(100);
});

test('the length range limits the size', () => {
  expect(spaceOf(/^\d+$/, 2, 3).size).toBe(1100);
  expect(spaceOf(/^a*$/, 0, 500).size).toBe(501);
});

test.each([/^\d+$/, /^a+$/, /^\d{16}$/])('the size of %s is beyond counting', (pattern) => {
  expect(spaceOf(pattern).size).toBe(Infinity);
});

test('indexes stay exact up to 2^53', () => {
  expect(spaceOf(/^\d{15}$/).size).toBe(1e15);
  expect(spaceOf(/^\d{20}$/).nth(Number.MAX_SAFE_INTEGER)).toBe('00009007199254740991');
});

test('ordinary members come first and the empty string last', () => {
  expect(firstMembers(spaceOf(/^[\té !A1a]?$/), 8)).toEqual(['a', '1', 'A', '!', ' ', 'é', '\t', '']);
});

test.each([/^.{1,10}$/, /^\S+$/, /^\p{L}+-\d$/u])('the first million of %s are printable', (pattern) => {
  const space = spaceOf(pattern);
  const spread = Array.from({ length: 1000 }, (_, i) => space.nth(i * 1001));
  expect(spread.filter((text) => !/^[!-~]+$/.test(text ?? ''))).toEqual([]);
});

test.each([-1, 0.5, NaN, Infinity])('index %d holds nothing', (index) => {
  expect(spaceOf(/^\d+$/).nth(index)).toBeUndefined();
  expect(spaceOf(/^(\d+)\1$/).nth(index)).toBeUndefined();
});
