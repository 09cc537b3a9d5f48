import { firstMembers, isValid, PASSWORD, type Problem, samples, SLUG, spaceFor } from './support/spaces';

const one = (pattern: RegExp, min?: number, max?: number): Problem => ({ patterns: [pattern], min, max });
// The compiler's target is older than the v flag.
const withSets = (source: string, flags = ''): Problem => one(new RegExp(source, `v${flags}`));

const PROBLEMS: Record<string, Problem> = {
  'no pattern': { patterns: [], min: 3, max: 9 },
  'classes and escapes': one(/^[a-f]\d\w\s\S\W\D$/),
  'negated classes': one(/^[^a-z0-9\s][^ -~]$/),
  'lazy quantifiers': one(/^a+?b*?c??\d{2,3}?$/),
  'a wide count': one(/^[a-z]{1,255}$/, 250),
  'a large count': one(/^\d{1000}$/),
  'nested counts': one(/^(?:\w{1,30} ?){2,30}$/),
  'anchors inside alternatives': one(/^ab|cd$|^e$/, 4),
  'anchors on lines': one(/^a$\n^b$/m),
  'a line within longer text': one(/^abc$/m, 6),
  'no anchors': one(/\d{3}/, 10, 10),
  'a password rule': one(PASSWORD, 0, 8),
  'counting lookaheads': one(/^(?=(?:.*\d){3})(?=(?:.*[A-Z]){2})(?=.*[!?])(?!.*\s).{8,12}$/),
  'negative lookaheads': one(/^(?!-)(?!.*--)(?!.*-$)[a-]+$/, 5),
  'a lookahead in a loop': one(/^(?:(?!ab)[ab])+$/, 4),
  lookbehind: one(/(?<=\$)\d+(?<!0)$/),
  'lookarounds within each other': one(/^[a-c]{4}(?<=a(?=bc)..(?<!b).)$/),
  'word boundaries': one(/\bcat\b.\B.\bx/, 9),
  'a backreference': one(/^(\w{5})-\1$/),
  'a backreference of any length': one(/^<(\w+)>.*<\/\1>$/, 20, 20),
  'named groups': one(/^\d{4}(?<gap>[-/])\d\d\k<gap>\d\d$/),
  'a backreference in any case': one(/^([a-z]{3})\1$/i),
  'a backreference to an unset group': one(/^(?:(a)|b)\1c$/),
  'a backreference in a lookbehind': one(/^\w{6}(?<=\1(\w\w))$/),
  'a refused repeat': one(/^(?!.*(.).*\1)\d{6}$/),
  'Unicode properties': one(/^\p{Lu}\p{Script=Han}+\P{L}$/u),
  'astral ranges': one(/^[\u{1F600}-\u{1F64F}]{3}$/u, 3, 3),
  'surrogate pairs without the u flag': one(/^(?:\uD83D[\uDE00-\uDE4F]){2}$/, 2, 2),
  'patterns that read a pair differently': { patterns: [/^\p{Emoji_Presentation}$/u, /^..$/] },
  'a variation selector': one(/^(?:\u2764\uFE0F)+$/, 2, 2),
  'a lone surrogate': one(/^\uD800$/),
  'the i flag': { patterns: [/^[a-zа-я]{4}$/i], forbidden: [/[a-zA-Zа-я]/] },
  'folding under the u flag': { patterns: [/^k$/iu], forbidden: [/k/i] },
  'the s flag': { patterns: [/^a.b$/s, /\n/] },
  'the g and y flags': { patterns: [/b/gy, /^a/g] },
  'set operations': withSets('^[\\p{L}--[a-z]][\\w&&[^\\d]]$'),
  'strings in a class': withSets('^[[\\q{ab|cd}x]--\\q{cd}]+$', 'i'),
  'properties of strings': withSets('^\\p{RGI_Emoji}\\p{Emoji_Keycap_Sequence}$'),
  'several patterns': { patterns: [/^\w+$/, /\d{2}/, /^[A-Z]/, /_$/], max: 5 },
  'forbidden patterns': { patterns: [/^[ab]+$/], forbidden: [/aa/, /bb/, /^a/], min: 5 },
  'a forbidden backreference': { patterns: [/^[a-z]{8}$/], forbidden: [/(.)\1/] },
  'a slug within a length': one(SLUG, 3, 20),
  'a long minimum': one(SLUG, 10_000),
  'a wide maximum': one(PASSWORD, 0, 65_535),
  'a host name': one(/^(?=.{1,253}$)(?:[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?\.)+[a-z]{2,63}$/i),
  'an automaton too large to build': one(/^[ab]*a[ab]{20}$/),
};

test.each(Object.entries(PROBLEMS))('every string made for %s is valid', (_, problem) => {
  const space = spaceFor(problem);
  const numbered = firstMembers(space, 20);
  const made = [space.near('name'), space.ofLength(space.shortest)!, ...samples(space, 20), ...numbered];

  expect(numbered.length).toBeGreaterThan(0);
  expect(made.filter((text) => !isValid(problem, text))).toEqual([]);
  expect(made.filter((text) => !space.has(text))).toEqual([]);
});
