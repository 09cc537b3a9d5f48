import type { Settings } from '../../../core/generate/options/settings';
import { cached } from '../../../core/support/cache';
import { type Inference, inferenceFor } from '../../coherence/inference';
import type { TableLink } from '../../coherence/link';
import type { InferenceOptions, InferenceSchema } from '../../coherence/options';
import type { Total } from '../../coherence/totals';
import type { ForeignKey, TableModel } from '../../schema/table';
import type { RowGenerator } from '../generate/row-generator';
import { ParentPool } from '../parent-pool';
import type { KnownRow, RowDraft } from '../row-request';
import type { RowStore } from '../row-store';
import { ask, type Steps } from '../steps';
import type { DraftEditor } from './draft-editor';
import { RunningTotals } from './running-totals';

/** What a call is told about inferring. */
export interface Inferring {
  readonly inference?: Inference;
  /** What the caller states, with nothing guessed. */
  readonly stated?: Inference;
  /** The totals that the caller states. */
  readonly totals?: readonly Total[];
  /** Optional columns are often left empty. */
  readonly emptiesOptional?: boolean;
  /** The tables of which nothing is guessed, since an earlier attempt failed on them. */
  readonly exempt?: ReadonlySet<TableModel>;
}

/** What a call infers, given its options as the caller wrote them. */
export function inferringFor(
  schema: InferenceSchema,
  { values, nullProbability }: Settings,
  options: InferenceOptions & { readonly nullProbability?: number } = {},
): Inferring {
  return {
    inference: inferenceFor(schema, values, options),
    stated: inferenceFor(schema, 'named', options),
    emptiesOptional: nullProbability === 0 && options.nullProbability === undefined,
  };
}

/** What one call keeps for its inferences: the rows that they read, and the totals. */
export class CallInference {
  readonly totals: RunningTotals;
  readonly editors: WeakMap<RowGenerator, DraftEditor> = new WeakMap<RowGenerator, DraftEditor>();
  private readonly pools: Map<TableModel, Map<string, ParentPool>> = new Map<
    TableModel,
    Map<string, ParentPool>
  >();
  private readonly lastBatches: Map<TableModel, readonly RowDraft[]> = new Map<
    TableModel,
    readonly RowDraft[]
  >();

  constructor(
    readonly options: Inferring,
    private readonly store: RowStore,
  ) {
    this.totals = new RunningTotals(totalsOf(options));
  }

  /** The inference, or only what is stated if nothing is to be guessed of this table. */
  about(table: TableModel): Inference | undefined {
    return this.options.exempt?.has(table) ? this.options.stated : this.options.inference;
  }

  /** The rows that a link may refer to, with the columns that inferences read. It is read again once the table has changed. */
  *poolOf(link: ForeignKey): Steps<ParentPool> {
    const { target, targetColumns } = link;
    const ofTable = cached(this.pools, target, () => new Map<string, ParentPool>());
    const name = targetColumns.join('\0');
    if (!ofTable.has(name))
      ofTable.set(name, yield* ask(this.store.parents(link, this.options.inference!.carriedBy(target))));
    return ofTable.get(name)!;
  }

  /** The rows of a table that were written last, whose children are being made. */
  lastBatchOf(table: TableModel): ParentPool {
    return new ParentPool(
      table,
      this.lastBatches.get(table)?.map(({ row }) => row),
    );
  }

  /** Lets go of the rows that were read, of one table or of all. */
  forget(table?: TableModel): void {
    for (const each of [this.pools, this.lastBatches])
      if (table) each.delete(table);
      else each.clear();
  }

  written(generator: RowGenerator, drafts: readonly RowDraft[], stored: readonly KnownRow[]): void {
    const { table } = generator;
    this.forget(table);
    // Only overrides can give a row children.
    if (this.options.inference && generator.hasRules) this.lastBatches.set(table, drafts);
    if (!this.totals.concerns(table)) return;
    const editor = this.editors.get(generator);
    for (const [index, { row, fixed }] of drafts.entries()) {
      const { row: own, entity } = stored[index]!;
      this.totals.note(table, { row: own === row ? row : { ...row, ...own }, entity, fixed, editor });
    }
  }

  /** The keys by which a table is put after others. Those that are only inferred give way in a cycle. */
  orderingKeysOf(table: TableModel): readonly (ForeignKey & { readonly isSoft?: boolean })[] {
    const inference = this.about(table);
    if (!inference) return table.references;
    const { scopes } = inference;
    const links = inference.linksOf(table);
    const isToTenant = (link: TableLink): boolean =>
      link.target === scopes.tenant && scopes.binds(table, link, link.target);
    const keys = links.map((each) =>
      each.reason || (each.nullable && isToTenant(each))
        ? { ...each, nullable: each.nullable && !isToTenant(each), isSoft: true }
        : each,
    );
    const membership = scopes.membership();
    const person = links.find(({ target }) => target === membership?.person.target);
    const above = new Set(person ? [membership!.table] : []);
    for (const each of above) for (const { target } of inference.linksOf(each)) above.add(target);
    return person && !above.has(table)
      ? [...keys, { ...person, target: membership!.table, nullable: true, isSoft: true }]
      : keys;
  }
}

/** The stated totals, and the inferred ones that decide other columns. */
export function totalsOf({ inference, totals = [], exempt }: Inferring): Total[] {
  const isOpen = ({ parent, columns }: Total): boolean =>
    !exempt?.has(parent) &&
    !totals.some((each) => each.parent === parent && columns.includes(each.column.name));
  return [...totals, ...(inference?.totals().filter(isOpen) ?? [])];
}
