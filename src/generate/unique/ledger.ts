import { isDate } from '../../errors/guards';
import { cached } from '../../model/once';
import type { UniqueGroup } from '../../model/type-model';
import { groupColumns } from '../../model/unique-values';

/** What two values must share to count as the same: dates and bytes by content, other objects by identity. */
export function sameness(value: unknown): unknown {
  if (isDate(value)) return `\0date ${value.getTime()}`;
  return ArrayBuffer.isView(value) ? `\0bytes ${(value as Uint8Array).join()}` : value;
}

/** Stands for a value in an index. Undefined for null and for objects, as those never collide. */
export function singleEntry(value: unknown): unknown {
  if (typeof value !== 'object') return typeof value === 'function' ? undefined : value;
  const same = sameness(value);
  return typeof same === 'string' ? same : undefined;
}

/** The same for a combination of values. */
export function entryOf(values: readonly unknown[]): unknown {
  if (values.length === 1) return singleEntry(values[0]);
  const parts = values.map(singleEntry);
  if (parts.includes(undefined)) return undefined;
  return parts
    .map((part) => (typeof part === 'string' ? JSON.stringify(part) : `${typeof part} ${String(part)}`))
    .join();
}

/** A place in the walk through a source's values. */
export interface Cursor {
  next: number;
}

type Keeper = Pick<ReadonlySet<unknown>, 'has' | 'size'>;

const tokens = new WeakMap<object, Map<string, object>>();

/** The same object for every group that draws on the same values, such as a class's and its subclass's. */
export function ledgerToken(group: UniqueGroup): object {
  return cached(
    cached(tokens, group.scope, () => new Map<string, object>()),
    JSON.stringify(groupColumns(group)),
    () => ({}),
  );
}

/** The values that one key or unique constraint has used. */
export class Ledger {
  private entries: Set<unknown> | undefined;
  private cursors: Map<object, Map<string, Cursor>> | undefined;
  /** Counter values cannot repeat, so only the highest is kept, and a stream of them needs no memory. */
  private highestCount: number = 0;

  private keeper: Keeper | undefined;

  /** From now on, what is taken is whatever `index` holds. Values may then come free again. */
  keptIn(index: Keeper): void {
    this.keeper = index;
  }

  get forgets(): boolean {
    return this.keeper !== undefined;
  }

  copy(): Ledger {
    const copy = new Ledger();
    [copy.entries, copy.highestCount, copy.keeper] = [
      this.entries && new Set(this.entries),
      this.highestCount,
      this.keeper,
    ];
    // The cursors for fixed values can be as many as the rows, and are quick to find again.
    for (const [source, cursors] of this.cursors ?? []) copy.cursor(source).next = cursors.get('')?.next ?? 0;
    return copy;
  }

  /** How many values may be taken, at most. */
  get size(): number {
    return this.keeper?.size ?? (this.entries?.size ?? 0) + this.highestCount;
  }

  has(entry: unknown, isCount: boolean): boolean {
    if (this.keeper) return this.keeper.has(entry);
    if (this.entries?.has(entry)) return true;
    if (isCount || (typeof entry !== 'bigint' && !Number.isInteger(entry))) return false;
    return (entry as number) >= 1 && (entry as number) <= this.highestCount;
  }

  add(entry: unknown, isCount: boolean): void {
    if (this.keeper) return;
    if (isCount)
      this.highestCount = Math.max(this.highestCount, typeof entry === 'number' ? entry : Number(entry));
    else (this.entries ??= new Set<unknown>()).add(entry);
  }

  /** One for each source, and for each set of values that the caller fixed beside it. */
  cursor(source: object, fixed: string = ''): Cursor {
    this.cursors ??= new Map<object, Map<string, Cursor>>();
    return (
      this.cursors.get(source)?.get(fixed) ??
      cached(
        cached(this.cursors, source, () => new Map<string, Cursor>()),
        fixed,
        () => ({ next: 0 }),
      )
    );
  }
}
