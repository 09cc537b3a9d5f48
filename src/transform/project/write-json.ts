import { randomUUID } from 'node:crypto';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

/** Writes an entry of a cache. Other processes may be reading it, so it appears whole or not at all. */
export function writeJson(path: string, value: unknown): void {
  const draft = `${path}.${randomUUID()}`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, JSON.stringify(value));
    renameSync(draft, path);
  } catch {
    // A cache that cannot be written costs only time.
  }
}
