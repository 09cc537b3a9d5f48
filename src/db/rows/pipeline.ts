import type { Settings } from '../../core/generate/options/settings';
import { layerOverrides } from '../../core/generate/overrides/layer-overrides';
import type { TableModel } from '../schema/table';
import type { IsOmitted } from './generate/omitted-columns';
import { RowGenerator } from './generate/row-generator';
import { storeChildren } from './given/children';
import { withExactRelations } from './given/given-parents';
import { RelatedRows } from './given/related-rows';
import { CallInference, type Inferring } from './inferred/call-inference';
import type { ParentChooser, ParentStrategy, RowCall } from './parent-strategy';
import { perParent } from './per-parent';
import { blaming } from './row-errors';
import { type MadeRow, RowMaker } from './row-maker';
import { RowPlan } from './row-plan';
import type { Fill, KnownRow, RowDraft, RowRequest } from './row-request';
import type { RowStore, TableWriter } from './row-store';
import { withoutShortage } from './shortage';
import { ask, type Steps } from './steps';

/** What differs from one kind of call to another, besides the store. */
export interface PipelineOptions {
  readonly settings: Settings;
  /** Where rows get the parents that the caller does not give. */
  readonly parents: (call: RowCall) => ParentStrategy;
  /** The columns that are left to their defaults. */
  readonly isOmitted: IsOmitted;
  readonly inferring?: Inferring;
  readonly overridesOf?: (table: TableModel) => unknown;
  /** Whether a table's planned count is only an upper bound. */
  readonly isUpperBound?: (table: TableModel) => boolean;
}

/** How far one request has got. */
interface RequestProgress {
  readonly table: TableModel;
  /** Rows have been begun that are not yet written. */
  isWaiting: boolean;
  count: number;
  total: number;
  /** The stored rows, if the request returns them. */
  readonly rows: KnownRow[];
}

/** One call that adds rows to a store: plan, then for each row choose parents, generate, fit, store and complete. */
export class RowPipeline implements RowCall {
  readonly settings: Settings;
  readonly plan: RowPlan = new RowPlan();
  readonly related: RelatedRows;
  readonly inferred: CallInference;
  private readonly strategy: ParentStrategy;
  /** The requests that are under way, from the outermost. */
  private readonly open: RequestProgress[] = [];
  private readonly queued: { readonly steps: Steps; readonly table?: TableModel }[] = [];
  // These let related rows continue a table's values. They hold its unique values, so they last for one planned table.
  private readonly writers: Map<TableModel, TableWriter> = new Map<TableModel, TableWriter>();
  private readonly usualMakers: Map<TableWriter, RowMaker> = new Map<TableWriter, RowMaker>();

  constructor(
    readonly store: RowStore,
    private readonly options: PipelineOptions,
  ) {
    this.settings = options.settings;
    this.related = new RelatedRows(store, this.settings, this.fill);
    this.inferred = new CallInference(options.inferring ?? {}, store);
    this.strategy = options.parents(this);
  }

  /** Fills the requested tables, and any others that they need. Gives the rows of the requests that return theirs. */
  *run(requests: readonly RowRequest[]): Steps<KnownRow[]> {
    const { left, closed } = this.plan;
    const planning = this.strategy.plan(requests);
    if (planning) yield* planning;
    let returned: KnownRow[] = [];
    const counted = new Map<TableModel, () => Steps<RowRequest>>();
    for (const each of requests)
      if (each.per && each.count > 0)
        counted.set(each.table, yield* perParent(each, this.store, this.settings));
    for (const [table, estimate] of left) {
      left.delete(table);
      const counting = counted.get(table);
      const request = counting ? yield* counting() : requests.find((each) => each.table === table);
      const planned = counting ? request!.count : estimate;
      const triggered = counting ? undefined : yield* ask(this.store.triggeredRows?.(table));
      const presets = triggered?.slice(0, planned) ?? [];
      if (presets.length > 0) yield* this.fill({ table, count: presets.length, reason: 'planned', presets });
      const count = planned - presets.length;
      const mayStop = this.options.isUpperBound?.(table);
      const isAsAsked = request?.count === count && !mayStop;
      // A table that is left out may be one that cannot even be read.
      if (count > 0 || !closed.has(table)) {
        const { rows } = yield* this.fill(
          isAsAsked ? request : { ...request, table, count, reason: 'planned', mayStop },
        );
        returned = returned.concat(rows);
      }
      if (request) closed.add(table);
      yield* this.runQueued((awaited) => awaited !== undefined && !left.has(awaited));
      if (left.size === 0) break;
      this.inferred.forget();
      this.writers.clear();
      this.usualMakers.clear();
    }
    yield* this.runQueued();
    yield* this.inferred.totals.write(this.store);
    yield* ask(this.store.finish?.());
    return returned;
  }

  readonly fill: Fill = (request) => blaming(request.table, this.fillOpen(request));

  overridesOf(table: TableModel): unknown {
    return this.options.overridesOf?.(table);
  }

  isOpen(table: TableModel): boolean {
    return this.open.some((each) => each.table === table);
  }

  isWaiting(table: TableModel): boolean {
    return this.open.some((each) => each.table === table && each.isWaiting);
  }

  afterwards(steps: Steps, table?: TableModel): void {
    this.queued.push({ steps, table });
  }

  private *fillOpen(request: RowRequest): ReturnType<Fill> {
    const { table, overrides } = request;
    const { underway } = this.related;
    const maker = yield* this.makerFor(request);
    const chooser = yield* this.strategy.open(request, maker);
    const isMarked = overrides !== undefined && !underway.has(overrides);
    if (isMarked) underway.add(overrides);
    const progress: RequestProgress = { table, isWaiting: true, count: 0, total: request.count, rows: [] };
    this.open.push(progress);
    try {
      while (progress.count < progress.total) yield* this.writeBatch(request, maker, chooser, progress);
      return { count: progress.count, rows: progress.rows };
    } catch (error) {
      throw withoutShortage(error);
    } finally {
      this.open.pop();
      if (isMarked) underway.delete(overrides);
    }
  }

  /** A batch has a frame of its own, so that its rows can be collected while the next is made. */
  private *writeBatch(
    request: RowRequest,
    maker: RowMaker,
    chooser: ParentChooser,
    progress: RequestProgress,
  ): Steps {
    const { writer } = maker;
    const drafts: RowDraft[] = [];
    const children: MadeRow['children'][] = [];
    progress.isWaiting = true;
    while (progress.count < progress.total && drafts.length < writer.batchSize) {
      const { count, total } = progress;
      const made = yield* maker.make(chooser, request.presets?.[count], total - count);
      if (!made) progress.total = count;
      else {
        drafts.push(made.draft);
        if (made.children.size > 0) children.push(made.children);
        progress.count++;
      }
    }
    if (drafts.length === 0) return;
    const stored = yield* ask(writer.write(drafts, progress.total - progress.count));
    stored.forEach((row, index) => {
      chooser.complete?.(row, drafts[index]!);
      if (request.isReturned) progress.rows.push(row);
    });
    this.inferred.written(maker.generator, drafts, stored);
    progress.isWaiting = false;
    if (children.length > 0)
      yield* storeChildren(
        children.map((each, index) => ({ stored: stored[index]!, children: each })),
        this.related,
      );
    if (this.strategy.isRowByRow && this.open.length === 1) yield* this.runQueued();
  }

  private *runQueued(isDue: (awaited: TableModel | undefined) => boolean = () => true): Steps {
    for (let next; (next = this.queued.findIndex(({ table }) => isDue(table))) >= 0;)
      yield* this.queued.splice(next, 1)[0]!.steps;
  }

  private *makerFor(request: RowRequest): Steps<RowMaker> {
    const { table, caller, customisers = [], reason } = request;
    const isRowByRow = this.strategy.isRowByRow === true;
    const writer = (reason === 'related' && this.writers.get(table)) || (yield* ask(this.store.open(table)));
    this.writers.set(table, writer);

    // A table's overrides may give it parents or children in the same table, which would go on for ever.
    const ofTable = this.isOpen(table) ? undefined : this.overridesOf(table);
    const overrides =
      ofTable && request.overrides
        ? layerOverrides(ofTable, request.overrides)
        : (request.overrides ?? ofTable);
    const needed =
      request.referred?.filter((name) => table.column(name).nullable && !table.column(name).hasDefault) ?? [];
    const isUsual = overrides === undefined && !caller && needed.length + customisers.length === 0;
    const usual = isUsual && this.usualMakers.get(writer);
    if (usual) return usual;

    const { isOmitted } = this.options;
    const generator = new RowGenerator(
      table,
      // A factory's own counters know nothing of what is stored, and only row by row is each of its values probed.
      caller && isRowByRow
        ? caller
        : { settings: caller?.settings ?? this.settings, base: caller?.base, generator: writer.generator },
      isRowByRow ? overrides : withExactRelations(table, overrides),
      customisers,
      needed.length === 0
        ? isOmitted
        : (column, ...rest) => !needed.includes(column.name) && isOmitted(column, ...rest),
    );
    yield* ask(writer.prepare(generator, request));
    const maker = new RowMaker(generator, writer, this, isRowByRow, isRowByRow || overrides !== undefined);
    if (isUsual) this.usualMakers.set(writer, maker);
    return maker;
  }
}
