/** Set by the preset's set-up file. That file loads none of the library, so it spells the name out too. */
const JEST_MARK: unique symbol = Symbol.for('entity-generator.jest-set-up');

/** Whether the Jest preset's set-up file ran for this test file. It runs even when the preset's transform does not. */
export function hasJestSetUp(): boolean {
  return JEST_MARK in globalThis;
}
