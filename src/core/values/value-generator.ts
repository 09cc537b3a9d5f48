import type { Stream } from '../random/stream';

/** Stands for "no value here", since null and undefined are values. */
export const NONE = Symbol('none');

export interface Edge<T = unknown> {
  readonly label: string;
  readonly value: T;
}

/** The current time in milliseconds. Only dates ask for it. */
export interface Clock {
  readonly now: number;
  /** The same as `new Date(now)`, where that can be had more cheaply. */
  date?(): Date;
}

/**
 * Produces the values of one scalar. `named`, `random` and `nth` return {@link NONE} when they have no value to give. A
 * generator from `solveScalar` gives only values that pass every constraint that has requirements.
 */
export interface ValueGenerator {
  /**
   * How named values vary. `'counted'` ones take a step of the counter, a `'constant'` one is the same primitive every
   * time, and `'fresh'` ones must be made anew for each use.
   */
  readonly naming: 'counted' | 'constant' | 'fresh';
  /** `named` returns the count itself, wherever that is valid. */
  readonly isIdentity?: boolean;
  /** One more than the last index of `nth`. May be costly to work out. */
  size(): number;
  /** The predictable value for a count, as used by `values: 'named'`. */
  named(count: number, clock: Clock): unknown;
  random(stream: Stream, clock: Clock): unknown;
  /** The value at `index` in an enumeration of the values. Two indices may give the same value. */
  nth(index: number, clock: Clock): unknown;
  /** Unchecked forms of `named` and `random`, present only where every result is valid. */
  readonly surelyNamed?: (count: number, clock: Clock) => unknown;
  readonly surelyRandom?: (stream: Stream, clock: Clock) => unknown;
  /** Whether a value from elsewhere is valid. Every generator from `solveScalar` has this. */
  readonly accepts?: (value: unknown) => boolean;
  /** The type has no values but the generator's own, as with an enum, so no other is worth guessing. */
  readonly isClosed?: boolean;
  /** The values at the boundaries of what is allowed. */
  edges(clock: Clock): Edge[];
}
