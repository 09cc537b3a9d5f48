import type { Scope } from '../../random/seed';

/** Where the library looks for a function that gives the current scope. It outlives `jest.resetModules`. */
export const HOOK: unique symbol = Symbol.for('entity-generator.replay.v1');

export function newScope(
  kind: Scope['kind'],
  runSeed: number,
  name: string,
  enclosing: readonly Scope[] = [],
): Scope {
  return { kind, runSeed, name, enclosing, seedsTaken: 0, usedRandom: false, sharesState: false };
}
