import { isAbsent } from '../../errors/guards';
import { countOf, show } from '../../errors/show';
import { shallowClone } from '../../generate/instances/clone';
import { ConstraintError } from '../constraint-error';
import type { Engine } from '../engine';
import type { ForeignKey, Row } from '../schema/table-schema';
import type { Store } from '../storage/store';
import { checkRow, checkUnused } from './check-row';
import { withValues } from './rows';

/** One write, all or nothing. Foreign keys are checked at its end, so its rows may come in any order. */
export class Statement {
  /** Rows that had no parent yet when they were written. */
  private orphans: (readonly [ForeignKey, Row])[] | undefined;
  /** Rows that were removed or replaced, whose children may be left without a parent. */
  private gone: (readonly [Store, Row])[] | undefined;

  constructor(private readonly engine: Engine) {}

  /** `row` is the database's own. Gives it as it was stored. */
  insert(store: Store, row: Row): Row {
    const key = store.schema.autoKey?.column.name;
    const isUnset = key !== undefined && (isAbsent(row[key]) || row[key] === 0 || row[key] === 0n);
    const keyed = isUnset ? withValues(store.schema, row, { [key]: store.nextId }) : row;
    this.write(store, store.rows.length, keyed, true);
    return keyed;
  }

  /** All the old rows leave before the new ones come, so that two rows can swap a unique value. */
  replace(store: Store, rows: ReadonlyMap<number, Row>): void {
    for (const slot of rows.keys()) this.empty(store, slot);
    for (const [slot, row] of rows) this.write(store, slot, row, false);
  }

  /** A list of work rather than recursion, so that no chain of cascades is too long. */
  remove(store: Store, slots: readonly number[]): void {
    const pending = slots.map((slot): readonly [Store, number] => [store, slot]);
    const toClear: (readonly [ForeignKey, number])[] = [];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [parent, slot] = next;
      const row = parent.rows[slot];
      if (row === undefined) continue;
      this.empty(parent, slot);
      for (const foreignKey of parent.schema.referencedBy) {
        for (const child of foreignKey.onDelete === 'restrict' ? [] : this.children(foreignKey, row)) {
          if (foreignKey.onDelete === 'cascade') pending.push([this.engine.storeOf(foreignKey.table), child]);
          else toClear.push([foreignKey, child]);
        }
      }
    }
    for (const [{ table, column }, slot] of toClear) {
      const child = this.engine.storeOf(table);
      const row = child.rows[slot];
      if (row)
        this.replace(child, new Map([[slot, withValues(table, shallowClone(row), { [column]: null })]]));
    }
  }

  finish(): void {
    for (const [foreignKey, row] of this.orphans ?? []) {
      // A row that was replaced or removed since then no longer counts.
      if (this.hasParent(foreignKey, row) || !this.isStored(foreignKey, row)) continue;
      const { target, targetGroup, column } = foreignKey;
      const reason = `${target.name} has no row whose ${targetGroup.properties.join()} is ${show(row[column])}`;
      throw brokenReference(
        foreignKey,
        row[column],
        reason,
        `Add that row first, or let ${foreignKey.table.name}.create() pick a parent`,
      );
    }
    for (const [store, row] of this.gone ?? []) {
      for (const foreignKey of store.schema.referencedBy) {
        const index = store.uniqueIndex(foreignKey.targetGroup);
        const children = index.slots.has(index.entry(row)) ? [] : this.children(foreignKey, row);
        if (children.length === 0) continue;
        const value = row[foreignKey.targetGroup.properties[0]!];
        const reason = `${countOf(children.length, 'row')} would be left referring to ${show(value)}, which ${store.schema.name} would no longer have`;
        throw brokenReference(
          foreignKey,
          value,
          reason,
          'Remove or change those rows first; onDelete can do that for a removal',
        );
      }
      store.trim();
    }
  }

  private write(store: Store, slot: number, row: Row, isNew: boolean): void {
    checkRow(store.schema, row);
    checkUnused(store, row, isNew);
    this.engine.journal.put(store, slot, row);
    const id = store.schema.autoKey && row[store.schema.autoKey.column.name];
    if (typeof id === 'number' && id >= store.nextId) store.nextId = Math.floor(id) + 1;
    else if (typeof id === 'bigint' && id >= store.nextId) store.nextId = id + 1n;
    for (const foreignKey of store.schema.foreignKeys) {
      if (!this.hasParent(foreignKey, row)) (this.orphans ??= []).push([foreignKey, row]);
    }
  }

  private empty(store: Store, slot: number): void {
    (this.gone ??= []).push([store, store.rows[slot]!]);
    this.engine.journal.put(store, slot, undefined);
  }

  private hasParent(foreignKey: ForeignKey, row: Row): boolean {
    if (isAbsent(row[foreignKey.column])) return true;
    const entry = this.engine.storeOf(foreignKey.table).referenceIndex(foreignKey).entry(row);
    return this.engine.storeOf(foreignKey.target).uniqueIndex(foreignKey.targetGroup).slots.has(entry);
  }

  private isStored(foreignKey: ForeignKey, row: Row): boolean {
    return this.gone === undefined || this.engine.storeOf(foreignKey.table).rows.includes(row);
  }

  private children(foreignKey: ForeignKey, parent: Row): number[] {
    const entry = this.engine.storeOf(foreignKey.target).uniqueIndex(foreignKey.targetGroup).entry(parent);
    return this.engine.storeOf(foreignKey.table).referenceIndex(foreignKey).find(entry);
  }
}

function brokenReference(
  { table, column }: ForeignKey,
  value: unknown,
  reason: string,
  fix: string,
): ConstraintError {
  return new ConstraintError({
    code: 'FOREIGN_KEY_VIOLATION',
    table: table.name,
    column,
    rule: 'references',
    value,
    reason,
    fix,
  });
}
