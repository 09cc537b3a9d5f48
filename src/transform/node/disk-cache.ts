import { join } from 'node:path';
import { addStamp, areCurrent, type Stamps } from '../project/file-stamps';
import { readJson } from '../project/read-json';
import { writeJson } from '../project/write-json';
import { hashOf } from '../rewrite-cache';
import { findAbove } from './source-files';

interface KeptValue<Value> {
  readonly inputs: string;
  readonly stamps: Stamps;
  readonly value: Value;
}

export function cacheFolderOf(fileName: string): string | undefined {
  const packages = findAbove(fileName, 'node_modules');
  return packages && join(packages, '.cache', 'entity-generator');
}

/**
 * One fact about a file, worked out again only when `inputs` or a file that `compute` stamped has changed.
 * node:test starts a process for each test file, and each would otherwise have to load TypeScript.
 */
export function keptOnDisk<Value>(
  fileName: string,
  fact: string,
  inputs: unknown,
  compute: (stamps: Stamps) => Value,
): Value {
  const folder = cacheFolderOf(fileName);
  if (!folder) return compute({});
  const path = join(folder, `${hashOf(fileName)}.${fact}.json`);
  const hash = hashOf(inputs);
  const kept = readJson<KeptValue<Value>>(path);
  if (kept?.inputs === hash && areCurrent(kept.stamps)) return kept.value;

  const stamps: Stamps = {};
  // This file's own stamp changes whenever the library is installed or built again.
  addStamp(stamps, __filename);
  const entry: KeptValue<Value> = { inputs: hash, stamps, value: compute(stamps) };
  writeJson(path, entry);
  return entry.value;
}
