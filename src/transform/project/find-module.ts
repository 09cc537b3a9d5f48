import { createRequire } from 'node:module';
import { join } from 'node:path';
import { unlessThrown } from '../../core/support/attempt';

const requireHere = createRequire(__filename);

/** Looks in the user's project first, and then beside this library. Undefined if it is in neither place. */
export function findModule(request: string, rootDir: string): string | undefined {
  const inProject = createRequire(join(rootDir, 'package.json'));
  return unlessThrown(() => inProject.resolve(request)) ?? unlessThrown(() => requireHere.resolve(request));
}

export function loadModule(path: string): unknown {
  return requireHere(path);
}
