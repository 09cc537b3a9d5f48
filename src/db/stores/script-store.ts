import type { Row } from '../../core/model/row';
import { cached } from '../../core/support/cache';
import type { CounterState, Dialect, Query } from '../dialects/dialect';
import { ParentPool } from '../rows/parent-pool';
import { RowErrors } from '../rows/row-errors';
import type { TableWriter } from '../rows/row-store';
import type { ForeignKey, TableModel } from '../schema/table';
import { pickColumns } from '../schema/table-mapping';
import { type Batching, BatchStore } from './batch-store';
import { Counters, sequenceOf } from './counters';
import { rememberedColumns } from './dry-run-store';
import type { Session } from './session';
import { TableStatements } from './table-statements';

/** No name can hold a NUL, so nothing in a statement is mistaken for one of these placeholders. */
const PLACEHOLDER = /\0(\d+)\0/g;
const WRITES = /^(INSERT|UPDATE|SET|WITH part_0)\b/;

/** Writes SQL text for an empty database of the same schema. It reads no stored row, and changes none. */
export class ScriptStore extends BatchStore {
  override readonly counters: EmptyCounters;
  private readonly statements: Map<TableModel, ScriptStatements> = new Map<TableModel, ScriptStatements>();
  private readonly writes: string[];

  constructor(session: Session, batching: Batching) {
    const writes: string[] = [];
    super(recording(session, writes), batching);
    this.writes = writes;
    this.counters = new EmptyCounters(session);
  }

  /** The whole script, as one transaction. */
  get script(): string[] {
    return [...this.session.dialect.script!.start, ...this.writes, 'COMMIT'].map((each) => `${each};\n`);
  }

  /** Sequences move before any row is written, since a trigger may draw from them. */
  override async finish(): Promise<void> {
    await super.finish();
    const { dialect, query } = this.session;
    for (const [sequence, last] of this.counters.positions())
      this.writes.unshift(await dialect.script!.moveCounter!(query, sequence, last));
  }

  /** When the script is loaded, a trigger's rows would collide with ours. */
  override open(table: TableModel): Promise<TableWriter> {
    if (!this.batching.effects.filledByTriggers().has(table)) return super.open(table);
    const errors = new RowErrors(table, this.session);
    return Promise.reject(
      errors.failed('a trigger fills it, which a file cannot allow for', 'Leave it to that trigger'),
    );
  }

  override statementsOf(table: TableModel): ScriptStatements {
    const kept = (): string[] => rememberedColumns(table, this.batching);
    return cached(this.statements, table, () => new ScriptStatements(table, this.session, kept()));
  }

  /** The rows of a cycle are written by other statements than their table's. */
  override async linked(table: TableModel, foreignKey: ForeignKey): Promise<void> {
    const held = [...this.written.keys()].map((each) => [each, this.held.of(each)] as const);
    await super.linked(table, foreignKey);
    for (const [each, rows] of held)
      if (this.held.of(each).length === 0) this.statementsOf(each).remember(rows);
  }

  protected override beforeTriggers(): Promise<void> {
    return Promise.resolve();
  }
}

/** A session in which a statement that would write is added to `writes` instead, with its values in its text. */
function recording(session: Session, writes: string[]): Session {
  const real = session.dialect;
  const dialect: Dialect = { ...real, arrays: undefined, placeholder: (position) => `\0${position}\0` };
  const query: Query = (sql, values = []) => {
    if (!WRITES.test(sql))
      return session.query(
        sql.replace(PLACEHOLDER, (_, at) => real.placeholder(Number(at))),
        values,
      );
    writes.push(sql.replace(PLACEHOLDER, (_, at) => real.script!.literal(values[Number(at)])));
    return Promise.resolve([]);
  };
  return { ...session, dialect, query };
}

class ScriptStatements extends TableStatements {
  private readonly added: Row[] = [];
  private readonly pool: ParentPool = new ParentPool(this.table, this.added);

  constructor(
    table: TableModel,
    session: Session,
    private readonly kept: readonly string[],
  ) {
    super(table, session);
  }

  remember(rows: readonly Row[]): void {
    for (const row of rows) this.added.push(pickColumns(row, this.kept));
  }

  override count(): Promise<number> {
    return Promise.resolve(this.added.length);
  }

  override scan(columns: readonly string[], _: unknown, carried: readonly string[] = []): Promise<Row[]> {
    return Promise.resolve(this.added.map((row) => pickColumns(row, [...columns, ...carried])));
  }

  override find(wanted: Row): Promise<Row[]> {
    return Promise.resolve([...this.pool.matching(wanted)]);
  }

  override prepareInsert(rows: readonly Row[]): () => Promise<void> {
    this.remember(rows);
    return super.prepareInsert(rows);
  }

  override update(columns: readonly string[], rows: readonly Row[]): Promise<void> {
    for (const row of rows)
      Object.assign(this.pool.matching(pickColumns(row, this.table.key))[0] ?? {}, pickColumns(row, columns));
    return super.update(columns, rows);
  }
}

/** Counters that start where those of a new database do. */
class EmptyCounters extends Counters {
  private readonly furthest: Map<string, bigint> = new Map<string, bigint>();

  /** Each sequence that must be moved, with the last id that the rows have taken from it. */
  positions(): [string, bigint][] {
    return [...this.furthest];
  }

  override note(table: TableModel, rows: readonly Row[]): void {
    for (const column of table.columns) {
      const [{ name }, sequence] = [column, sequenceOf(column)];
      for (const row of sequence === undefined ? [] : rows) {
        const id = /^\d+$/.test(String(row[name])) ? BigInt(String(row[name])) : 0n;
        if (id > (this.furthest.get(sequence!) ?? 0n)) this.furthest.set(sequence!, id);
      }
    }
  }

  protected override read(): Promise<[CounterState, undefined]> {
    return Promise.resolve([{ last: 0n, direction: 1n }, undefined]);
  }
}
