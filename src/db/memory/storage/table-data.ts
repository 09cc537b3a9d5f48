import { cloneFlat, deepClone, isFlat } from '../../../core/model/instances/clone';
import type { Row } from '../../../core/model/row';
import type { UniqueGroup } from '../../../core/model/table-model';
import { groupColumns } from '../../../core/model/unique-values';
import type { ClassReference, RowClass } from '../schema/row-class';
import { ReferenceIndex, UniqueIndex } from './indexes';

/** One table's rows and indexes. It checks nothing. A stored row is never changed, only replaced. */
export class TableData {
  /** By slot, in the order added. A removed row leaves a hole, so that undoing puts it back in its place. */
  readonly rows: (Row | undefined)[] = [];
  readonly uniques: readonly UniqueIndex[];
  readonly keyIndex: UniqueIndex | undefined;
  readonly references: readonly ReferenceIndex[];
  size: number = 0;
  /** For each hole that has been passed over: where the run of holes ended then. */
  private readonly holeEnds: Map<number, number> = new Map<number, number>();
  nextId: number | bigint;
  /** What to put back if the statement under way fails. */
  idBeforeWrite: number | bigint = 1;
  /** Every row ever written was flat. It is never set again, since a snapshot may bring any of them back. */
  private hasOnlyFlatRows: boolean = true;

  constructor(readonly schema: RowClass) {
    this.uniques = schema.model.uniqueGroups
      .filter(({ where }) => !where || schema.isStrict)
      .map((group) => new UniqueIndex(group));
    this.keyIndex = schema.key && this.uniqueIndex(schema.key);
    this.references = schema.foreignKeys.map((foreignKey) => new ReferenceIndex(foreignKey));
    this.nextId = schema.autoKey?.kind === 'bigint' ? 1n : 1;
  }

  /** The next id, in the type of its column. */
  get nextKey(): unknown {
    return this.schema.autoKey?.kind === 'string' ? String(this.nextId) : this.nextId;
  }

  /** The group may be that of a class above its own. */
  uniqueIndex(group: UniqueGroup): UniqueIndex {
    return group === this.keyIndex?.group
      ? this.keyIndex
      : (this.uniques.find((index) => index.group === group) ??
          this.uniques.find((index) => groupColumns(index.group).join() === groupColumns(group).join()))!;
  }

  referenceIndex(foreignKey: ClassReference): ReferenceIndex {
    return this.references.find((index) => index.foreignKey === foreignKey)!;
  }

  /** Looks at a new row once, so that no read has to. */
  admit(row: Row): void {
    this.hasOnlyFlatRows &&= isFlat(row);
  }

  /** A copy of a row that was admitted. */
  copy(row: Row): Row {
    return this.hasOnlyFlatRows ? cloneFlat(row) : deepClone(row);
  }

  /** Puts a row in a slot, or empties it, and gives what was there. */
  put(slot: number, row: Row | undefined): Row | undefined {
    const { rows } = this;
    while (rows.length <= slot) rows.push(undefined);
    const before = rows[slot];
    if (before !== undefined) {
      for (const index of this.uniques) index.remove(before);
      for (const index of this.references) index.remove(before, slot);
      this.size--;
    }
    rows[slot] = row;
    if (row !== undefined) {
      if (this.holeEnds.size > 0 && this.holeEnds.has(slot)) this.holeEnds.clear();
      for (const index of this.uniques) index.add(row, slot);
      for (const index of this.references) index.add(row, slot);
      this.size++;
    }
    return before;
  }

  /** How many holes there are from this slot to the next row. */
  holesAt(slot: number): number {
    const passed: number[] = [];
    let end = slot;
    for (; end < this.rows.length && this.rows[end] === undefined; end = this.holeEnds.get(end) ?? end + 1)
      passed.push(end);
    for (const hole of passed) this.holeEnds.set(hole, end);
    return end - slot;
  }

  /** Drops the holes at the end. It waits until a statement is over, whose emptied slots may be filled again. */
  trim(): void {
    while (this.rows.length > 0 && this.rows[this.rows.length - 1] === undefined) this.rows.pop();
  }
}
