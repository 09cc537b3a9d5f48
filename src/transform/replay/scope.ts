/** Where the library looks for a function that gives the current scope. It outlives `jest.resetModules`. */
export const HOOK: unique symbol = Symbol.for('entity-generator.replay.v1');

/** A stretch of a test file with seeds of its own. The library's side, which changes it, is random/seed.ts. */
export interface Scope {
  readonly kind: 'definition' | 'hook' | 'test';
  readonly runSeed: number;
  readonly name: string;
  readonly enclosing: readonly Scope[];
  seedsTaken: number;
  usedRandom: boolean;
  sharesState: boolean;
}

export function newScope(
  kind: Scope['kind'],
  runSeed: number,
  name: string,
  enclosing: readonly Scope[] = [],
): Scope {
  return { kind, runSeed, name, enclosing, seedsTaken: 0, usedRandom: false, sharesState: false };
}
