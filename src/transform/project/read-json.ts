import { readFileSync } from 'node:fs';

/** Undefined for a file that is missing, unreadable or not JSON. */
export function readJson<T>(path: string): T | undefined {
  try {
    return JSON.parse(readFileSync(path, 'utf8')) as T;
  } catch {
    return undefined;
  }
}
