import type { GeneratorContext } from '../../core/generate/context/generator-context';
import type { Settings } from '../../core/generate/options/settings';
import type { Row } from '../../core/model/row';
import { columnsOf } from '../../core/model/sql/expression';
import { keyOfText, type Stream } from '../../core/random/stream';
import { cached } from '../../core/support/cache';
import { groupBy } from '../../core/support/group-by';
import { OtherValues } from '../rows/fit/other-values';
import { type Fitting, RowFitter } from '../rows/fit/row-fitter';
import type { TrackedState } from '../rows/fit/taken-values';
import { keepsDefault } from '../rows/generate/omitted-columns';
import type { RowGenerator } from '../rows/generate/row-generator';
import type { KnownRow, RowDraft } from '../rows/row-request';
import type { BulkStore, TableWriter } from '../rows/row-store';
import { tableStream } from '../rows/table-stream';
import type { TableColumn } from '../schema/column';
import type { TableModel } from '../schema/table';
import { pickColumns } from '../schema/table-mapping';
import { CheckValidator } from './check-validator';
import { type IdCounter, idValue } from './counters';
import type { SqlStore } from './sql-store';
import { givenColumns, type TriggeredRows } from './triggered-rows';

/** What a batch writer is told of its call. */
export interface WriterSettings {
  readonly settings: Settings;
  /** The tables in which earlier attempts met a unique value of a row that we cannot see, with how many did. */
  readonly collisions?: ReadonlyMap<TableModel, number>;
}

/** How far along a unique column's values each further attempt starts. */
const VALUES_PER_ATTEMPT = 100_000;

/** Numbers a table's rows itself, and checks their unique values against all that are stored, which it reads once. */
export class BatchWriter implements TableWriter {
  readonly batchSize: number;
  readonly generator: GeneratorContext;
  readonly random: () => Stream;
  /** An entity's ids are never the caller's, so that rules meant for objects in memory do not repeat stored ones. */
  readonly forcesAssigned: boolean;
  readonly numbersLater: boolean;
  /** The counted columns that only the database can number. */
  private readonly numbered: readonly string[];
  private readonly automatic: WeakMap<RowGenerator, TableColumn[]> = new WeakMap<
    RowGenerator,
    TableColumn[]
  >();
  private readonly collisions: number;
  private tracked: TrackedState | undefined;
  private validator: CheckValidator | undefined;
  /** The keys of the new rows of a tree. */
  private readonly nodes: Row[] = [];

  /** `stored` is the number of rows that the table has, and `ids` has the counter of each counted column. */
  constructor(
    private readonly table: TableModel,
    private readonly store: SqlStore & BulkStore & { readonly triggered: TriggeredRows },
    { settings, collisions }: WriterSettings,
    stored: number,
    private readonly ids: ReadonlyMap<TableColumn, IdCounter>,
  ) {
    this.batchSize = store.batchSizeOf(table);
    this.numbered = [...ids].flatMap(([{ name }, { isHidden }]) => (isHidden ? [name] : []));
    this.numbersLater = this.numbered.length > 0;
    this.collisions = collisions?.get(table) ?? 0;
    const start = stored + this.collisions * VALUES_PER_ATTEMPT;
    // Counting on from the stored rows keeps a second run with one seed from making the first one's values again.
    this.generator = store.newGenerator(keyOfText(table.mapping.declared.name) + start);
    this.random = tableStream(table, () => settings.seed ?? this.generator.seed, start);
    this.forcesAssigned = !table.mapping.isPlain;
    if (table.mapping.tree) store.endings.push(() => store.session.orm?.completeTree(table, this.nodes));
  }

  get state(): TrackedState {
    return this.tracked!;
  }

  /** A counter cannot repeat, so its values need not be remembered. */
  async prepare(generator: RowGenerator): Promise<void> {
    const { table } = this;
    const counted = [...this.ids.keys()]
      .map(({ name }) => name)
      .filter((name) => !this.mayChange(name, generator));
    const isCounted = (columns: readonly string[]): boolean => columns.some((name) => counted.includes(name));
    const labels = counted.map((name) => table.column(name).label);
    generator.forget(({ kind, properties }) =>
      table.mapping.isPlain
        ? properties.some((name) => labels.includes(name))
        : kind === 'key' && isCounted(table.key),
    );
    if (this.tracked) return;
    this.tracked = await this.store.taken(table, ({ columns, isPlain }) => !isPlain || !isCounted(columns));
    for (const row of await this.store.triggered.unclaimed(table)) this.tracked.remove(row);
  }

  /** Gives the ids, and the values of an ORM's own defaults. */
  assign(generator: RowGenerator): Row {
    const values: Row = {};
    for (const { name, property } of cached(this.automatic, generator, () => this.automaticIn(generator)))
      values[name] = property!.toStored(property!.automatic!(this.random()));
    for (const [column, { next }] of this.ids) values[column.name] = idValue(column, next);
    return values;
  }

  newFitter(fitting: Omit<Fitting, 'state' | 'random'>): RowFitter {
    const { table, state, random } = this;
    const fitter = new RowFitter(table, { ...fitting, state, random });
    if (this.collisions > 0)
      new OtherValues(table, fitter).skip(
        this.collisions * VALUES_PER_ATTEMPT + random().below(VALUES_PER_ATTEMPT),
      );
    this.validator ??= new CheckValidator(table, this.store.session, fitter, state, random);
    return fitter;
  }

  fit(draft: RowDraft, fitter: RowFitter): undefined {
    // A parent that a rule asked for has taken the row's id in the meantime.
    for (const [column, { next: id, isHidden }] of this.ids) {
      const { name } = column;
      if (draft.row[name] === draft.assigned![name] && !draft.fixed.has(name))
        draft.row[name] = isHidden ? undefined : idValue(column, id);
    }
    fitter.fit(draft);
    if (this.collisions === 0) return;
    // Named values are the same in every call, so the row that we cannot see is likely to have these.
    const others = new OtherValues(this.table, fitter);
    others.replace(draft, others.generatedIn(this.state.taken, draft));
  }

  /** Only a CHECK can still change the row, so without one its object need not wait in the batch. */
  reserve(draft: RowDraft): RowDraft {
    const { row, fixed } = draft;
    this.state.add(row);
    for (const [{ name }, counter] of this.ids) counter.take(row[name]);
    return this.table.checks.length > 0 ? draft : { row, fixed, entity: row };
  }

  async write(drafts: readonly RowDraft[], rowsLeft: number): Promise<KnownRow[]> {
    const { table, store } = this;
    if (table.checks.length > 0) await store.flush();
    await this.validator!.enforce(drafts);
    const rows = drafts.map(({ row }) => row);
    if (table.mapping.tree) for (const row of rows) this.nodes.push(pickColumns(row, table.key));
    const adopted = store.triggered.isWatched(table) ? await this.adopt(drafts) : undefined;
    const added = adopted ? rows.filter((row) => !adopted.has(row)) : rows;
    await store.insert(table, added, rowsLeft, { adopted: adopted?.size, returned: this.numbered });
    return rows.map((row) => ({ table, row, entity: undefined, isNew: true }));
  }

  /** Gives the rows for which a trigger's row stands. That row gets the values that the caller gave. */
  private async adopt(drafts: readonly RowDraft[]): Promise<Set<Row>> {
    const { table, store } = this;
    await store.flush();
    const adopted = await store.triggered.adopt(
      table,
      drafts.map(({ row }) => row),
    );
    const alike = groupBy(
      drafts.filter(({ row }) => adopted.has(row)),
      (each) => JSON.stringify(givenColumns(table, each)),
    );
    for (const group of alike.values()) {
      const columns = givenColumns(table, group[0]!);
      if (columns.length > 0)
        await store.update(
          table,
          columns,
          group.map(({ row }) => row),
        );
    }
    return adopted;
  }

  private automaticIn({ layout }: RowGenerator): TableColumn[] {
    return this.table.columns.filter(
      (each) =>
        each.property?.automatic &&
        !layout.ruled.has(each.name) &&
        keepsDefault(each, this.table, layout.rules),
    );
  }

  private mayChange(name: string, { layout }: RowGenerator): boolean {
    const { mapping, checks, references } = this.table;
    const read = [
      ...checks.map(({ expression }) => columnsOf(expression)),
      ...references.map(({ columns }) => columns),
    ];
    return (mapping.isPlain === true && layout.ruled.has(name)) || read.flat().includes(name);
  }
}
