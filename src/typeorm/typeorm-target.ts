import type { EntityMetadata } from 'typeorm';
import { GeneratorContext } from '../generate/context/generator-context';
import type { Settings } from '../generate/options/settings';
import type { ForeignKeyModel, Row } from '../model/table';
import { keyOfText, Stream } from '../random/stream';
import type { BatchWriter, LinkWriter, SeedTarget, TableWriter } from '../seeding/seed-target';
import { once } from '../support/cache';
import {
  type EntityColumns,
  type EntityForeignKey,
  type EntityTable,
  isCounted,
  pickColumns,
} from './entity-table';
import { RowGenerator } from './row-generator';
import { type Connection, SqlTable } from './sql-table';
import { TakenValues } from './taken-values';

/** How far a seeding has got. */
export interface SeedProgress {
  /** The table that a batch was just written to. */
  readonly table: string;
  /** The rows written to it so far. */
  readonly inserted: number;
  /** The rows that it is to get. */
  readonly total: number;
}

/** Well under PostgreSQL's 65,535 and SQLite's 32,766. */
const MOST_PARAMETERS = 10_000;

/** A TypeORM data source, as the seeding planner fills it within one transaction. */
export class TypeormTarget implements SeedTarget {
  private readonly generator: GeneratorContext = new GeneratorContext();
  private readonly counters: (() => Promise<void>)[] = [];

  constructor(
    private readonly connection: Connection,
    private readonly settings: Settings,
    private readonly report: (progress: SeedProgress) => unknown,
  ) {}

  count({ metadata }: EntityTable): Promise<number> {
    return this.sql(metadata).count();
  }

  async open(table: EntityTable): Promise<TableWriter> {
    const { connection, settings } = this;
    const { metadata } = table;
    const [sql, uniques] = [this.sql(metadata), await this.takenIn(table)];
    const pools = new Map<ForeignKeyModel, Row[]>();
    for (const each of table.foreignKeys) if (!each.isList) pools.set(each, await this.keysFor(each));
    // Counting on from the stored rows keeps a second run with one seed from making the first one's values again.
    const offset = await sql.count();
    const generator = this.generator.restarted(keyOfText(metadata.tablePath) + offset);
    const rows = new RowGenerator(table, { generator, settings }, connection.driver);
    for (const column of metadata.columns.filter(isCounted)) {
      rows.ids.set(column, await sql.firstFreeId(column));
      this.counters.push(() => sql.moveCounter(column, rows.ids.get(column)! - 1));
    }
    const random = this.stream(metadata, offset);
    return {
      ...this.inserting(metadata, rows.columns),
      settings,
      uniques,
      parents: (each) => ({ rows: pools.get(each)!, size: pools.get(each)!.length }),
      keyOf: (row) => pickColumns(row, metadata.primaryColumns),
      generate: (chooser) => {
        const row = rows.next(chooser, random, uniques);
        for (const each of table.foreignKeys)
          if (each.target === table) pools.get(each)?.push(pickColumns(row, each.targetColumns));
        return row;
      },
    };
  }

  async openLinks(table: EntityTable, foreignKey: EntityForeignKey, count: number): Promise<LinkWriter> {
    const { metadata } = table;
    const { junction, toOwner, joinColumns } = foreignKey;
    const rows = await this.keysFor(foreignKey);
    const updating: BatchWriter = {
      batchSize: Math.floor(MOST_PARAMETERS / (metadata.primaryColumns.length + joinColumns.length)),
      write: (links) => this.sql(metadata).update(joinColumns, links),
    };
    return {
      ...(junction ? this.inserting(junction, [...junction.ownerColumns, ...joinColumns]) : updating),
      settings: this.settings,
      uniques: junction ? [] : await this.takenIn(table),
      parents: () => ({ rows, size: rows.length }),
      pointAt: toOwner?.pointAt ?? ((key) => key),
      random: this.stream(junction ?? metadata, count),
    };
  }

  /** It comes last of all, since PostgreSQL does not roll a sequence back. */
  async moveCounters(): Promise<void> {
    for (const move of this.counters) await move();
  }

  private inserting(metadata: EntityMetadata, columns: EntityColumns): BatchWriter {
    return {
      batchSize: Math.max(1, Math.floor(MOST_PARAMETERS / Math.max(1, columns.length))),
      write: async (rows, inserted, total) => {
        await this.sql(metadata).insert(columns, rows);
        await this.report({ table: metadata.tableName, inserted, total });
      },
    };
  }

  private async keysFor({ target, targetColumns }: EntityForeignKey): Promise<Row[]> {
    const keys: Row[] = [];
    await this.sql(target.metadata).scan(targetColumns, 'own', (key) => keys.push(key));
    return keys.filter((key) => !Object.values(key).includes(null));
  }

  private async takenIn({ metadata, uniques }: EntityTable): Promise<TakenValues[]> {
    const all: TakenValues[] = [];
    for (const columns of uniques.filter((each) => !each.some(isCounted))) {
      const taken = new TakenValues(columns);
      await this.sql(metadata).scan(columns, 'all', (row) => taken.add(row));
      all.push(taken);
    }
    return all;
  }

  private sql(metadata: EntityMetadata): SqlTable {
    return new SqlTable(metadata, this.connection);
  }

  private stream({ tablePath }: EntityMetadata, offset: number): () => Stream {
    const { settings, generator } = this;
    return once(() => new Stream().restart(settings.seed ?? generator.seed, offset, keyOfText(tablePath)));
  }
}
