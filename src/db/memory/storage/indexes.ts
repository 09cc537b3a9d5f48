import type { Row } from '../../../core/model/row';
import { entryOf, singleEntry } from '../../../core/model/sameness';
import { covers } from '../../../core/model/sql/entity-checks';
import type { UniqueGroup } from '../../../core/model/table-model';
import { groupValues } from '../../../core/model/unique-values';
import type { ClassReference } from '../schema/row-class';
import { SlotMap } from './slot-map';

/** Finds the one row with a key or unique value. Rows with a null in it are not listed. */
export class UniqueIndex {
  readonly slots: SlotMap = new SlotMap();
  private readonly column: string | undefined;

  constructor(readonly group: UniqueGroup) {
    this.column = group.properties.length === 1 && !group.paths ? group.properties[0] : undefined;
  }

  entry(row: Row): unknown {
    const { where } = this.group;
    return where && !covers(where(), row) ? undefined : this.valuesOf(row);
  }

  /** Its entry, if a partial index were to have the row. */
  valuesOf(row: Row): unknown {
    return this.column === undefined ? entryOf(groupValues(this.group, row)) : singleEntry(row[this.column]);
  }

  add(row: Row, slot: number): void {
    const entry = this.entry(row);
    if (entry !== undefined) this.slots.add(entry, slot);
  }

  remove(row: Row): void {
    const entry = this.entry(row);
    if (entry !== undefined) this.slots.remove(entry);
  }
}

/** Finds the rows that refer to a parent. */
export class ReferenceIndex {
  /** An array is the cheapest to add to. It becomes a Set when a row leaves from its middle. */
  private readonly slots: Map<unknown, number[] | Set<number>> = new Map<unknown, number[] | Set<number>>();

  constructor(readonly foreignKey: ClassReference) {}

  find(entry: unknown): number[] {
    return [...(this.slots.get(entry) ?? [])];
  }

  add(row: Row, slot: number): void {
    for (const key of this.foreignKey.parentKeys(row)) {
      const entry = entryOf(key);
      const found = this.slots.get(entry);
      if (found === undefined) this.slots.set(entry, [slot]);
      else if (!Array.isArray(found)) found.add(slot);
      else if (found[found.length - 1] !== slot) found.push(slot);
    }
  }

  remove(row: Row, slot: number): void {
    for (const key of this.foreignKey.parentKeys(row)) {
      const entry = entryOf(key);
      const found = this.slots.get(entry) ?? [];
      if (Array.isArray(found) && found[found.length - 1] === slot) {
        if (found.pop() !== undefined && found.length === 0) this.slots.delete(entry);
        continue;
      }
      const left = Array.isArray(found) ? new Set(found) : found;
      left.delete(slot);
      if (left.size === 0) this.slots.delete(entry);
      else this.slots.set(entry, left);
    }
  }
}
