import { statSync } from 'node:fs';

/** Each file's path, and a value that changes when it is edited, made or removed. */
export type Stamps = Readonly<Record<string, string>>;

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

/** Collects the files that a piece of work depends on. */
export class FileStamps {
  private readonly stamps: Record<string, string> = {};

  /** Call this before reading the file, so that an edit in between shows as a change later. */
  add(path: string): string {
    return (this.stamps[path] ??= stampOf(path));
  }

  addAll(stamps: Stamps): void {
    Object.assign(this.stamps, stamps);
  }

  toJSON(): Stamps {
    return this.stamps;
  }
}
