import { candidateNames } from './call-names';
import { cachedOnDisk } from './project/disk-cache';
import type { Stamps } from './project/file-stamps';
import type { ProjectOptions } from './project/tsconfig';
import { rewrite, type Rewrite } from './rewrite';

/**
 * The rewrite of a file, or undefined if it needs none. TypeScript is loaded only when the file may hold one
 * of our calls, and it or one of its last rewrite's `dependencies` has changed.
 */
export function cachedRewrite(
  text: string,
  fileName: string,
  project: ProjectOptions,
  cacheFolder: string | undefined,
): (Rewrite & { readonly dependencies: Stamps }) | undefined {
  if (!/\.[cm]?tsx?$/.test(fileName) || candidateNames(text).size === 0) return undefined;
  const { value, stamps: dependencies } = cachedOnDisk(
    cacheFolder,
    ['rewrite', fileName, project],
    text,
    (stamps) => rewrite(text, fileName, project, stamps),
    ({ complete }) => complete,
  );
  return value.insertions.length > 0 ? { ...value, dependencies } : undefined;
}
