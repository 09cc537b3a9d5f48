import { statSync } from 'node:fs';

/** Each file's path, and a value that changes when it is edited, made or removed. */
export type Stamps = Record<string, string>;

export function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}` : 'missing';
  } catch {
    return 'unreadable';
  }
}

export function areCurrent(stamps: Stamps): boolean {
  return Object.entries(stamps).every(([path, stamp]) => stampOf(path) === stamp);
}

/** Notes that some work depends on a file. Call it before reading, so that an edit in between shows as a change later. */
export function addStamp(stamps: Stamps, path: string): string {
  return (stamps[path] ??= stampOf(path));
}
