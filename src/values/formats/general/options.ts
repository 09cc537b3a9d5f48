import { isObject } from '../../../support/guards';

export type Options = Readonly<Record<string, unknown>>;

/** A decorator's options as the validator sees them: only `undefined` gives way to a default. */
export function readOptions(given: unknown, defaults: Options = {}): Options {
  const stated = Object.entries(isObject(given) ? given : {}).filter(([, value]) => value !== undefined);
  return { ...defaults, ...Object.fromEntries(stated) };
}
