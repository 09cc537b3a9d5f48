import { GeneratorContext } from '../../../core/generate/context/generator-context';
import type { Settings } from '../../../core/generate/options/settings';
import { columnsOf } from '../../../core/model/sql/expression';
import type { Row } from '../../../core/model/table';
import { keyOfText, Stream } from '../../../core/random/stream';
import { once } from '../../../core/support/cache';
import type { BatchWriter, LinkWriter, OpenRequest, SeedTarget, TableWriter } from '../seed-target';
import { BatchMaker } from './batch-maker';
import { indirectKeys } from './indirect-keys';
import { keepsDefault } from './kept-defaults';
import { junctionLinks, keptForLinks, keyLinks } from './link-writers';
import { demandWritable } from './row-errors';
import { StoredTables } from './stored-tables';
import { RowMaker } from './row-maker';
import type { Session } from './session';
import type { SqlColumn } from './sql-column';
import type { SqlForeignKey, SqlTable } from './sql-table';
import { pickColumns } from './table-mapping';
import { MAX_PARAMETERS, TableStatements } from './table-statements';

/** How far a seeding has got. */
export interface SeedProgress {
  /** The table that a batch was just written to. */
  readonly table: string;
  /** The rows written to it so far. */
  readonly inserted: number;
  /** The rows that it is to get. */
  readonly total: number;
}

export interface SqlSeeding {
  readonly settings: Settings;
  /** The tables that the caller named. */
  readonly listed: readonly SqlTable[];
  readonly overridesOf?: (table: SqlTable) => unknown;
  readonly report?: (progress: SeedProgress) => unknown;
  readonly statementsOf?: (table: SqlTable) => TableStatements;
}

const TURNS_TO_SEND = 30;

/** A real database, as the seeding planner fills it within one transaction. */
export class SqlTarget implements SeedTarget {
  /** The rows that each table has been given, in the order in which they were first written. */
  readonly written: Map<SqlTable, number> = new Map<SqlTable, number>();
  private readonly generator: GeneratorContext = new GeneratorContext();
  /** The columns of a stored row that the caller gave, by what `keyOf` gave for the row. */
  private readonly fixed: WeakMap<Row, ReadonlySet<string>> = new WeakMap<Row, ReadonlySet<string>>();
  private readonly stored: StoredTables;
  /** The next batch is made while the database stores the last. This waits for that, and reports it. */
  private pending: (() => Promise<void>) | undefined;
  private readonly endings: (() => Promise<unknown> | undefined)[] = [];
  private readonly counters: (() => Promise<void>)[] = [];

  constructor(
    private readonly session: Session,
    private readonly seeding: SqlSeeding,
  ) {
    this.stored = new StoredTables(seeding.statementsOf ?? ((table) => new TableStatements(table, session)));
  }

  async count(table: SqlTable): Promise<number> {
    await this.flush();
    return this.stored.statementsOf(table).count();
  }

  async open(
    table: SqlTable,
    _: number,
    { later = [], preset = {} }: OpenRequest = {},
  ): Promise<TableWriter> {
    const { session } = this;
    const { settings, overridesOf } = this.seeding;
    demandWritable(table, session);
    await this.flush();
    const sql = this.stored.statementsOf(table);
    // Counting on from the stored rows keeps a second run with one seed from making the first one's values again.
    const offset = await sql.count();
    const generator = this.generator.restarted(keyOfText(table.mapping.declared.name) + offset);
    const maker = new RowMaker(table, { generator, settings }, overridesOf?.(table), (each) =>
      keepsDefault(each, table, settings),
    );
    const ids = new Map<SqlColumn, bigint>();
    for (const column of table.columns.filter(({ isCounted }) => isCounted)) {
      const first = await sql.firstFreeId(column);
      ids.set(column, first);
      this.counters.push(async () =>
        ids.get(column)! > first ? sql.moveCounter(column, ids.get(column)! - 1n) : undefined,
      );
    }
    // A counter cannot repeat, so its values need not be remembered.
    const counted = [...ids.keys()]
      .map(({ name }) => name)
      .filter((name) => !this.mayChange(name, table, maker));
    const isCounted = (columns: readonly string[]): boolean => columns.some((name) => counted.includes(name));
    maker.forget(({ kind, properties }) =>
      table.mapping.isPlain ? isCounted(properties) : kind === 'key' && isCounted(table.key),
    );
    const state = await this.stored.stateOf(table, ({ columns, isPlain }) => !isPlain || !isCounted(columns));
    const pools = await this.stored.poolsOf(table.references);
    for (const each of table.references.filter((one) => !one.nullable && later.includes(one))) {
      await sql.defer(each, true);
      this.endings.push(() => sql.defer(each, false));
    }
    const random = this.stream(table, offset);
    const rows = new BatchMaker({
      table,
      session,
      settings,
      maker,
      state,
      pools,
      ids,
      random,
      later,
      preset: { ...preset, ...(await indirectKeys(table, maker, pools, session)) },
    });
    const nodes: Row[] = [];
    if (table.mapping.tree) this.endings.push(() => session.completeTree?.(table, nodes));
    const kept = keptForLinks(table, later as SqlForeignKey[]);
    const inserting = this.inserting(table);
    return {
      ...rows.stored,
      parents: (each) => pools.get(each)!,
      batchSize: inserting.batchSize,
      relax: () => rows.relax(),
      reload: async (each: SqlForeignKey) => void pools.set(each, await this.stored.poolOf(each)),
      generate: (chooser) => {
        const { row, fixed } = rows.next(chooser);
        if (later.length > 0) this.fixed.set(row, fixed);
        return row;
      },
      keyOf: (row) => {
        const key = pickColumns(row, kept);
        this.fixed.set(key, this.fixed.get(row)!);
        return key;
      },
      write: async (batch, written, total) => {
        await rows.settle(() => this.flush());
        if (table.mapping.tree) for (const row of batch) nodes.push(pickColumns(row, table.key));
        await inserting.write(batch, written, total);
      },
    };
  }

  async openLinks(
    owner: SqlTable,
    foreignKey: SqlForeignKey,
    count: number,
  ): Promise<LinkWriter | undefined> {
    await this.flush();
    const { session, stored, fixed } = this;
    const { settings, listed } = this.seeding;
    const table = foreignKey.junction?.table ?? owner;
    const linking = { session, settings, stored, random: this.stream(table, count) };
    if (!foreignKey.junction)
      return table.key.length > 0 ? keyLinks(table, foreignKey, linking, fixed) : undefined;
    // A junction table that is an entity too has got its rows as that entity.
    if (listed.some(({ definition }) => definition.name === table.definition.name)) return undefined;
    return { ...(await junctionLinks(foreignKey, linking)), ...this.inserting(table) };
  }

  /** Waits for the batch that the database is storing. */
  async flush(): Promise<void> {
    const { pending } = this;
    this.pending = undefined;
    await pending?.();
  }

  /** Counters move last of all, since PostgreSQL does not roll a sequence back. */
  async finish(): Promise<void> {
    await this.flush();
    for (const step of [...this.endings, ...this.counters]) await step();
  }

  private mayChange(name: string, table: SqlTable, maker: RowMaker): boolean {
    const read = [
      ...table.checks.map(({ expression }) => columnsOf(expression)),
      ...table.references.map(({ columns }) => columns),
    ];
    return (table.mapping.isPlain === true && maker.layout.ruled.has(name)) || read.flat().includes(name);
  }

  private inserting(table: SqlTable): BatchWriter {
    const { written } = this;
    return {
      batchSize: Math.max(1, Math.floor(MAX_PARAMETERS / Math.max(1, table.columns.length))),
      write: async (rows, inserted, total) => {
        const store = this.stored.statementsOf(table).prepareInsert(rows);
        await this.flush();
        const storing = store();
        storing.catch(() => undefined);
        const sum = (written.get(table) ?? 0) + rows.length;
        written.set(table, sum);
        const name = table.mapping.isPlain ? table.name : table.definition.tableName;
        this.pending = async () => {
          await storing;
          await this.seeding.report?.({ table: name, inserted: sum, total: total + sum - inserted });
        };
        await (inserted < total ? letStart() : this.flush());
      },
    };
  }

  private stream({ mapping }: SqlTable, offset: number): () => Stream {
    const { generator, seeding } = this;
    return once(() =>
      new Stream().restart(seeding.settings.seed ?? generator.seed, offset, keyOfText(mapping.declared.name)),
    );
  }
}

/** A statement is only sent once the promises that lead to it have run. A timer might be a test's fake one. */
async function letStart(): Promise<void> {
  for (let turn = 0; turn < TURNS_TO_SEND; turn++) await Promise.resolve();
}
