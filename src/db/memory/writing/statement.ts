import { countOf, listOf, show } from '../../../core/errors/show';
import { shallowClone } from '../../../core/model/instances/clone';
import type { Row } from '../../../core/model/row';
import { entryOf } from '../../../core/model/sameness';
import { groupColumns, groupValues } from '../../../core/model/unique-values';
import { isAbsent } from '../../../core/support/guards';
import { ConstraintError } from '../constraint-error';
import type { ClassReference, RowClass } from '../schema/row-class';
import type { Journal } from '../storage/journal';
import type { TableData } from '../storage/table-data';
import { checkRow, checkUnused } from './check-row';
import { mappedValues } from './mapped-columns';
import { withValue, withValues } from './rows';

/** One write, all or nothing. Foreign keys are checked at its end, so its rows may come in any order. */
export class Statement {
  /** Rows that had no parent yet when they were written. */
  private orphans: (readonly [ClassReference, Row])[] | undefined;
  /** Rows that were removed or replaced, whose children may be left without a parent. */
  private gone: (readonly [TableData, Row])[] | undefined;

  constructor(
    private readonly journal: Journal,
    private readonly dataOf: (schema: RowClass) => TableData,
  ) {}

  /** `row` is the database's own. Gives it as it was stored. */
  insert(store: TableData, row: Row, isGenerated: boolean = false): Row {
    const key = store.schema.autoKey?.column.name;
    const isUnset = key !== undefined && (isAbsent(row[key]) || row[key] === 0 || row[key] === 0n);
    const keyed = completed(
      store,
      isUnset ? withValue(store.schema, row, key, store.nextKey) : row,
      undefined,
    );
    this.write(store, store.rows.length, keyed, !isGenerated);
    return keyed;
  }

  /** All the old rows leave before the new ones come, so that two rows can swap a unique value. */
  replace(store: TableData, rows: ReadonlyMap<number, Row>): void {
    const updated = [...rows].map(([slot, row]) => [slot, completed(store, row, store.rows[slot])] as const);
    for (const slot of rows.keys()) this.empty(store, slot);
    for (const [slot, row] of updated) this.write(store, slot, row, false);
  }

  /** A list of work rather than recursion, so that no chain of cascades is too long. */
  remove(store: TableData, slots: readonly number[]): void {
    const pending = slots.map((slot): readonly [TableData, number] => [store, slot]);
    const toClear: (readonly [ClassReference, number])[] = [];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [parent, slot] = next;
      const row = parent.rows[slot];
      if (row === undefined) continue;
      this.empty(parent, slot);
      for (const foreignKey of parent.schema.referencedBy) {
        for (const child of foreignKey.onDelete === 'restrict' ? [] : this.children(foreignKey, row)) {
          if (foreignKey.onDelete === 'cascade') pending.push([this.dataOf(foreignKey.table), child]);
          else toClear.push([foreignKey, child]);
        }
      }
    }
    for (const [foreignKey, slot] of toClear) {
      const child = this.dataOf(foreignKey.table);
      const row = child.rows[slot];
      if (row === undefined) continue;
      const [name] = foreignKey.columns;
      const keys = foreignKey.parentKeys(row);
      const cleared = foreignKey.isList
        ? { [name!]: (row[name!] as unknown[]).filter((_, index) => this.exists(foreignKey, keys[index]!)) }
        : foreignKey.pointAt(null);
      this.amend(child, slot, cleared);
    }
  }

  /** A change that the database makes itself, so a version or an update date stays as it is. */
  amend(store: TableData, slot: number, values: Row): void {
    const row = store.rows[slot]!;
    this.empty(store, slot);
    this.write(store, slot, withValues(store.schema, shallowClone(row), values), false);
  }

  finish(): void {
    if (this.orphans === undefined && this.gone === undefined) return;
    for (const [foreignKey, row] of this.orphans ?? []) {
      const key = this.missingParent(foreignKey, row);
      // A row that was replaced or removed since then no longer counts.
      if (key === undefined || !this.isStored(foreignKey, row)) continue;
      const { target, targetGroup } = foreignKey;
      const reason = `${target.name} has no row whose ${listOf(groupColumns(targetGroup))} is ${show(single(key))}`;
      throw brokenReference(
        foreignKey,
        single(key),
        reason,
        `Add that row first, or let ${foreignKey.table.name}.create() pick a parent`,
      );
    }
    for (const [store, row] of this.gone ?? []) {
      for (const foreignKey of store.schema.referencedBy) {
        const key = groupValues(foreignKey.targetGroup, row);
        const children = this.exists(foreignKey, key) ? [] : this.children(foreignKey, row);
        if (children.length === 0) continue;
        const value = single(key);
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

  private write(store: TableData, slot: number, row: Row, isAdded: boolean): void {
    checkRow(store, row);
    checkUnused(store, row, isAdded);
    store.admit(row);
    this.journal.put(store, slot, row);
    const { autoKey } = store.schema;
    const id =
      autoKey && (autoKey.kind === 'string' ? Number(row[autoKey.column.name]) : row[autoKey.column.name]);
    if (typeof id === 'number' && id >= store.nextId) store.nextId = Math.floor(id) + 1;
    else if (typeof id === 'bigint' && id >= store.nextId) store.nextId = id + 1n;
    for (const foreignKey of store.schema.foreignKeys) {
      if (this.missingParent(foreignKey, row)) (this.orphans ??= []).push([foreignKey, row]);
    }
  }

  private empty(store: TableData, slot: number): void {
    (this.gone ??= []).push([store, store.rows[slot]!]);
    this.journal.put(store, slot, undefined);
  }

  private missingParent(foreignKey: ClassReference, row: Row): readonly unknown[] | undefined {
    for (const key of foreignKey.parentKeys(row)) if (!this.exists(foreignKey, key)) return key;
    return undefined;
  }

  private exists({ enforcedIn, targetGroup }: ClassReference, key: readonly unknown[]): boolean {
    const entry = entryOf(key);
    for (const target of enforcedIn)
      if (this.dataOf(target).uniqueIndex(targetGroup).slots.has(entry)) return true;
    return enforcedIn.length === 0;
  }

  private isStored(foreignKey: ClassReference, row: Row): boolean {
    return this.gone === undefined || this.dataOf(foreignKey.table).rows.includes(row);
  }

  private children(foreignKey: ClassReference, parent: Row): number[] {
    const entry = this.dataOf(foreignKey.target).uniqueIndex(foreignKey.targetGroup).entry(parent);
    return this.dataOf(foreignKey.table).referenceIndex(foreignKey).find(entry);
  }
}

function completed({ schema }: TableData, row: Row, before: Row | undefined): Row {
  return schema.mapped.length === 0 ? row : withValues(schema, row, mappedValues(schema, row, before));
}

function single(values: readonly unknown[]): unknown {
  return values.length === 1 ? values[0] : values;
}

function brokenReference(
  { table, name: column }: ClassReference,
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
