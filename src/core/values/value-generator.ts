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

/** The values of one property. Any method may answer {@link NONE}. */
export interface ValueGenerator {
  /** Numbers and bigints take a step of the counter; `'constant'` is the same primitive every time. */
  readonly naming: 'counted' | 'constant' | 'fresh';
  /** The named value for each count is the count itself. */
  readonly isIdentity?: boolean;
  /** One more than the last index of `nth`. It may be costly to work out. */
  size(): number;
  named(count: number, clock: Clock): unknown;
  random(stream: Stream, clock: Clock): unknown;
  /** Walks through all the values. One may turn up twice. */
  nth(index: number, clock: Clock): unknown;
  /** `named` and `random` again, where they always give a valid value and need no check. */
  readonly surelyNamed?: (count: number, clock: Clock) => unknown;
  readonly surelyRandom?: (stream: Stream, clock: Clock) => unknown;
  /** Whether a value from elsewhere is valid. Every source that `solveScalar` gives has it. */
  readonly accepts?: (value: unknown) => boolean;
  /** Only its own values belong to the type, as with an enum, so no other is worth guessing. */
  readonly isClosed?: boolean;
  edges(clock: Clock): Edge[];
}
