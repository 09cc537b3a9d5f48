import { EntityGeneratorError } from '../../core/errors/errors';
import type { TypeScript } from '../compilation';
import { addStamp, type Stamps } from './file-stamps';
import { findModule, loadModule } from './find-module';
import type { ProjectOptions } from './tsconfig';

/** TypeScript 7 has no compiler API of this kind. A project on 7 can install 6 beside it under this name. */
const SIDE_BY_SIDE = '@typescript/typescript6';

/** ts-jest needs 6 under the name `typescript`. Added under its own name, 6 would also take over `tsc`. */
const BESIDE_7 = `typescript@npm:${SIDE_BY_SIDE} @typescript/native@npm:typescript@7`;

export function loadTypeScript({ rootDir, compiler }: ProjectOptions, stamps: Stamps): TypeScript {
  const packages = compiler ? [compiler] : ['typescript', SIDE_BY_SIDE];
  const path = findTypeScript(packages, rootDir);
  addStamp(stamps, path);
  return loadModule(path) as TypeScript;
}

/** The main file of the first of these packages that is usable. It loads none of them. */
export function findTypeScript(packages: readonly string[], rootDir: string): string {
  let found = 'it is not installed';
  let toInstall = 'typescript@6';
  for (const name of packages) {
    const manifest = findModule(`${name}/package.json`, rootDir);
    const version = manifest && (loadModule(manifest) as { version: string }).version;
    const main = findModule(name, rootDir);
    // A wrapper around TypeScript has version numbers of its own.
    if (main && (name !== 'typescript' || /^[56]\./.test(version ?? ''))) return main;
    if (version) found = `${name} ${version} is installed`;
    if (version && parseInt(version) >= 7) toInstall = BESIDE_7;
  }
  throw new EntityGeneratorError(
    'MISSING_DEPENDENCY',
    `entity-generator needs TypeScript 5 or 6 to read type arguments, but ${found} in ${rootDir}.\n` +
      `Run: npm install --save-dev ${toInstall}`,
  );
}
