import type { Row } from '../../../core/model/row';
import { isFalse } from '../../../core/model/sql/evaluate-expression';
import { columnsOf } from '../../../core/model/sql/expression';
import { OPAQUE } from '../../../core/model/sql/sql-values';
import { cached } from '../../../core/support/cache';
import { groupBy } from '../../../core/support/group-by';
import { numberIn, placesOf, storedNumber } from '../../coherence/column-values';
import { isSetIn, type LinkedRows, parentEntry, type TableLink } from '../../coherence/link';
import type { Total } from '../../coherence/totals';
import { comparableEntry } from '../../schema/comparable';
import { assignRow } from '../../schema/row-objects';
import type { TableModel } from '../../schema/table';
import { pickColumns } from '../../schema/table-mapping';
import { keptIn } from '../fit/taken-values';
import { blaming } from '../row-errors';
import type { RowStore } from '../row-store';
import { ask, type Steps } from '../steps';
import type { DraftEditor } from './draft-editor';

/** A row that the call has made, in a table that has totals. */
interface NewParent {
  readonly row: Row;
  /** The object that the caller will get, if any. */
  readonly entity: object | undefined;
  readonly fixed: ReadonlySet<string>;
  readonly editor: DraftEditor | undefined;
}

/** A sum of decimals has no more places than this that are not rounding errors. */
const MAX_PLACES = 8;

/** Adds up children as they are written, and at the end gives the totals to their parents. Older rows are never changed. */
export class RunningTotals {
  private readonly byParent: ReadonlyMap<TableModel, readonly Total[]>;
  private readonly byChild: ReadonlyMap<TableModel, readonly Total[]>;
  private readonly parents: Map<TableModel, NewParent[]> = new Map<TableModel, NewParent[]>();
  private readonly sums: Map<Total, Map<unknown, number>> = new Map<Total, Map<unknown, number>>();
  private readonly kept: Map<TableModel, readonly string[]> = new Map<TableModel, readonly string[]>();

  constructor(readonly totals: readonly Total[]) {
    this.byParent = groupBy(totals, ({ parent }) => parent);
    this.byChild = groupBy(totals, ({ child }) => child);
  }

  concerns(table: TableModel): boolean {
    return this.byParent.has(table) || this.byChild.has(table);
  }

  of(table: TableModel): readonly Total[] {
    return this.byParent.get(table) ?? [];
  }

  /** Of the rows that a link may refer to, those whose totals would take a new child into account, if only some would. */
  newAmong(link: TableLink, rows: LinkedRows): Row[] | undefined {
    const { target, targetColumns } = link;
    const made = this.of(target).some((each) => each.link === link) ? (this.parents.get(target) ?? []) : [];
    if (made.length === 0 || made.length >= rows.size) return undefined;
    return made.flatMap(({ row }) => rows.matching(pickColumns(row, targetColumns)));
  }

  note(table: TableModel, made: NewParent): void {
    if (!this.byParent.has(table)) {
      for (const total of this.byChild.get(table)!) this.add(total, made.row);
      return;
    }
    // A row that is a child too is added up later, once it has its own totals.
    const row = this.byChild.has(table) ? made.row : pickColumns(made.row, this.keptOf(table));
    cached(this.parents, table, () => []).push({ ...made, row });
  }

  *write(store: RowStore): Steps {
    const left = new Set(this.totals);
    while (left.size > 0) {
      const isReady = ({ child }: Total): boolean => !this.of(child).some((each) => left.has(each));
      const total = [...left].find(isReady) ?? [...left][0]!;
      left.delete(total);
      for (const { row } of this.parents.get(total.child) ?? []) this.add(total, row);
      // Rows whose lines are not part of this call keep the amounts that they were generated with.
      if (this.sums.has(total) || total.isStated) yield* blaming(total.parent, this.writeOne(total, store));
    }
  }

  private add(total: Total, child: Row): void {
    if (!isSetIn(total.link, child)) return;
    const sums = cached(this.sums, total, () => new Map<unknown, number>());
    const entry = parentEntry(total.link, child);
    sums.set(entry, (sums.get(entry) ?? 0) + total.amountOf(child));
  }

  private *writeOne(total: Total, store: RowStore): Steps {
    const { parent: table, link, isStated } = total;
    const changes = (this.parents.get(table) ?? []).flatMap((parent) => {
      const sum = this.sums.get(total)?.get(comparableEntry(table, parent.row, link.targetColumns)) ?? 0;
      const values = this.changesIn(parent, total, sum);
      return values ? [{ parent, values }] : [];
    });
    for (const group of groupBy(changes, ({ values }) => Object.keys(values).join('\0')).values()) {
      const rows = group.map(({ parent, values }) => ({ ...pickColumns(parent.row, table.key), ...values }));
      if (!(yield* ask(store.amend(table, Object.keys(group[0]!.values), rows, !isStated)))) continue;
      for (const { parent, values } of group) {
        Object.assign(parent.row, values);
        if (parent.entity && table.mapping.inMemory) Object.assign(parent.entity, values);
        else if (parent.entity) assignRow(table, parent.entity, values);
      }
    }
  }

  /** Undefined if nothing changes, or if an inferred total would break a constraint. */
  private changesIn({ row, fixed, editor, entity }: NewParent, total: Total, sum: number): Row | undefined {
    const { parent: table, isStated } = total;
    const values: Row = {};
    if (fixed.has(total.column.name) || table.key.some((name) => row[name] === undefined)) return undefined;
    for (const [column, amount] of total.amounts(sum, row)) {
      const { name, definition } = column;
      const places =
        isStated && placesOf(column) > 0
          ? Math.min(definition.type.scale ?? Infinity, MAX_PLACES)
          : undefined;
      const value = storedNumber(column, row[name], amount, places);
      if (numberIn(value) === numberIn(row[name]) || fixed.has(name)) continue;
      const isUnique = table.uniques.some(({ columns }) => columns.includes(name));
      if (isStated || (row[name] !== null && !isUnique && editor?.takes(column, value, entity ?? row)))
        values[name] = value;
      else if (column === total.column) return undefined;
    }
    const read = (name: string): unknown => values[name] ?? (row[name] === undefined ? OPAQUE : row[name]);
    const state = keptIn({ now: Date.now(), read }, table);
    const isValid = isStated || !table.checks.some(({ expression }) => isFalse(expression, state));
    return isValid && Object.keys(values).length > 0 ? values : undefined;
  }

  private keptOf(table: TableModel): readonly string[] {
    return cached(this.kept, table, () => [
      ...new Set([
        ...table.key,
        ...this.of(table).flatMap(({ columns, link }) => [...columns, ...link.targetColumns]),
        ...table.checks.flatMap(({ expression }) => columnsOf(expression)),
      ]),
    ]);
  }
}
