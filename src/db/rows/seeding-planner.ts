import type { Settings } from '../../core/generate/options/settings';
import type { ForeignKeyModel, Row, TableModel } from '../../core/model/table';
import { cached } from '../../core/support/cache';
import { link } from './links';
import { ParentChooser, type ParentSupply, type StoredRows } from './parent-chooser';
import { parentsFirst } from './parents-first';
import type { SeedTarget, TableWriter } from './seed-target';
import { type Shortage, shortageBehind } from './shortage';
import { ask, runSync, type Steps } from './steps';

const NO_PARENTS = { rows: [], size: 0 };
/** How often more parents are added for the sake of one row. */
const MAX_GROWTHS = 8;

/** One call that adds rows: it chooses the order of the tables, how many parents they need, and each row's parents. */
export class SeedingPlanner {
  /** Tables whose size is settled, so that no parent may be added to them. */
  private readonly closed: Set<TableModel> = new Set<TableModel>();
  /** The rows whose parents are being made, which is where a cycle ends. */
  private readonly underway: Map<TableModel, Row> = new Map<TableModel, Row>();
  /** The tables that are still to be filled, in order, and how many rows each has yet to get. */
  private readonly left: Map<TableModel, number> = new Map<TableModel, number>();
  /** For each table that has had to give parents, what makes one more. */
  private readonly asParents: Map<TableModel, () => Row> = new Map<TableModel, () => Row>();
  /** What needs rows that come later: many-to-many links, and the links that close a cycle. */
  private readonly afterwards: Steps[] = [];

  /** A table whose count `isUpperBound` and that runs out of unique values keeps the rows that it could get. */
  constructor(
    private readonly target: SeedTarget,
    private readonly isUpperBound: (table: TableModel) => boolean = () => false,
  ) {}

  /** `tables` has those that are wanted, and any that may have to be filled for their sake. */
  *seed(tables: readonly TableModel[], wanted: ReadonlyMap<TableModel, number>): Steps {
    const order = parentsFirst(tables, wanted);
    const counts = new Map(wanted);
    if (this.target.openLinks) yield* this.addParents(order, counts);
    for (const table of order) if (counts.has(table)) this.left.set(table, counts.get(table)!);
    if (this.target.openLinks) for (const [table, count] of wanted) if (count === 0) this.closed.add(table);
    for (const [table, total] of this.left) {
      this.left.delete(table);
      yield* this.fill(table, total, this.isUpperBound(table));
      if (wanted.has(table)) this.closed.add(table);
    }
    for (const steps of this.afterwards) yield* steps;
  }

  /** A parent that was not asked for gets one row if it has none, and one for each child that must have it to itself. */
  private *addParents(order: readonly TableModel[], counts: Map<TableModel, number>): Steps {
    for (const parent of order.filter((table) => !counts.has(table)).reverse()) {
      let needed = 0;
      for (const [child, count] of counts) {
        for (const { target, nullable, prefersParent, columns } of child.foreignKeys) {
          if (target !== parent || (nullable && !prefersParent) || count === 0) continue;
          const isOneToOne = child.uniqueColumns.some((all) => all.every((name) => columns.includes(name)));
          needed = Math.max(needed, isOneToOne ? count + (yield* ask(this.target.count(child))) : 1);
        }
      }
      const planned = (parent.subtables ?? []).reduce((sum, each) => sum + (counts.get(each) ?? 0), 0);
      const missing = needed - planned - (yield* ask(this.target.count(parent)));
      if (missing > 0) counts.set(parent, missing);
    }
  }

  /** Gives the number of rows that it added. */
  private *fill(table: TableModel, wanted: number, mayStop: boolean, preset?: Row): Steps<number> {
    const isLater = ({ target }: ForeignKeyModel): boolean =>
      target !== table && (this.left.has(target) || this.underway.has(target));
    const waits = (each: ForeignKeyModel): boolean =>
      each.isList || ((each.nullable || each.isDeferrable === true) && isLater(each));
    const later = this.target.openLinks ? table.foreignKeys.filter(waits) : [];
    const writer = yield* ask(this.target.open(table, wanted, { later, preset }));
    const keys: Row[] = [];
    let chooser = this.chooserFor(table, writer, later);
    let [written, total, growths] = [0, wanted, 0];
    while (written < total) {
      const batch: Row[] = [];
      while (batch.length < Math.min(total - written, writer.batchSize)) {
        try {
          batch.push(writer.generate(chooser));
          growths = 0;
        } catch (error) {
          const [shortage, made] = [writer.reload && shortageBehind(error), written + batch.length];
          if (!shortage) throw error;
          if (growths++ < MAX_GROWTHS && (yield* this.grow(table, writer, shortage, total - made))) continue;
          if (writer.relax?.()) chooser = this.chooserFor(table, writer, later);
          else if (mayStop && made + (yield* ask(this.target.count(table))) > 0) total = made;
          else throw error;
        }
      }
      if (batch.length > 0) yield writer.write(batch, (written += batch.length), total);
      if (later.length > 0) for (const row of batch) keys.push(writer.keyOf!(row));
    }
    for (const foreignKey of later) this.afterwards.push(link(this.target, table, foreignKey, keys));
    return written;
  }

  private chooserFor(
    table: TableModel,
    writer: TableWriter,
    later: readonly ForeignKeyModel[],
  ): ParentChooser {
    const parents: StoredRows['parents'] = (each) =>
      later.includes(each) ? NO_PARENTS : writer.parents(each);
    return new ParentChooser(table, { ...writer, parents }, this.supplyFor(table, writer.settings));
  }

  /** Doubles the scarcest parents that may grow. Tells whether any were added. */
  private *grow(
    table: TableModel,
    writer: TableWriter,
    { foreignKeys, fixed = {} }: Shortage,
    rowsLeft: number,
  ): Steps<boolean> {
    const sizeOf = (each: ForeignKeyModel): number => writer.parents(each).size;
    this.underway.set(table, fixed);
    try {
      for (const foreignKey of foreignKeys.toSorted((a, b) => sizeOf(a) - sizeOf(b))) {
        const { target } = foreignKey;
        const room =
          this.closed.has(target) || this.underway.has(target) ? 0 : (this.left.get(target) ?? Infinity);
        const count = Math.min(room, rowsLeft, Math.max(1, sizeOf(foreignKey)));
        const added = count > 0 ? yield* this.fill(target, count, true, foreignKey.parentFor?.(fixed)) : 0;
        if (added === 0) continue;
        this.takeFrom(target, added);
        for (const each of table.foreignKeys) if (each.target === target) yield writer.reload!(each);
        return true;
      }
      return false;
    } finally {
      this.underway.delete(table);
    }
  }

  /** Rows that are made early, as parents, count towards those that were asked for. */
  private takeFrom(table: TableModel, count: number): void {
    if (this.left.has(table)) this.left.set(table, this.left.get(table)! - count);
  }

  private supplyFor(table: TableModel, settings: Settings): ParentSupply | undefined {
    if (this.target.openLinks) return undefined;
    return {
      canGrow: (target) => !this.closed.has(target),
      add: ({ target, nullable }, child) => {
        const waiting = target === table ? child : this.underway.get(target);
        if (waiting || this.closed.has(target)) return nullable ? null : waiting;
        this.underway.set(table, child);
        try {
          const parent = cached(this.asParents, target, () => this.start(target, settings))();
          this.takeFrom(target, 1);
          return parent;
        } finally {
          this.underway.delete(table);
        }
      },
    };
  }

  private start(table: TableModel, settings: Settings): () => Row {
    const writer = runSync(ask(this.target.open(table, 1, { inherited: settings })));
    const chooser = new ParentChooser(table, writer, this.supplyFor(table, settings));
    return () => writer.generate(chooser);
  }
}
