import { entryOf, singleEntry } from '../../generate/unique/ledger';
import type { UniqueGroup } from '../../model/type-model';
import type { ForeignKey, Row } from '../schema/table-schema';

/** Finds the one row with a key or unique value. Rows with a null in it are not listed. */
export class UniqueIndex {
  readonly slots: Map<unknown, number> = new Map<unknown, number>();

  constructor(readonly group: UniqueGroup) {}

  entry(row: Row): unknown {
    const { properties } = this.group;
    return properties.length === 1
      ? singleEntry(row[properties[0]!])
      : entryOf(properties.map((name) => row[name]));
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

  entry(row: Row): unknown {
    return singleEntry(row[this.foreignKey.column]);
  }

  find(entry: unknown): number[] {
    const found = this.slots.get(entry);
    return found === undefined ? [] : typeof found === 'number' ? [found] : [...found];
  }

  add(row: Row, slot: number): void {
    const entry = this.entry(row);
    if (entry === undefined) return;
    const found = this.slots.get(entry);
    if (typeof found === 'object') found.add(slot);
    else this.slots.set(entry, found === undefined ? slot : new Set([found, slot]));
  }

  remove(row: Row, slot: number): void {
    const entry = this.entry(row);
    const found = this.slots.get(entry);
    if (typeof found === 'object' && found.size > 1) found.delete(slot);
    else this.slots.delete(entry);
  }
}
