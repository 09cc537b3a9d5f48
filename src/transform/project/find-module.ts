import { createRequire } from 'node:module';
import { join } from 'node:path';

const requireHere = createRequire(__filename);

/** Looks in the user's project first, and then beside this library. */
export function findModule(request: string, rootDir: string): string | undefined {
  for (const from of [createRequire(join(rootDir, 'package.json')), requireHere]) {
    try {
      return from.resolve(request);
    } catch {
      // The caller knows what is missing and says how to install it.
    }
  }
  return undefined;
}

export function loadModule(path: string): unknown {
  return requireHere(path);
}
