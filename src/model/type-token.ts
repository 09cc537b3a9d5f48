import type { Class } from '../support/class';

declare const described: unique symbol;

/** A type as a value. Only {@link typeOf} makes one; what it holds is not public. */
export interface TypeToken<T> {
  readonly entityGeneratorType: 1;
  readonly [described]: T;
}

/** What names a type: a class, or a token from {@link typeOf}. */
export type TypeSource<T> = Class<T> | TypeToken<T>;
