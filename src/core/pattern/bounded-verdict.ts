import { cached } from '../support/cache';
import { matchesText } from './backtrack/match-text';
import { Effort } from './effort';
import { PatternMatcher } from './membership';
import { parsePattern } from './syntax/parse-pattern';

const matchers = new WeakMap<RegExp, PatternMatcher>();

/**
 * Whether the pattern matches anywhere in the text, or undefined if finding out takes too many steps. With
 * `'backtracking'` no automaton is used, so the steps are those that JavaScript would take.
 */
export function boundedVerdict(regex: RegExp, text: string, by?: 'backtracking'): boolean | undefined {
  try {
    if (by) return matchesText(parsePattern(regex), text, new Effort());
    const matcher = cached(matchers, regex, () => new PatternMatcher(parsePattern(regex), false));
    return matcher.matches(text, new Effort());
  } catch (error) {
    // Groups nested thousands deep overflow the parser's stack.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
