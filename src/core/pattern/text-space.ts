import type { Chooser } from '../random/chooser';

/** Inclusive bounds on length, as `textLength` counts it. `max` may be Infinity. */
export interface LengthRange {
  readonly min: number;
  readonly max: number;
}

export function isWithin(length: number, range: LengthRange): boolean {
  return length >= range.min && length <= range.max;
}

/** The strings that match a set of patterns within a length range. Every string it returns is one of them. */
export interface TextSpace {
  /** One more than the last index `nth` can serve; Infinity beyond 2^53. */
  readonly size: number;
  /** The least length of any member. */
  readonly shortest: number;
  /** The greatest length of any member; Infinity when there is none. */
  readonly longest: number;
  /** Whether `text` is a member. Unlike `RegExp.test`, it cannot run away on any input. */
  has(text: string): boolean;
  /** The member most like `hint`: the hint itself where it is one. The same on every call. */
  near(hint: string): string;
  /** Every member once, the most ordinary first. Undefined for an index that holds none. */
  nth(index: number): string | undefined;
  /** A varied member, printable and of ordinary length where the patterns allow. */
  sample(chooser: Chooser): string;
  /** A member of exactly this length, if one is found. */
  ofLength(length: number): string | undefined;
}

/** Why there is no {@link TextSpace}. */
export type PatternFailure =
  /** No string of any length matches all the patterns. */
  | { readonly failure: 'no-match' }
  /** Strings match, but none within the range. The lengths are those of the patterns alone. */
  | { readonly failure: 'length'; readonly shortest: number; readonly longest: number }
  /** The search reached its limit of effort without an answer. */
  | { readonly failure: 'too-hard' };
