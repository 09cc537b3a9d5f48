import type { EntityMetadata } from 'typeorm';
import { sizeRange } from '../random/arguments';
import { GeneratorContext } from '../generate/context/generator-context';
import type { Settings } from '../generate/options/settings';
import { once } from '../support/cache';
import { keyOfText, Stream } from '../random/stream';
import type { Column, Connection, Tuple } from './connection';
import { firstFreeId, isCounted, moveCounter } from './counters';
import { ParentChooser, type Taken } from './parent-chooser';
import { RowMaker } from './row-maker';
import { type Link, linksOf, seedingOrder } from './seed-plan';

/** How far a seeding has got. */
export interface SeedProgress {
  /** The table that a batch was just written to. */
  readonly table: string;
  /** The rows written to it so far. */
  readonly inserted: number;
  /** The rows that it is to get. */
  readonly total: number;
}

/** One call of `seed`, inside its transaction. */
export class Seeding {
  private readonly generator: GeneratorContext = new GeneratorContext();
  /** What needs rows that come later: junction tables, and the nullable links that close a cycle. */
  private readonly afterwards: (() => Promise<void>)[] = [];
  /** Last of all, since PostgreSQL does not roll a sequence back. */
  private readonly counterMoves: (() => Promise<void>)[] = [];

  constructor(
    private readonly connection: Connection,
    private readonly settings: Settings,
    private readonly report: (progress: SeedProgress) => unknown,
  ) {}

  async run(wanted: ReadonlyMap<EntityMetadata, number>): Promise<void> {
    const order = seedingOrder(wanted);
    const counts = new Map(wanted);
    // Children first, so that a parent which was not asked for knows how many rows they need.
    for (const metadata of [...order].reverse()) {
      if (!wanted.has(metadata)) counts.set(metadata, await this.neededOf(metadata, counts));
    }
    for (const [position, metadata] of order.entries()) {
      const later = order.slice(position + 1).filter((each) => counts.get(each)! > 0);
      if (counts.get(metadata)! > 0) await this.fill(metadata, counts.get(metadata)!, later);
    }
    for (const step of [...this.afterwards, ...this.counterMoves]) await step();
  }

  /** One row if there is none, and one for each child that must have a parent to itself. */
  private async neededOf(
    parent: EntityMetadata,
    counts: ReadonlyMap<EntityMetadata, number>,
  ): Promise<number> {
    let needed = 0;
    for (const [child, count] of counts) {
      for (const link of count > 0
        ? linksOf(child).filter(({ target, nullable }) => target === parent && !nullable)
        : []) {
        const isOneToOne = uniqueColumnsOf(child).some((columns) =>
          columns.every((column) => link.columns.includes(column)),
        );
        needed = Math.max(needed, isOneToOne ? count + (await this.countOf(child)) : 1);
      }
    }
    return Math.max(0, needed - (await this.countOf(parent)));
  }

  private async fill(
    metadata: EntityMetadata,
    total: number,
    later: readonly EntityMetadata[],
  ): Promise<void> {
    const { connection, settings } = this;
    const links = linksOf(metadata);
    const deferred = links.filter(({ target, nullable }) => nullable && later.includes(target));
    const pools = new Map<Link, Tuple[]>();
    for (const link of links) pools.set(link, deferred.includes(link) ? [] : await this.keysOf(link));
    const stored = await this.takenIn(metadata);
    const ids = new Map<Column, number>();
    for (const column of metadata.columns.filter(isCounted))
      ids.set(column, await firstFreeId(connection, metadata, column));

    // Counting on from the stored rows keeps a second run with one seed from making the first one's values again.
    const offset = await this.countOf(metadata);
    const generator = this.generator.restarted(keyOfText(metadata.tablePath) + offset);
    const chooser = this.chooser(metadata, pools, stored, offset);
    const maker = new RowMaker(metadata, { connection, generator, settings, chooser, links, stored, ids });

    const junctions = metadata.ownerManyToManyRelations;
    const newKeys: Tuple[] | undefined = deferred.length + junctions.length > 0 ? [] : undefined;
    await this.inBatches(
      metadata,
      total,
      maker.columns.length,
      (rows) => connection.insert(metadata, maker.columns, rows),
      () => {
        const row = maker.next();
        newKeys?.push(maker.pick(row, metadata.primaryColumns));
        for (const link of links)
          if (link.target === metadata) pools.get(link)!.push(maker.pick(row, link.targetColumns));
        return row;
      },
    );

    for (const [column, next] of ids)
      this.counterMoves.push(() => moveCounter(connection, metadata, column, next - 1));
    for (const link of deferred) this.afterwards.push(() => this.closeCycle(metadata, link, newKeys!));
    for (const { junctionEntityMetadata, inverseEntityMetadata } of junctions) {
      this.afterwards.push(() =>
        this.fillJunction(junctionEntityMetadata!, metadata, inverseEntityMetadata, newKeys!),
      );
    }
  }

  private async closeCycle(metadata: EntityMetadata, link: Link, keys: readonly Tuple[]): Promise<void> {
    const chooser = this.chooser(
      metadata,
      new Map([[link, await this.keysOf(link)]]),
      await this.takenIn(metadata),
      keys.length,
    );
    const size = this.connection.rowsPerBatch(metadata.primaryColumns.length + link.columns.length);
    for (let start = 0; start < keys.length; start += size) {
      const rows = keys.slice(start, start + size).map((key) => {
        const parent = chooser.choose();
        chooser.record(parent);
        return [...key, ...link.columns.map((column) => parent.get(column))];
      });
      await this.connection.update(metadata, link.columns, rows);
    }
  }

  /** Links each new row to `collectionSize` different rows of the other side, as far as it has them. */
  private async fillJunction(
    junction: EntityMetadata,
    owner: EntityMetadata,
    target: EntityMetadata,
    keys: readonly Tuple[],
  ): Promise<void> {
    const { ownerColumns, inverseColumns } = junction;
    const others = await this.keysOf({
      target,
      targetColumns: inverseColumns.map(({ referencedColumn }) => referencedColumn!),
    });
    const [least, most] = sizeRange(this.settings.collectionSize);
    const stream = this.stream(junction, keys.length);
    const isRandom = this.settings.values !== 'named';
    const sizes = keys.map(() =>
      Math.min(others.length, isRandom ? stream().integer(least, most) : Math.min(most, Math.max(least, 1))),
    );

    function* rows(): Generator<Tuple, void> {
      for (const [index, key] of keys.entries()) {
        const own = ownerColumns.map(
          ({ referencedColumn }) => key[owner.primaryColumns.indexOf(referencedColumn!)],
        );
        const first = isRandom && others.length > 0 ? stream().below(others.length) : index;
        for (let step = 0; step < sizes[index]!; step++)
          yield [...own, ...others[(first + step) % others.length]!];
      }
    }
    const [columns, pending] = [[...ownerColumns, ...inverseColumns], rows()];
    const total = sizes.reduce((sum, size) => sum + size, 0);
    await this.inBatches(
      junction,
      total,
      columns.length,
      (batch) => this.connection.insert(junction, columns, batch),
      () => pending.next().value!,
    );
  }

  private async inBatches(
    { tableName: table }: EntityMetadata,
    total: number,
    width: number,
    write: (rows: Tuple[]) => Promise<void>,
    next: () => Tuple,
  ): Promise<void> {
    for (let inserted = 0; inserted < total;) {
      const rows = Array.from(
        { length: Math.min(total - inserted, this.connection.rowsPerBatch(width)) },
        next,
      );
      await write(rows);
      inserted += rows.length;
      await this.report({ table, inserted, total });
    }
  }

  private chooser(
    metadata: EntityMetadata,
    pools: ReadonlyMap<Link, readonly Tuple[]>,
    uniques: readonly Taken[],
    offset: number,
  ): ParentChooser {
    const { values, nullProbability } = this.settings;
    const stream = this.stream(metadata, offset);
    return new ParentChooser(metadata, {
      connection: this.connection,
      pools,
      uniques,
      stream,
      isRandom: values !== 'named',
      nullProbability,
    });
  }

  private stream({ tablePath }: EntityMetadata, offset: number): () => Stream {
    return once(() =>
      new Stream().restart(this.settings.seed ?? this.generator.seed, offset, keyOfText(tablePath)),
    );
  }

  private async keysOf({ target, targetColumns }: Pick<Link, 'target' | 'targetColumns'>): Promise<Tuple[]> {
    const keys: Tuple[] = [];
    await this.connection.scan(target, targetColumns, (key) => key.includes(null) || keys.push(key), true);
    return keys;
  }

  private async takenIn(metadata: EntityMetadata): Promise<Taken[]> {
    const uniques = uniqueColumnsOf(metadata)
      .filter((columns) => !columns.some(isCounted))
      .map((columns) => ({ columns, entries: new Set<unknown>() }));
    for (const { columns, entries } of uniques)
      await this.connection.scan(metadata, columns, (tuple) =>
        entries.add(this.connection.entry(tuple, columns)),
      );
    return uniques;
  }

  private async countOf(metadata: EntityMetadata): Promise<number> {
    const [row] = await this.connection.query(
      metadata,
      `SELECT count(*) AS count FROM ${this.connection.table(metadata)}`,
    );
    return Number(row?.count);
  }
}

function uniqueColumnsOf({ primaryColumns, uniques, indices }: EntityMetadata): (readonly Column[])[] {
  const all = [
    primaryColumns,
    ...[...uniques, ...indices.filter(({ isUnique }) => isUnique)].map(({ columns }) => columns),
  ];
  return all.filter(({ length }) => length > 0);
}
