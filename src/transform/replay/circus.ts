import type { Block, CircusHandler, CircusState, Test } from './circus-types';

// Jest's documented way to these is a test environment, and that choice must stay the user's.
const globals = globalThis as Record<symbol, unknown>;

/** The list that jest-circus sends its events to, from Jest 30. */
export function circusHandlers(): CircusHandler[] | undefined {
  const handlers = globals[Symbol.for('EVENT_HANDLERS')];
  return Array.isArray(handlers) ? (handlers as CircusHandler[]) : undefined;
}

/** Undefined under another test runner. */
export function circusState(): CircusState | undefined {
  const key = Object.getOwnPropertySymbols(globals).find((each) => each.description === 'JEST_STATE_SYMBOL');
  return key && (globals[key] as CircusState);
}

/** What `-t` is matched against. */
export function fullName({ name, parent }: Block | Test): string {
  return parent?.parent ? `${fullName(parent)} ${name}` : name;
}

export function testsIn(block: Block): Test[] {
  return block.children.flatMap((child) => (child.type === 'test' ? [child] : testsIn(child)));
}
