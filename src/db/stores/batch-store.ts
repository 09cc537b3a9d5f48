import type { Settings } from '../../core/generate/options/settings';
import type { Row } from '../../core/model/row';
import type { BulkStore, TableWriter } from '../rows/row-store';
import type { TableColumn } from '../schema/column';
import type { TableModel } from '../schema/table';
import { BatchWriter } from './batch-writer';
import type { IdCounter } from './counters';
import { demandWritable } from './database-errors';
import type { Session } from './session';
import { SqlStore } from './sql-store';
import { MAX_PARAMETERS, type TableStatements } from './table-statements';

/** How far a seeding has got. */
export interface SeedProgress {
  /** The table that a batch was just written to. */
  readonly table: string;
  /** The rows written to it so far. */
  readonly inserted: number;
  /** The rows that it is to get. */
  readonly total: number;
}

/** How a batch store is set up. */
export interface Batching {
  readonly settings: Settings;
  readonly report?: (progress: SeedProgress) => unknown;
  readonly statementsOf?: (table: TableModel) => TableStatements;
}

/** A database that is given rows in batches. The next batch is made while the database stores the last. */
export class BatchStore extends SqlStore implements BulkStore {
  /** The rows that each table has been given, in the order in which the tables were first written. */
  readonly written: Map<TableModel, number> = new Map<TableModel, number>();
  /** The tables of which a trigger or a rule dropped some rows. */
  readonly dropped: Set<TableModel> = new Set<TableModel>();
  private readonly hasTriggers: Map<TableModel, boolean> = new Map<TableModel, boolean>();
  /** Waits for the batch that the database is storing, and reports it. */
  private pending: (() => Promise<void>) | undefined;

  constructor(
    session: Session,
    private readonly batching: Batching,
  ) {
    super(session, batching.statementsOf);
  }

  async open(table: TableModel): Promise<TableWriter> {
    demandWritable(table, this.session);
    const stored = await this.count(table);
    const ids = new Map<TableColumn, IdCounter>();
    for (const column of table.columns)
      if (column.isCounted) ids.set(column, await this.counters.of(table, column));
    return new BatchWriter(table, this, this.batching.settings, stored, ids);
  }

  override flush(): Promise<void> | undefined {
    const { pending } = this;
    this.pending = undefined;
    return pending?.();
  }

  batchSizeOf({ columns }: TableModel): number {
    return Math.max(1, Math.floor(MAX_PARAMETERS / Math.max(1, columns.length)));
  }

  async insert(table: TableModel, rows: readonly Row[], rowsLeft: number): Promise<void> {
    const statements = this.statementsOf(table);
    const store = statements.prepareInsert(rows);
    const write = (): Promise<number> => this.deferrals.write(table, store).then(() => rows.length);
    await this.flush();
    this.counters.note(table, rows);
    const hasTriggers = this.hasTriggers.get(table) ?? (await statements.hasTriggers());
    this.hasTriggers.set(table, hasTriggers);
    const storing = hasTriggers ? this.withTriggers(table, write) : write();
    const before = this.written.get(table) ?? 0;
    this.written.set(table, before);
    const name = table.mapping.isPlain ? table.name : table.definition.tableName;
    this.pending = async () => {
      const inserted = before + (await storing);
      this.written.set(table, inserted);
      await this.batching.report?.({ table: name, inserted, total: inserted + rowsLeft });
    };
    await (rowsLeft > 0 && !hasTriggers ? untilSent(storing) : this.flush());
  }

  /** A trigger may draw from a sequence whose ids we have given out, and may drop rows. Gives the rows that were kept. */
  private async withTriggers(table: TableModel, write: () => Promise<number>): Promise<number> {
    const statements = this.statementsOf(table);
    await this.counters.save();
    const before = await statements.count();
    const sent = await write();
    const kept = Math.max(0, Math.min(sent, (await statements.count()) - before));
    if (kept < sent) this.dropped.add(table);
    for (const column of table.columns) if (column.isCounted) await this.counters.of(table, column);
    return kept;
  }
}

/**
 * A client sends a statement within the present turn of the event loop, and making the next batch would hold that up.
 * Where the timer is missing or is a test's fake one, this waits for the statement's result instead.
 */
function untilSent(statement: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = globalThis.setImmediate?.(resolve);
    const end = (): void => (globalThis.clearImmediate?.(timer), resolve());
    statement.then(end, end);
  });
}
