import type { Row } from '../../core/model/row';
import { RowErrors } from '../rows/row-errors';
import type { BatchDetails, BulkStore, TableWriter } from '../rows/row-store';
import type { TableColumn } from '../schema/column';
import type { TableModel } from '../schema/table';
import { BatchWriter, type WriterSettings } from './batch-writer';
import type { IdCounter } from './counters';
import { demandWritable } from './database-errors';
import type { Session } from './session';
import { SqlStore } from './sql-store';
import type { TableEffects } from './table-effects';
import { batchSizeOf } from './table-queries';
import { TriggeredRows } from './triggered-rows';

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
export interface Batching extends WriterSettings {
  readonly effects: TableEffects;
  /** The columns of a table that its children read, which a dry run must keep. */
  readonly carriedBy?: (table: TableModel) => readonly string[];
  readonly report?: (progress: SeedProgress) => unknown;
}

/** A database that is given rows in batches. The next batch is made while the database stores the last. */
export class BatchStore extends SqlStore implements BulkStore {
  /** The rows that each table has been given, in the order in which the tables were first written. */
  readonly written: Map<TableModel, number> = new Map<TableModel, number>();
  /** The tables of which a trigger or a rule dropped some rows. */
  readonly dropped: Set<TableModel> = new Set<TableModel>();
  readonly triggered: TriggeredRows;
  readonly batchSizeOf: (table: TableModel) => number = batchSizeOf;
  /** For each table with triggers, the rows that it should have by now. */
  private readonly expected: Map<TableModel, number> = new Map<TableModel, number>();
  /** Waits for the batch that the database is storing, and reports it. */
  private pending: (() => Promise<void>) | undefined;

  constructor(
    session: Session,
    readonly batching: Batching,
  ) {
    super(session);
    this.triggered = new TriggeredRows(session, batching.effects);
  }

  async open(table: TableModel): Promise<TableWriter> {
    demandWritable(table, this.session);
    if (this.batching.effects.of(table).rowSecurity === 'no rows')
      throw new RowErrors(table, this.session).failed(
        'its row-level security has no policy that lets this role insert',
        "Connect as the table's owner, or add a policy",
      );
    const stored = await this.count(table);
    const ids = new Map<TableColumn, IdCounter>();
    for (const column of table.columns)
      if (column.isCounted) ids.set(column, await this.counters.of(table, column));
    return new BatchWriter(table, this, this.batching, stored, ids);
  }

  override flush(): Promise<void> | undefined {
    const { pending } = this;
    this.pending = undefined;
    return pending?.();
  }

  isMirror(table: TableModel): boolean {
    return this.batching.effects.mirrors().has(table);
  }

  async triggeredRows(table: TableModel): Promise<Row[]> {
    await this.flush();
    return this.triggered.presets(table);
  }

  async insert(
    table: TableModel,
    rows: readonly Row[],
    rowsLeft: number,
    more: BatchDetails = {},
  ): Promise<void> {
    const { adopted = 0, returned = [] } = more;
    const store = this.held.takes(table) ? undefined : this.statementsOf(table).prepareInsert(rows, returned);
    await this.flush();
    this.counters.note(table, rows);
    const hasTriggers = this.batching.effects.hasTriggers(table);
    if (hasTriggers) await this.beforeTriggers(table, rows.length);
    const storing = store ? this.deferrals.write(table, store) : Promise.resolve(this.held.add(table, rows));
    const inserted = (this.written.get(table) ?? 0) + rows.length + adopted;
    this.written.set(table, inserted);
    const name = table.mapping.isPlain ? table.name : table.definition.tableName;
    this.pending = async () => {
      await storing;
      await this.batching.report?.({ table: name, inserted, total: inserted + rowsLeft });
    };
    await (rowsLeft > 0 && !hasTriggers && returned.length === 0 ? untilSent(storing) : this.flush());
    for (const column of hasTriggers ? table.columns : [])
      if (column.isCounted) await this.counters.of(table, column);
  }

  /** Leaves out of the counts the rows that triggers dropped. */
  override async finish(): Promise<void> {
    await super.finish();
    for (const [table, expected] of this.expected) {
      const missing = expected - (await this.count(table));
      if (missing <= 0) continue;
      this.dropped.add(table);
      this.written.set(table, Math.max(0, this.written.get(table)! - missing));
    }
  }

  /** A trigger may drop rows, add rows elsewhere, and draw from a sequence whose ids we have given out. */
  protected async beforeTriggers(table: TableModel, rows: number): Promise<void> {
    // Under row-level security, a row that cannot be counted may be stored all the same.
    if (!this.batching.effects.of(table).rowSecurity)
      this.expected.set(table, (this.expected.get(table) ?? (await this.count(table))) + rows);
    await this.triggered.watchFrom(table);
    await this.counters.save();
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
