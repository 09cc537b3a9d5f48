import { length } from 'class-validator';
import { textLength } from '../../../src/core/support/text-length';
import { PASSWORD, SLUG, solve, spaceOf } from './support/spaces';

test.each([
  [SLUG, 3, 20, 3, 20],
  [SLUG, 0, Infinity, 1, Infinity],
  [PASSWORD, 0, 65_535, 8, 65_535],
  [/^(abc)+$/, 4, 20, 6, 18],
  [/^(?=.{2,5}$)(ab)*$/, 0, Infinity, 2, 4],
  [/^(?!.{7})\d+$/, 0, Infinity, 1, 6],
  [/^(\d{2,4})-\1$/, 0, 8, 5, 7],
  [/^(?:😀){2,3}$/, 0, Infinity, 2, 3],
])('%s within %d..%d runs from %d to %d', (pattern, min, max, shortest, longest) => {
  const space = spaceOf(pattern, min, max);
  expect([space.shortest, space.longest]).toEqual([shortest, longest]);
});

test('ofLength gives exactly that length, or nothing', () => {
  const space = spaceOf(/^(ab)+$/, 0, 6);
  const found = [0, 2, 2.5, 3, 6, 8].map((wanted) => space.ofLength(wanted));
  expect(found).toEqual([undefined, 'ab', undefined, undefined, 'ababab', undefined]);
  expect(spaceOf(PASSWORD).ofLength(20_000)).toHaveLength(20_000);
});

test.each(['', 'abc', '😀😀', 'a\uFE0F', '\uFE0F', 'a\uFE0F\uFE0E', '😀\uFE0F', '\uD800a\uDC00'])(
  '%j is as long as class-validator says',
  (text) => {
    expect(length(text, textLength(text), textLength(text))).toBe(true);
  },
);

test.each([
  [/^\d{8}$/, 0, 5, 8, 8],
  [/^\d{2,4}$/, 5, Infinity, 2, 4],
  [/^(ab)+$/, 3, 3, 2, Infinity],
  [/^(a|b)\1$/, 3, 9, 2, 2],
  [PASSWORD, 0, 7, 8, Infinity],
])('%s within %d..%d fails on length', (pattern, min, max, shortest, longest) => {
  expect(solve({ patterns: [pattern], min, max })).toEqual({ failure: 'length', shortest, longest });
});

test.each([
  { patterns: [/a^/] },
  { patterns: [/^a+$/, /^b+$/], max: 10 },
  { patterns: [/^(?=.*\d)[a-z]+$/] },
  { patterns: [/a\bb/] },
  { patterns: [/^(a|b)\1$/, /ab/] },
  { patterns: [/abc/], forbidden: [/b/] },
])('$patterns match nothing', (problem) => {
  expect(solve(problem)).toEqual({ failure: 'no-match' });
});
