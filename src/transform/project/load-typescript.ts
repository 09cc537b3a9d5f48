import type { TypeScript } from '../compilation';
import type { FileStamps } from './file-stamps';
import { findModule, loadModule } from './find-module';
import type { ProjectOptions } from './tsconfig';

/** TypeScript 7 has no compiler API of this kind. A project on 7 can install 6 beside it under this name. */
const SIDE_BY_SIDE = '@typescript/typescript6';

export function loadTypeScript({ rootDir, compiler }: ProjectOptions, stamps: FileStamps): TypeScript {
  const packages = compiler ? [compiler] : ['typescript', SIDE_BY_SIDE];
  const path = findTypeScript(packages, rootDir, `typescript@6 (or, to stay on 7, ${SIDE_BY_SIDE})`);
  stamps.add(path);
  return loadModule(path) as TypeScript;
}

/** The main file of the first of these packages that is usable. It loads none of them. */
export function findTypeScript(packages: readonly string[], rootDir: string, toInstall: string): string {
  let found = 'it is not installed';
  for (const name of packages) {
    const manifest = findModule(`${name}/package.json`, rootDir);
    const version = manifest && (loadModule(manifest) as { version: string }).version;
    const main = findModule(name, rootDir);
    // A wrapper around TypeScript has version numbers of its own.
    if (main && (name !== 'typescript' || /^[56]\./.test(version ?? ''))) return main;
    if (version) found = `${name} ${version} is installed`;
  }
  throw new Error(
    `entity-generator needs TypeScript 5 or 6 to read type arguments, but ${found} in ${rootDir}.\n` +
      `Run: npm install --save-dev ${toInstall}`,
  );
}
