import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { areCurrent, stampOf, type Stamps } from './file-stamps';
import { readJson } from './read-json';

interface Entry<Value> {
  readonly inputs: string;
  /** The files that the value was worked out from. */
  readonly stamps: Stamps;
  readonly value: Value;
}

const inMemory = new Map<string, Entry<unknown>>();

export function hashOf(...parts: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 32);
}

/**
 * The entry for `key`, computed again only when `inputs` or a file that `compute` stamped has changed. Test runners
 * start many processes, and each would otherwise have to load TypeScript.
 */
export function cachedOnDisk<Value>(
  folder: string | undefined,
  key: unknown,
  inputs: unknown,
  compute: (stamps: Stamps) => Value,
  shouldWrite: (value: Value) => boolean = () => true,
): Entry<Value> {
  const slot = hashOf(key);
  const path = folder && join(folder, `${slot}.json`);
  // This file's own stamp changes whenever the library is installed or built again.
  const hash = hashOf(inputs, stampOf(__filename));
  const ifValid = (entry: Entry<unknown> | undefined): Entry<Value> | undefined =>
    entry?.inputs === hash && areCurrent(entry.stamps) ? (entry as Entry<Value>) : undefined;

  let entry = ifValid(inMemory.get(slot)) ?? ifValid(path ? readJson(path) : undefined);
  if (!entry) {
    const stamps: Stamps = {};
    entry = { inputs: hash, stamps, value: compute(stamps) };
    if (path && shouldWrite(entry.value)) write(path, entry);
  }
  inMemory.set(slot, entry);
  return entry;
}

/** Other processes may be reading the entry, so it appears whole or not at all. */
function write(path: string, entry: Entry<unknown>): void {
  const draft = `${path}.${randomUUID()}`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, JSON.stringify(entry));
    renameSync(draft, path);
  } catch {
    // A cache that cannot be written costs only time.
  }
}
