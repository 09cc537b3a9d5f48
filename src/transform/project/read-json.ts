import { readFileSync } from 'node:fs';
import { unlessThrown } from '../../core/support/attempt';

/** Undefined for a file that is missing, unreadable or not JSON. */
export function readJson<T>(path: string): T | undefined {
  return unlessThrown(() => JSON.parse(readFileSync(path, 'utf8')) as T);
}
