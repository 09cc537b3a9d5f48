import type { Exact } from '../override-types';

export class ExactValue {
  constructor(readonly value: unknown) {}
}

/** A value for where no other layer of overrides has one, even a lower layer. */
export class Fallback extends ExactValue {}

/** The value inside `exact`, or else what was given. */
export function withoutExact(given: unknown): unknown {
  return given instanceof ExactValue ? given.value : given;
}

/**
 * Uses a value as it is: an object is not merged or copied, an array not completed, a function not called.
 *
 * @example
 * EntityGenerator.create(Job, { settings: exact({}), onDone: exact(jest.fn()) });
 */
export function exact<T>(value: T): Exact<T> {
  return new ExactValue(value) as unknown as Exact<T>;
}
