import type { GeneratorContext } from '../../core/generate/context/generator-context';
import type { Row } from '../../core/model/row';
import type { Stream } from '../../core/random/stream';
import type { Fitting, RowFitter } from '../rows/fit/row-fitter';
import { TrackedState } from '../rows/fit/taken-values';
import type { RowGenerator } from '../rows/generate/row-generator';
import { needsAnotherRow } from '../rows/parents/cycles';
import type { KnownRow, RowDraft, RowRequest } from '../rows/row-request';
import type { TableWriter } from '../rows/row-store';
import type { Answer } from '../rows/steps';
import { tableStream } from '../rows/table-stream';
import type { TableColumn } from '../schema/column';
import { assignRow } from '../schema/row-objects';
import type { ForeignKey, TableModel } from '../schema/table';
import { pickColumns } from '../schema/table-mapping';
import { isBinding } from '../schema/unique';
import { demandWritable } from './database-errors';
import type { Session } from './session';
import { SqlStore } from './sql-store';
import type { TableStatements } from './table-statements';
import { givenColumns, oneToOneKeys } from './triggered-rows';
import { UniqueProber } from './unique-prober';
import { withExactKeys } from './whole-rows';

/** A database that is given one row at a time. It numbers the rows, and each is read back as it was stored. */
export class SingleRowStore extends SqlStore {
  /** The table of each object that has been stored. */
  readonly made: Map<object, TableModel> = new Map<object, TableModel>();
  private opened: number = 0;

  /** With `isRetry`, an earlier attempt at the call met a value that was taken. */
  constructor(
    session: Session,
    private readonly isRetry: boolean,
  ) {
    super(session);
  }

  open(table: TableModel): Answer<TableWriter> {
    demandWritable(table, this.session);
    const writer = new SingleRowWriter(table, this, this.newGenerator(this.opened++ << 20), this.isRetry);
    if (!this.isRetry) return writer;
    // Rows that were stored with ids of their own, as fixtures often are, leave a sequence behind.
    return (async () => {
      for (const column of table.columns) await this.counters.catchUp(table, column);
      return writer;
    })();
  }
}

/** Asks the database about each unique value, in place of reading them all. */
class SingleRowWriter implements TableWriter {
  readonly batchSize: number = 1;
  readonly state: TrackedState;
  readonly random: () => Stream;
  private readonly statements: TableStatements;
  private readonly isRing: boolean;
  /** The one-to-one keys by which the row that is being made has a parent that this call stored. */
  private toNewParents: readonly ForeignKey[] = [];
  private readonly probers: Map<RowFitter, UniqueProber> = new Map<RowFitter, UniqueProber>();

  constructor(
    private readonly table: TableModel,
    private readonly store: SingleRowStore,
    readonly generator: GeneratorContext,
    private readonly isRetry: boolean,
  ) {
    this.state = new TrackedState(table, table.uniques.filter(isBinding));
    this.random = tableStream(table, () => generator.seed, 0);
    this.statements = store.statementsOf(table);
    this.isRing = table.references.some((each) => needsAnotherRow(table, each));
  }

  /** The database is asked about partial indices. A factory's counters are its own, and are left as they are. */
  prepare(generator: RowGenerator, { caller }: RowRequest): void {
    if (!caller) generator.forget(({ where }) => where !== undefined);
  }

  /** Gives what the ORM would write, and the id of a row that must refer to itself. */
  assign({ layout, hasRules }: RowGenerator, toItself: readonly ForeignKey[]): Answer<Row> {
    const values: Row = {};
    const ids: TableColumn[] = [];
    for (const column of this.table.columns) {
      const { name, property, hasDefault, isCounted } = column;
      if (layout.ruled.has(name)) continue;
      const isNeeded = toItself.some(({ targetColumns }) => targetColumns.includes(name));
      if (isNeeded && isCounted) ids.push(column);
      else if (property?.automatic && (isNeeded || !hasDefault || this.table.mapping.isPlain))
        values[name] = property.toStored(property.automatic());
    }
    // A CHECK that keeps a row from being its own parent can be met only once the row has its id.
    if (this.isRing && !this.table.key.some((name) => layout.ruled.has(name)))
      return this.store.counters.withIds(this.table, values);
    return hasRules || ids.length > 0 ? this.withIds(values, ids) : values;
  }

  newFitter(fitting: Omit<Fitting, 'state' | 'random'>): RowFitter {
    const { table, state, isRetry } = this;
    const seed = (): number => fitting.settings.seed ?? this.generator.seed;
    const prober = new UniqueProber(table, { session: this.store.session, fitting, seed, state, isRetry });
    this.probers.set(prober.fitter, prober);
    return prober.fitter;
  }

  fit(draft: RowDraft, fitter: RowFitter, hasNewParent: (column: string) => boolean): Promise<void> {
    const isFresh = (name: string): boolean =>
      (this.table.column(name).property?.role === 'uuid' && draft.row[name] === draft.assigned![name]) ||
      hasNewParent(name);
    this.toNewParents = oneToOneKeys(this.table).filter(({ columns }) => columns.every(hasNewParent));
    return this.probers.get(fitter)!.fit(draft, isFresh);
  }

  async write([draft]: readonly RowDraft[]): Promise<KnownRow[]> {
    const { table, statements } = this;
    const { orm, dialect } = this.store.session;
    const { row, entity } = draft!;
    const { deferrals, counters, held } = this.store;
    const write = async (): Promise<Row> => {
      if (held.takes(table)) return this.hold(draft!);
      const adopted = this.toNewParents.length > 0 && (await this.adopt(draft!));
      if (adopted) return adopted;
      const values = deferrals.mayRepeat(table) ? await counters.withIds(table, row) : row;
      return deferrals.write(table, () => statements.insertOne(values));
    };
    const stored = await (orm ? orm.store(table, draft!, write) : storePlainly(table, draft!, write));
    const known = { table, row: withExactKeys(table, dialect, stored), entity, isNew: true };
    counters.note(table, [row]);
    this.store.made.set(entity, table);
    if (table.mapping.tree) await orm?.completeTree(table, [known.row]);
    return [known];
  }

  /** Gives a row its key now, and its other stored values once its cycle is written. */
  private async hold({ row: given, entity }: RowDraft): Promise<Row> {
    const { table, statements, store } = this;
    const row = await statements.withKeyDefaults(await store.counters.withIds(table, given));
    store.held.add(table, [row]);
    store.held.afterwards.push(async () =>
      assignRow(table, entity, (await statements.findInserted(row)) ?? row),
    );
    return row;
  }

  /** Only a trigger can have given a new parent its one child. That row then serves, with the values that were given. */
  private async adopt(draft: RowDraft): Promise<Row | undefined> {
    const { table, statements } = this;
    const key = pickColumns(draft.row, this.toNewParents[0]!.columns);
    const [stored] = await statements.find(key);
    const given = givenColumns(table, draft);
    if (!stored || given.length === 0) return stored;
    const exact = withExactKeys(table, this.store.session.dialect, stored);
    await statements.update(given, [{ ...draft.row, ...pickColumns(exact, table.key) }]);
    return (await statements.find(key))[0];
  }

  /** Also waits until the catalogue is known to be current, since the caller's rules must not run twice. */
  private async withIds(values: Row, ids: readonly TableColumn[]): Promise<Row> {
    await this.store.session.confirm();
    for (const column of ids)
      values[column.name] = Number((await this.store.counters.of(this.table, column)).next);
    return values;
  }
}

/** Stores a row that has no listeners, and gives its object the stored values. */
export async function storePlainly(
  table: TableModel,
  { entity }: RowDraft,
  write: () => Promise<Row>,
): Promise<Row> {
  const stored = await write();
  assignRow(table, entity, stored);
  return stored;
}
