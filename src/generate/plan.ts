import type { EntityContext } from './context/entity-context';

/** An object or array from the caller, which says part of a value. */
export type Given = Record<string, unknown> | unknown[];

/**
 * The plan for one place in a graph. `count` is the first counter value it may use, and `key` names its random
 * stream. Neither depends on what other places did, which is why an override changes nothing else.
 */
export interface Plan {
  /** Steps of the counter that it takes. */
  readonly steps: number;
  /** The most values it makes, itself included. */
  readonly weight: number;
  make(context: EntityContext, count: number, key: number): unknown;
  /** Completes a partial value. Answers NONE if `given` is not of its shape. */
  merge?(given: Given, context: EntityContext, count: number, key: number): unknown;
  /** For a list: gives each item the same override. Answers NONE if it is no list after all. */
  repeat?(item: unknown, context: EntityContext, count: number, key: number): unknown;
  /** Fills what is unset in an existing value. False if that is not of its shape. */
  populate?(
    existing: object,
    given: Given | undefined,
    context: EntityContext,
    count: number,
    key: number,
  ): boolean;
}
