import type { FormatOptions } from '../../../model/constraints/format-name';

/** Only `undefined` gives way to a default. */
export function readOptions(given: FormatOptions, defaults: FormatOptions): FormatOptions {
  return {
    ...defaults,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  };
}
