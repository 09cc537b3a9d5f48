import type { GeneratorContext } from '../../core/generate/context/generator-context';
import type { Settings } from '../../core/generate/options/settings';
import type { Row } from '../../core/model/row';
import { columnsOf } from '../../core/model/sql/expression';
import { keyOfText, type Stream } from '../../core/random/stream';
import { type Fitting, RowFitter } from '../rows/fit/row-fitter';
import type { TrackedState } from '../rows/fit/taken-values';
import type { RowGenerator } from '../rows/generate/row-generator';
import type { KnownRow, RowDraft } from '../rows/row-request';
import type { BulkStore, TableWriter } from '../rows/row-store';
import { tableStream } from '../rows/table-stream';
import type { TableColumn } from '../schema/column';
import type { TableModel } from '../schema/table';
import { pickColumns } from '../schema/table-mapping';
import { CheckValidator } from './check-validator';
import type { IdCounter } from './counters';
import type { SqlStore } from './sql-store';

/** Numbers a table's rows itself, and checks their unique values against all that are stored, which it reads once. */
export class BatchWriter implements TableWriter {
  readonly batchSize: number;
  readonly generator: GeneratorContext;
  readonly random: () => Stream;
  /** An entity's ids are never the caller's, so that rules meant for objects in memory do not repeat stored ones. */
  readonly forcesAssigned: boolean;
  private tracked: TrackedState | undefined;
  private validator: CheckValidator | undefined;
  /** The keys of the new rows of a tree. */
  private readonly nodes: Row[] = [];

  /** `stored` is the number of rows that the table has, and `ids` has the counter of each counted column. */
  constructor(
    private readonly table: TableModel,
    private readonly store: SqlStore & BulkStore,
    settings: Settings,
    stored: number,
    private readonly ids: ReadonlyMap<TableColumn, IdCounter>,
  ) {
    this.batchSize = store.batchSizeOf(table);
    // Counting on from the stored rows keeps a second run with one seed from making the first one's values again.
    this.generator = store.newGenerator(keyOfText(table.mapping.declared.name) + stored);
    this.random = tableStream(table, () => settings.seed ?? this.generator.seed, stored);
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
    generator.forget(({ kind, properties }) =>
      table.mapping.isPlain ? isCounted(properties) : kind === 'key' && isCounted(table.key),
    );
    this.tracked ??= await this.store.taken(table, ({ columns, isPlain }) => !isPlain || !isCounted(columns));
  }

  assign(): Row {
    const values: Row = {};
    for (const [column, { next }] of this.ids) values[column.name] = idValue(column, next);
    return values;
  }

  newFitter(fitting: Omit<Fitting, 'state' | 'random'>): RowFitter {
    const { table, state, random } = this;
    const fitter = new RowFitter(table, { ...fitting, state, random });
    this.validator ??= new CheckValidator(table, this.store.session, fitter, state, random);
    return fitter;
  }

  fit(draft: RowDraft, fitter: RowFitter): undefined {
    // A parent that a rule asked for has taken the row's id in the meantime.
    for (const [column, { next: id }] of this.ids) {
      const { name } = column;
      if (draft.row[name] === draft.assigned![name] && !draft.fixed.has(name))
        draft.row[name] = idValue(column, id);
    }
    fitter.fit(draft);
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
    await store.insert(table, rows, rowsLeft);
    return rows.map((row) => ({ table, row, entity: undefined, isNew: true }));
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

function idValue({ property }: TableColumn, id: bigint): string | number {
  return property?.isBigId || !Number.isSafeInteger(Number(id)) ? String(id) : Number(id);
}
