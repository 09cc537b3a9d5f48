import { readFileSync } from 'node:fs';

const CODE_FOLDER = /\/(?:dist|src)(?=\/)/g;
const knownRoots = new Map<string, boolean>();

/** Whether a file is part of this library: any copy of it, installed, linked or checked out. */
export function isLibraryFile(fileName: string): boolean {
  const innermost = [...fileName.matchAll(CODE_FOLDER)].at(-1);
  if (!innermost) return false;
  const root = fileName.slice(0, innermost.index);
  if (!knownRoots.has(root)) knownRoots.set(root, packageNameAt(root) === 'entity-generator');
  return knownRoots.get(root) === true;
}

function packageNameAt(folder: string): unknown {
  try {
    return (JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')) as { name?: unknown }).name;
  } catch {
    return undefined;
  }
}
