import { length } from 'class-validator';
import type { Chooser } from '../../../../src/core/random/chooser';
import { solvePatterns } from '../../../../src/core/pattern/solve-patterns';
import type { LengthRange, TextSpace } from '../../../../src/core/pattern/text-space';

export interface Problem extends Partial<LengthRange> {
  readonly patterns: readonly RegExp[];
  readonly forbidden?: readonly RegExp[];
}

export const PASSWORD = /^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[^A-Za-z0-9]).{8,}$/;
export const SLUG = /^[a-z0-9]+(?:-[a-z0-9]+)*$/;

export function solve({ patterns, min = 0, max = Infinity, forbidden }: Problem) {
  return solvePatterns(patterns, { min, max }, forbidden);
}

export function spaceFor(problem: Problem): TextSpace {
  const result = solve(problem);
  if ('failure' in result) throw new Error(`${problem.patterns.join(' ')}: ${result.failure}`);
  return result;
}

export function spaceOf(pattern: RegExp, min = 0, max = Infinity): TextSpace {
  return spaceFor({ patterns: [pattern], min, max });
}

/** The judge: the native engine, and class-validator's own count of length. */
export function isValid(
  { patterns, min = 0, max = Infinity, forbidden = [] }: Problem,
  text: string,
): boolean {
  const matches = ({ source, flags }: RegExp) => new RegExp(source, flags.replace(/[gy]/g, '')).test(text);
  return length(text, min, max) && patterns.every(matches) && !forbidden.some(matches);
}

export function seededChooser(seed = 1): Chooser {
  let state = seed;
  return {
    below(count) {
      state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
      return Math.floor((state / 2 ** 32) * count);
    },
  };
}

export function samples(space: TextSpace, count: number): string[] {
  const chooser = seededChooser();
  return Array.from({ length: count }, () => space.sample(chooser));
}

/** The members among the first `count` indexes. */
export function firstMembers(space: TextSpace, count: number): string[] {
  const members = Array.from({ length: Math.min(count, space.size) }, (_, index) => space.nth(index));
  return members.filter((member) => member !== undefined);
}
