import { FULL_REPERTOIRE, namedRepertoire } from './automaton/alphabet';
import type { Rule } from './automaton/joint-automaton';
import { type Finding, findSpace } from './spaces/find-space';
import { parsePattern } from './syntax/parse-pattern';
import type { LengthRange, PatternFailure, TextSpace } from './text-space';

const ANY_LENGTH: LengthRange = { min: 0, max: Infinity };

/**
 * The strings within `length` that match every one of `patterns` and none of `forbidden`, as `RegExp.test`
 * would without state: the g and y flags are ignored.
 */
export function solvePatterns(
  patterns: readonly RegExp[],
  length: LengthRange,
  forbidden: readonly RegExp[] = [],
): TextSpace | PatternFailure {
  try {
    const rules = [
      ...patterns.map((pattern) => ({ pattern: parsePattern(pattern), forbidden: false })),
      ...forbidden.map((pattern) => ({ pattern: parsePattern(pattern), forbidden: true })),
    ];
    return solveRules(rules, { min: Math.max(0, Math.ceil(length.min)), max: Math.floor(length.max) });
  } catch (error) {
    // Groups nested thousands deep overflow the parser's stack.
    if (error instanceof RangeError) return { failure: 'too-hard' };
    throw error;
  }
}

function solveRules(rules: readonly Rule[], range: LengthRange): TextSpace | PatternFailure {
  const found = findOrdinaryFirst(rules, range);
  if (typeof found !== 'string') return found;
  if (found === 'too-hard') return { failure: 'too-hard' };

  const unbounded = range.min === 0 && range.max === Infinity ? found : findOrdinaryFirst(rules, ANY_LENGTH);
  if (typeof unbounded === 'string') return { failure: unbounded === 'empty' ? 'no-match' : 'too-hard' };
  return { failure: 'length', shortest: unbounded.shortest, longest: unbounded.longest };
}

/** Lone surrogates, and characters that shorten a match by counting differently, are the last resort. */
function findOrdinaryFirst(rules: readonly Rule[], range: LengthRange): Finding {
  const found = findSpace(rules, range, namedRepertoire(rules.map(({ pattern }) => pattern)));
  if (found !== 'empty') return found;
  const lastResort = findSpace(rules, range, FULL_REPERTOIRE);
  return lastResort === 'too-hard' ? found : lastResort;
}
