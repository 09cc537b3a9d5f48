import { entryOf, singleEntry } from '../../generate/unique/ledger';
import type { UniqueGroup } from '../../model/type-model';
import { groupValues } from '../../model/unique-values';
import type { ForeignKey, Row } from '../schema/table-schema';

/** Finds the one row with a key or unique value. Rows with a null in it are not listed. */
export class UniqueIndex {
  readonly slots: Map<unknown, number> = new Map<unknown, number>();
  private readonly column: string | undefined;

  constructor(readonly group: UniqueGroup) {
    this.column = group.properties.length === 1 && !group.paths ? group.properties[0] : undefined;
  }

  entry(row: Row): unknown {
    return this.column === undefined ? entryOf(groupValues(this.group, row)) : singleEntry(row[this.column]);
  }

  add(row: Row, slot: number): void {
    const entry = this.entry(row);
    if (entry !== undefined) this.slots.set(entry, slot);
  }

  remove(row: Row): void {
    this.slots.delete(this.entry(row));
  }
}

/** Finds the rows that refer to a parent. */
export class ReferenceIndex {
  /** A lone child needs no Set, which matters at a million rows. */
  private readonly slots: Map<unknown, number | Set<number>> = new Map<unknown, number | Set<number>>();

  constructor(readonly foreignKey: ForeignKey) {}

  find(entry: unknown): number[] {
    const found = this.slots.get(entry);
    return found === undefined ? [] : typeof found === 'number' ? [found] : [...found];
  }

  add(row: Row, slot: number): void {
    for (const key of this.foreignKey.parentKeys(row)) {
      const entry = entryOf(key);
      const found = this.slots.get(entry);
      if (typeof found === 'object') found.add(slot);
      else this.slots.set(entry, found === undefined ? slot : new Set([found, slot]));
    }
  }

  remove(row: Row, slot: number): void {
    for (const key of this.foreignKey.parentKeys(row)) {
      const entry = entryOf(key);
      const found = this.slots.get(entry);
      if (typeof found === 'object' ? found.delete(slot) && found.size === 0 : found === slot)
        this.slots.delete(entry);
    }
  }
}
