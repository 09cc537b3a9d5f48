import type { Settings } from '../generate/options/settings';
import { Sizing } from '../generate/plans/sizing';
import type { ForeignKeyModel, Row, TableModel } from '../model/table';
import { cached } from '../support/cache';
import { ParentChooser, type ParentSupply, type StoredRows } from './parent-chooser';
import { parentsFirst } from './parents-first';
import type { BatchWriter, LinkWriter, SeedTarget } from './seed-target';
import { ask, runSync, type Steps } from './steps';

const NO_PARENTS = { rows: [], size: 0 };

/** One call that adds rows: it chooses the order of the tables, how many parents they need, and each row's parents. */
export class SeedingPlanner {
  /** Tables whose size the caller fixed, so that no parent may be added to them. */
  private readonly closed: Set<TableModel> = new Set<TableModel>();
  /** The rows whose parents are being made, which is where a cycle ends. */
  private readonly underway: Map<TableModel, Row> = new Map<TableModel, Row>();
  /** For each table that has had to give parents: what makes one more, and how many it has made. */
  private readonly asParents = new Map<TableModel, { generate: () => Row; made: number }>();
  /** What needs rows that come later: many-to-many links, and the nullable links that close a cycle. */
  private readonly afterwards: Steps[] = [];

  constructor(private readonly target: SeedTarget) {}

  /** `tables` has those that are wanted, and any that may have to be filled for their sake. */
  *seed(tables: readonly TableModel[], wanted: ReadonlyMap<TableModel, number>): Steps {
    const order = parentsFirst(tables);
    const counts = new Map(wanted);
    if (this.target.openLinks) yield* this.addParents(order, counts);
    const filled = order.filter((table) => counts.has(table));
    for (const [position, table] of filled.entries()) {
      // In a cycle, some of its rows were made already, as parents.
      const total = counts.get(table)! - (this.asParents.get(table)?.made ?? 0);
      yield* this.fill(table, total, filled.slice(position + 1));
      this.closed.add(table);
    }
    for (const steps of this.afterwards) yield* steps;
  }

  /** A parent that was not asked for gets one row if it has none, and one for each child that must have it to itself. */
  private *addParents(order: readonly TableModel[], counts: Map<TableModel, number>): Steps {
    for (const parent of order.filter((table) => !counts.has(table)).reverse()) {
      let needed = 0;
      for (const [child, count] of counts) {
        for (const { target, nullable, columns } of child.foreignKeys) {
          if (target !== parent || nullable || count === 0) continue;
          const isOneToOne = child.uniqueColumns.some((all) => all.every((name) => columns.includes(name)));
          needed = Math.max(needed, isOneToOne ? count + (yield* ask(this.target.count(child))) : 1);
        }
      }
      const missing = needed - (yield* ask(this.target.count(parent)));
      if (missing > 0) counts.set(parent, missing);
    }
  }

  private *fill(table: TableModel, total: number, later: readonly TableModel[]): Steps {
    const writer = yield* ask(this.target.open(table, total));
    const waits = ({ isList, nullable, target }: ForeignKeyModel): boolean =>
      isList || (nullable && later.includes(target));
    const deferred = this.target.openLinks ? table.foreignKeys.filter(waits) : [];
    const parents: StoredRows['parents'] = (each) =>
      deferred.includes(each) ? NO_PARENTS : writer.parents(each);
    const chooser = new ParentChooser(table, { ...writer, parents }, this.supplyFor(table, writer.settings));
    const keys: Row[] = [];
    yield* inBatches(writer, total, () => {
      const row = writer.generate(chooser);
      if (deferred.length > 0) keys.push(writer.keyOf!(row));
      return row;
    });
    for (const foreignKey of deferred) this.afterwards.push(this.link(table, foreignKey, keys));
  }

  private *link(table: TableModel, foreignKey: ForeignKeyModel, keys: readonly Row[]): Steps {
    const writer = yield* ask(this.target.openLinks!(table, foreignKey, keys.length));
    if (foreignKey.isList) return yield* linkMany(writer, foreignKey, keys);
    const chooser = new ParentChooser({ name: table.name, foreignKeys: [foreignKey] }, writer);
    let index = 0;
    yield* inBatches(writer, keys.length, () => {
      const values = chooser.choose(chooser.ties[0]!, {}, writer.random);
      chooser.record(values);
      return { ...writer.pointAt(keys[index++]!), ...values };
    });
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
          const parents = cached(this.asParents, target, () => ({
            generate: this.start(target, settings),
            made: 0,
          }));
          const parent = parents.generate();
          parents.made++;
          return parent;
        } finally {
          this.underway.delete(table);
        }
      },
    };
  }

  private start(table: TableModel, settings: Settings): () => Row {
    const writer = runSync(ask(this.target.open(table, 1, settings)));
    const chooser = new ParentChooser(table, writer, this.supplyFor(table, settings));
    return () => writer.generate(chooser);
  }
}

/** Links each row to `collectionSize` different rows of the other side, as far as it has them. */
function* linkMany(writer: LinkWriter, foreignKey: ForeignKeyModel, keys: readonly Row[]): Steps {
  const { settings, random } = writer;
  const { rows, size } = writer.parents(foreignKey);
  const isRandom = settings.values !== 'named';
  const { min, max, named } = new Sizing(settings.collectionSize, { min: 0, max: Infinity }, isRandom);
  const sizes = keys.map(() => Math.min(size, isRandom ? random().integer(min, max) : named));
  function* links(): Generator<Row, void> {
    for (const [index, key] of keys.entries()) {
      const first = isRandom && size > 0 ? random().below(size) : index;
      for (let step = 0; step < sizes[index]!; step++)
        yield { ...writer.pointAt(key), ...foreignKey.pointAt(rows[(first + step) % size]!) };
    }
  }
  const [pending, total] = [links(), sizes.reduce((sum, each) => sum + each, 0)];
  yield* inBatches(writer, total, () => pending.next().value!);
}

function* inBatches(writer: BatchWriter, total: number, next: () => Row): Steps {
  for (let written = 0; written < total;) {
    const batch = Array.from({ length: Math.min(total - written, writer.batchSize) }, next);
    yield writer.write(batch, (written += batch.length), total);
  }
}
