import { isAbsent, isDate } from '../../errors/guards';
import { cached } from '../../model/once';

/** What two values must share to count as the same: dates and bytes by content, other objects by identity. */
export function sameness(value: unknown): unknown {
  if (isDate(value)) return `\0date ${value.getTime()}`;
  return ArrayBuffer.isView(value) ? `\0bytes ${(value as Uint8Array).join()}` : value;
}

/** Stands for a combination of values. Undefined if one is null or an object, as those never collide. */
export function entryOf(values: readonly unknown[]): unknown {
  const parts = values.map(sameness);
  if (parts.some((part) => isAbsent(part) || typeof part === 'object' || typeof part === 'function'))
    return undefined;
  return parts.length === 1
    ? parts[0]
    : JSON.stringify(parts.map((part) => `${typeof part} ${String(part)}`));
}

/** A place in the walk through a source's values. */
export interface Cursor {
  next: number;
}

/** The values that one key or unique constraint has used. */
export class Ledger {
  private readonly entries: Set<unknown> = new Set<unknown>();
  private readonly cursors: Map<object, Map<string, Cursor>> = new Map<object, Map<string, Cursor>>();
  /** Counter values cannot repeat, so only the highest is kept, and a stream of them needs no memory. */
  private highestCount: number = 0;

  /** How many values may be taken, at most. */
  get size(): number {
    return this.entries.size + this.highestCount;
  }

  has(entry: unknown, isCount: boolean): boolean {
    if (this.entries.has(entry)) return true;
    if (isCount || (typeof entry !== 'bigint' && !Number.isInteger(entry))) return false;
    return (entry as number) >= 1 && (entry as number) <= this.highestCount;
  }

  add(entry: unknown, isCount: boolean): void {
    if (isCount) this.highestCount = Math.max(this.highestCount, Number(entry));
    else this.entries.add(entry);
  }

  /** One for each source, and for each set of values that the caller fixed beside it. */
  cursor(source: object, fixed: string = ''): Cursor {
    return cached(
      cached(this.cursors, source, () => new Map<string, Cursor>()),
      fixed,
      () => ({ next: 0 }),
    );
  }
}
