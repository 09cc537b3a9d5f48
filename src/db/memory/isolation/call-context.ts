import type * as AsyncHooks from 'node:async_hooks';
import { once } from '../../../core/support/cache';

const storage = once((): AsyncHooks.AsyncLocalStorage<readonly object[]> | undefined => {
  // A browser has none. There, only a call before the first await is recognised, and the timeout ends the rest.
  const hooks =
    typeof process === 'undefined' ? undefined : (require('node:async_hooks') as Partial<typeof AsyncHooks>);
  return hooks?.AsyncLocalStorage && new hooks.AsyncLocalStorage();
});

let synchronous: readonly object[] = [];
let active = 0;

/** Runs `work`, and all that it awaits, as being within `scope`. */
export async function within<T>(scope: object, work: () => T): Promise<Awaited<T>> {
  const start = (): T => {
    const outer = synchronous;
    synchronous = scopes;
    try {
      return work();
    } finally {
      synchronous = outer;
    }
  };
  const scopes = [...current(), scope];
  const context = storage();
  active++;
  try {
    return await (context ? context.run(scopes, start) : start());
  } finally {
    // While it is on, it slows every promise in the process.
    if (--active === 0) context?.disable();
  }
}

export function isWithin(scope: object): boolean {
  return current().includes(scope);
}

function current(): readonly object[] {
  return storage()?.getStore() ?? synchronous;
}
