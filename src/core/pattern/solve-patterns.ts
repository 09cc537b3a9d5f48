import { cached } from '../support/cache';
import { FULL_REPERTOIRE, namedRepertoire } from './automaton/alphabet';
import type { PatternTest } from './automaton/joint-automaton';
import { findSpace } from './spaces/find-space';
import { parsePattern } from './syntax/parse-pattern';
import type { LengthRange, PatternFailure, TextSpace } from './text-space';

const ANY_LENGTH: LengthRange = { min: 0, max: Infinity };
const MAX_KEPT = 200;

/** Every id of a schema, say, has the same pattern. */
const solved = new Map<string, TextSpace | PatternFailure>();

/**
 * The strings within `length` that match every one of `patterns` and none of `forbidden`, as `RegExp.test`
 * would without state: the g and y flags are ignored.
 */
export function solvePatterns(
  patterns: readonly RegExp[],
  length: LengthRange,
  forbidden: readonly RegExp[] = [],
): TextSpace | PatternFailure {
  const key = JSON.stringify([patterns.map(String), forbidden.map(String), length.min, String(length.max)]);
  return cached(solved, key, () => solve(patterns, length, forbidden), MAX_KEPT);
}

function solve(
  patterns: readonly RegExp[],
  length: LengthRange,
  forbidden: readonly RegExp[],
): TextSpace | PatternFailure {
  try {
    const tests = [
      ...patterns.map((pattern) => ({ pattern: parsePattern(pattern), forbidden: false })),
      ...forbidden.map((pattern) => ({ pattern: parsePattern(pattern), forbidden: true })),
    ];
    return solveTests(tests, { min: Math.max(0, Math.ceil(length.min)), max: Math.floor(length.max) });
  } catch (error) {
    // Groups nested thousands deep overflow the parser's stack.
    if (error instanceof RangeError) return { failure: 'too-hard' };
    throw error;
  }
}

function solveTests(tests: readonly PatternTest[], range: LengthRange): TextSpace | PatternFailure {
  // Lone surrogates and the like are a last resort, for patterns that match nothing else at any length.
  for (const repertoire of [namedRepertoire(tests.map(({ pattern }) => pattern)), FULL_REPERTOIRE]) {
    const found = findSpace(tests, range, repertoire);
    if (typeof found !== 'string') return found;
    const isBounded = range.min > 0 || range.max < Infinity;
    const unbounded = found === 'empty' && isBounded ? findSpace(tests, ANY_LENGTH, repertoire) : found;
    if (unbounded === 'too-hard') return { failure: 'too-hard' };
    if (unbounded !== 'empty')
      return { failure: 'length', shortest: unbounded.shortest, longest: unbounded.longest };
  }
  return { failure: 'no-match' };
}
