import { cached } from '../support/cache';
import { boundedVerdict } from './on-demand';

// JavaScript's matcher backtracks, and takes hours to find that a sentence with a full stop misses /^([a-z]+ ?)*$/.
// So a user's pattern is only ever run through this file.

/** A text this short is decided soon, whatever the pattern. */
const HARMLESS_LENGTH = 8;
const HARMLESS_STEPS = 1e7;
const MAX_OPTIONAL_PARTS = 20;

const harmlessLengths = new WeakMap<RegExp, number>();

/** What a first call of `regex.test` says. A text that no bounded search can decide does not match. */
export function matchesPattern(regex: RegExp, text: string): boolean {
  if (text.length > harmlessLength(regex)) {
    const verdict = boundedVerdict(regex, text);
    if (!(verdict ?? harmlessLength(regex) > HARMLESS_LENGTH)) return false;
  }
  regex.lastIndex = 0;
  return RegExp.prototype.test.call(regex, text);
}

/** Whether `regex.test` may take too long over this text, so that it must not reach code that we cannot guard. */
export function mayStall(regex: RegExp, text: string): boolean {
  return text.length > harmlessLength(regex) && boundedVerdict(regex, text, 'backtracking') === undefined;
}

/** A pattern to hand to a validator that calls `test` itself. It is the same object where no guard is needed. */
export function guardedPattern(regex: RegExp): RegExp {
  if (harmlessLength(regex) === Infinity) return regex;
  return Object.assign(new RegExp(regex), { test: (text: string) => matchesPattern(regex, text) });
}

/** Judged by the pattern's text alone, so that ordinary patterns do not load the parser. */
function harmlessLength(regex: RegExp): number {
  return (
    harmlessLengths.get(regex) ??
    cached(harmlessLengths, regex, () => {
      const syntax = regex.source.replace(/\\[^]|\[(?:\\[^]|[^\\\]])*\]/g, 'x');
      const count = (part: RegExp): number => syntax.match(part)?.length ?? 0;
      if (/\)[*+{]/.test(syntax) || count(/[^(]\?/g) > MAX_OPTIONAL_PARTS) return HARMLESS_LENGTH;
      // With no repeated group, each repetition multiplies the steps by the text's length at most.
      const repeats = count(/[*+]|\{\d+,/g);
      return repeats < 2 ? Infinity : Math.max(HARMLESS_LENGTH, HARMLESS_STEPS ** (1 / (repeats + 1)));
    })
  );
}
