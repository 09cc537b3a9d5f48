import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { candidateNames } from './call-names';
import { areCurrent, stampOf } from './project/file-stamps';
import { readJson } from './project/read-json';
import type { ProjectOptions } from './project/tsconfig';
import { writeJson } from './project/write-json';
import { rewrite, type Rewrite } from './rewrite';

interface Entry {
  readonly inputs: string;
  readonly rewrite: Rewrite;
}

const inMemory = new Map<string, Entry>();

export function hashOf(...parts: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 32);
}

/**
 * The rewrite of a file, or undefined if it needs none. TypeScript is loaded only when the file may hold one
 * of our calls, and it or something that its last rewrite depended on has changed.
 */
export function cachedRewrite(
  text: string,
  fileName: string,
  project: ProjectOptions,
  cacheFolder: string | undefined,
): Rewrite | undefined {
  if (!/\.[cm]?tsx?$/.test(fileName) || candidateNames(text).size === 0) return undefined;

  const slot = hashOf(fileName, project);
  const path = cacheFolder && join(cacheFolder, `${slot}.json`);
  // This file's own stamp changes whenever the library is installed or built again.
  const inputs = hashOf(text, stampOf(__filename));
  const ifValid = (entry: Entry | undefined): Entry | undefined =>
    entry?.inputs === inputs && areCurrent(entry.rewrite.dependencies) ? entry : undefined;

  let entry = ifValid(inMemory.get(slot)) ?? ifValid(path ? readJson<Entry>(path) : undefined);
  if (!entry) {
    entry = { inputs, rewrite: rewrite(text, fileName, project) };
    if (path && entry.rewrite.complete) writeJson(path, entry);
  }
  inMemory.set(slot, entry);
  return entry.rewrite.insertions.length > 0 ? entry.rewrite : undefined;
}
