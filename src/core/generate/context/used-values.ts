import type { UniqueGroup } from '../../model/table-model';
import { groupColumns } from '../../model/unique-values';
import { cached } from '../../support/cache';

/** A place in the walk through a generator's values. */
export interface Cursor {
  next: number;
}

type Keeper = Pick<ReadonlySet<unknown>, 'has' | 'size'>;

const tokens = new WeakMap<object, Map<string, object>>();

/** The same object for every group that draws on the same values, such as a class's and its subclass's. */
export function usedValuesToken(group: UniqueGroup): object {
  return cached(
    cached(tokens, group.scope, () => new Map<string, object>()),
    JSON.stringify(groupColumns(group)),
    () => ({}),
  );
}

/**
 * The values that one key or unique constraint has used, so that no later object repeats them. Values are recorded by
 * `add`, unless `keptIn` has handed that job to an index, such as a table's.
 */
export class UsedValues {
  private entries: Set<unknown> | undefined;
  private cursors: Map<object, Map<string, Cursor>> | undefined;
  /** Counter values cannot repeat, so only the highest is kept, and a stream of them needs no memory. */
  private highestCount: number = 0;

  private keeper: Keeper | undefined;
  /** Values that unfinished objects have drawn. */
  private claims: Map<unknown, object> | undefined;

  /** From now on, what is taken is whatever `index` holds. Values may then come free again. */
  keptIn(index: Keeper): void {
    this.keeper = index;
  }

  /** Whether a value that was taken may come free again. */
  get forgets(): boolean {
    return this.keeper !== undefined;
  }

  /** Whether only counts have been used, so that no later count can be taken. */
  get holdsOnlyCounts(): boolean {
    return this.entries === undefined && this.keeper === undefined && !this.claims?.size;
  }

  copy(): UsedValues {
    const copy = new UsedValues();
    [copy.entries, copy.highestCount, copy.keeper] = [
      this.entries && new Set(this.entries),
      this.highestCount,
      this.keeper,
    ];
    // The cursors for fixed values can be as many as the rows, and are quick to find again.
    for (const [generator, cursors] of this.cursors ?? [])
      copy.cursor(generator).next = cursors.get('')?.next ?? 0;
    return copy;
  }

  /** How many values may be taken, at most. */
  get size(): number {
    return this.keeper?.size ?? (this.entries?.size ?? 0) + this.highestCount;
  }

  /** Whether `entry` is taken, or claimed by an object other than `asker`. `isCount`: it came from the counter. */
  has(entry: unknown, isCount: boolean, asker?: object): boolean {
    if (this.keeper) return this.keeper.has(entry);
    if (this.entries?.has(entry) || (this.claims?.get(entry) ?? asker) !== asker) return true;
    if (isCount || (typeof entry !== 'bigint' && !Number.isInteger(entry))) return false;
    return (entry as number) >= 1 && (entry as number) <= this.highestCount;
  }

  add(entry: unknown, isCount: boolean): void {
    if (this.keeper) return;
    if (isCount)
      this.highestCount = Math.max(this.highestCount, typeof entry === 'number' ? entry : Number(entry));
    else (this.entries ??= new Set<unknown>()).add(entry);
  }

  /** Holds a value for an unfinished object, in place of any record of it. */
  claim(entry: unknown, owner: object): void {
    this.entries?.delete(entry);
    (this.claims ??= new Map<unknown, object>()).set(entry, owner);
  }

  release(owner: object): void {
    if (this.claims) for (const [entry, each] of this.claims) if (each === owner) this.claims.delete(entry);
  }

  /** The cursor for a generator, or a plan without one, and for the values that the caller fixed beside it. */
  cursor(generator: object, fixed: string = ''): Cursor {
    this.cursors ??= new Map<object, Map<string, Cursor>>();
    return (
      this.cursors.get(generator)?.get(fixed) ??
      cached(
        cached(this.cursors, generator, () => new Map<string, Cursor>()),
        fixed,
        () => ({ next: 0 }),
      )
    );
  }
}
