import { solve, spaceOf } from './support/spaces';

test.each([/^(a+)+$/, /^(a|aa)+$/, /^(a+)+\1$/])('%s does not run away on a near miss', (pattern) => {
  expect(spaceOf(pattern).has(`${'a'.repeat(5000)}!`)).toBe(false);
});

test.each([/^(?:a|b)*$/, /^(a)(?:a|b)*\1$/])('%s does not overflow the stack on a long member', (pattern) => {
  expect(spaceOf(pattern).has('a'.repeat(50_000))).toBe(true);
});

test.each([
  { patterns: [/^[ab]*a[ab]{20}$/], forbidden: [/a[ab]{20}$/] },
  { patterns: [/^a{1000000000}$/] },
  { patterns: [/^\w+$/], min: 1e9 },
  { patterns: [/^(\w+)\1$/], min: 5, max: 5 },
])('the search for $patterns gives up', (problem) => {
  expect(solve(problem)).toEqual({ failure: 'too-hard' });
});

test('a pattern nested too deeply to parse is refused', () => {
  const pattern = new RegExp(`${'(?:'.repeat(20_000)}a${')'.repeat(20_000)}`);
  expect(solve({ patterns: [pattern] })).toEqual({ failure: 'too-hard' });
});
