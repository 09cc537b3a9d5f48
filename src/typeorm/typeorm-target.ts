import type { EntityMetadata } from 'typeorm';
import { GeneratorContext } from '../generate/context/generator-context';
import type { Settings } from '../generate/options/settings';
import type { ForeignKeyModel, Row } from '../model/table';
import { keyOfText, Stream } from '../random/stream';
import type { StoredRows } from '../seeding/parent-chooser';
import type { LinkWriter, SeedTarget, TableWriter } from '../seeding/seed-target';
import { cached, once } from '../support/cache';
import type { Connection } from './connection';
import {
  type EntityColumn,
  type EntityForeignKey,
  entityForeignKey,
  type EntityTable,
  isCounted,
  namesOf,
  pickColumns,
} from './entity-table';
import { RowGenerator } from './row-generator';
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
  private readonly ids: (readonly [EntityMetadata, RowGenerator['ids']])[] = [];

  constructor(
    private readonly connection: Connection,
    private readonly settings: Settings,
    private readonly report: (progress: SeedProgress) => unknown,
  ) {}

  count({ metadata }: EntityTable): Promise<number> {
    return this.connection.count(metadata);
  }

  async open(table: EntityTable): Promise<TableWriter> {
    const { connection, settings } = this;
    const { metadata, foreignKeys } = table;
    const stored = await this.storedRows(
      table,
      foreignKeys.filter(({ isList }) => !isList),
    );
    // Counting on from the stored rows keeps a second run with one seed from making the first one's values again.
    const offset = await this.count(table);
    const generator = this.generator.restarted(keyOfText(metadata.tablePath) + offset);
    const rows = new RowGenerator(table, { generator, settings }, connection.driver);
    for (const column of metadata.columns.filter(isCounted))
      rows.ids.set(column, await connection.firstFreeId(metadata, column));
    this.ids.push([metadata, rows.ids]);
    const random = this.stream(metadata, offset);
    const toItself = foreignKeys.filter(({ target, isList }) => target === table && !isList);
    return {
      ...stored,
      ...this.inserting(metadata, rows.columns),
      keyOf: (row) => pickColumns(row, metadata.primaryColumns),
      generate: (chooser) => {
        const row = rows.next(chooser, random, stored.uniques);
        for (const each of toItself) stored.parents(each).rows.push(pickColumns(row, each.targetColumns));
        return row;
      },
    };
  }

  async openLinks(table: EntityTable, foreignKey: EntityForeignKey, count: number): Promise<LinkWriter> {
    const { metadata } = table;
    const { junction, joinColumns } = foreignKey;
    const common = {
      ...(await this.storedRows(table, [foreignKey])),
      random: this.stream(junction ?? metadata, count),
    };
    if (junction === undefined) {
      const valuesOf = (row: Row, columns: readonly EntityColumn[]): unknown[] =>
        namesOf(columns).map((name) => row[name]);
      const write: LinkWriter['write'] = (links) =>
        this.connection.update(
          metadata,
          joinColumns,
          links.map(([key, values]) => [
            ...valuesOf(key, metadata.primaryColumns),
            ...valuesOf(values, joinColumns),
          ]),
        );
      return { ...common, batchSize: rowsPerBatch([...metadata.primaryColumns, ...joinColumns]), write };
    }
    const { batchSize, write } = this.inserting(junction, [...junction.ownerColumns, ...joinColumns]);
    const { pointAt } = entityForeignKey(junction.ownerColumns, metadata);
    return {
      ...common,
      batchSize,
      write: (links, ...progress) =>
        write(
          links.map(([key, values]) => ({ ...pointAt(key), ...values })),
          ...progress,
        ),
    };
  }

  /** It comes last of all, since PostgreSQL does not roll a sequence back. */
  async moveCounters(): Promise<void> {
    const { connection } = this;
    for (const [metadata, ids] of this.ids)
      for (const [{ databaseName }, next] of ids)
        await connection.dialect.moveCounter?.(
          connection.queryFor(metadata),
          metadata,
          databaseName,
          next - 1,
        );
  }

  private inserting(
    metadata: EntityMetadata,
    columns: readonly EntityColumn[],
  ): { batchSize: number; write: TableWriter['write'] } {
    const write: TableWriter['write'] = async (rows, inserted, total) => {
      await this.connection.insert(metadata, columns, rows);
      await this.report({ table: metadata.tableName, inserted, total });
    };
    return { batchSize: rowsPerBatch(columns), write };
  }

  private async storedRows(
    table: EntityTable,
    foreignKeys: readonly EntityForeignKey[],
  ): Promise<ScannedRows> {
    const { connection, settings } = this;
    const keys = new Map<ForeignKeyModel, Row[]>();
    for (const each of foreignKeys) {
      const rows = cached(keys, each, () => []);
      await connection.scan(
        each.target.metadata,
        each.targetColumns,
        (key) => Object.values(key).includes(null) || rows.push(key),
        true,
      );
    }
    const uniques: TakenValues[] = [];
    for (const columns of foreignKeys[0]?.isList
      ? []
      : table.uniques.filter((each) => !each.some(isCounted))) {
      const taken = new TakenValues(columns);
      await connection.scan(table.metadata, columns, (row) => taken.add(row));
      uniques.push(taken);
    }
    return {
      settings,
      uniques,
      parents: (each) => ({ rows: keys.get(each)!, size: keys.get(each)!.length }),
    };
  }

  private stream({ tablePath }: EntityMetadata, offset: number): () => Stream {
    return once(() =>
      new Stream().restart(this.settings.seed ?? this.generator.seed, offset, keyOfText(tablePath)),
    );
  }
}

interface ScannedRows extends StoredRows {
  readonly uniques: readonly TakenValues[];
  readonly parents: (foreignKey: ForeignKeyModel) => { readonly rows: Row[]; readonly size: number };
}

function rowsPerBatch({ length }: readonly EntityColumn[]): number {
  return Math.max(1, Math.floor(MOST_PARAMETERS / Math.max(1, length)));
}
