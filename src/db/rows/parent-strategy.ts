import type { Settings } from '../../core/generate/options/settings';
import type { Row } from '../../core/model/row';
import type { ForeignKey, TableModel } from '../schema/table';
import type { ParentFitting, RowFitter } from './fit/row-fitter';
import type { RowGenerator } from './generate/row-generator';
import type { PathOverride } from './generate/row-layout';
import type { GivenParents } from './given/given-parents';
import type { RelatedRows } from './given/related-rows';
import type { CallInference } from './inferred/call-inference';
import type { RowParents } from './row-parents';
import type { RowPlan } from './row-plan';
import type { Fill, KnownRow, RowDraft, RowRequest } from './row-request';
import type { RowStore, TableWriter } from './row-store';
import type { Steps } from './steps';

/** One run of the pipeline, as a strategy sees it. */
export interface RowCall {
  readonly settings: Settings;
  readonly store: RowStore;
  readonly plan: RowPlan;
  readonly related: RelatedRows;
  readonly inferred: CallInference;
  readonly fill: Fill;
  /** What the caller gives for every row of a table. */
  overridesOf(table: TableModel): unknown;
  /** Whether a request for this table is under way. */
  isOpen(table: TableModel): boolean;
  /** Whether a request for this table is under way, and has yet to write the row that it is making. */
  isWaiting(table: TableModel): boolean;
  /** Queues work that needs rows which come later, such as closing a cycle. It runs once `table` is filled, or else last. */
  afterwards(steps: Steps, table?: TableModel): void;
}

/**
 * Where rows get the parents that the caller does not give. Each strategy leads to its own named values, which are
 * released, so the strategy is a setting of the pipeline.
 */
export interface ParentStrategy {
  /**
   * A row's parents are all decided before it is generated, and a cycle is closed as soon as the row that was asked for
   * is stored. A key or a type rule then names a parent to share. Otherwise it is a value like any other.
   */
  readonly isRowByRow?: boolean;
  /** Puts the requested tables in the plan, in order, with any parents that are counted beforehand. */
  plan(requests: readonly RowRequest[]): Steps | undefined;
  /** Gets ready for the rows of one request. */
  open(request: RowRequest, rows: TableRows): Steps<ParentChooser>;
}

/** What the rows of a request are made with. */
export interface TableRows {
  readonly generator: RowGenerator;
  readonly writer: TableWriter;
  readonly given: GivenParents;
  /** A rule is known to read `parents`. */
  readonly readsParents: boolean;
  /** Makes a fitter that finds other parents in these pools. */
  newFitter(parents: ParentFitting): RowFitter;
}

/**
 * Generates a row. Later layers of `picked` outrank earlier ones, and what the caller gave outranks them all. `lazy`
 * has rules that pick parents while the object is filled.
 */
export type Generate = (picked: readonly Row[], lazy?: readonly PathOverride[]) => RowDraft;

/** What to do after an attempt at a row has failed. */
export type Recovery = 'fit again' | 'generate again' | 'stop';

/** Chooses the parents of one request's rows. The pipeline calls the members in the order listed. */
export interface ParentChooser {
  /** Columns that it picks and that fitting must not change. */
  readonly fixedColumns?: readonly string[];
  /** Decides these keys of a row, where that may take queries or new rows. */
  choose?(parents: RowParents, foreignKeys: readonly ForeignKey[]): Steps;
  /** Loads the whole rows of the parents, for rules that read them. */
  loadParents?(): Steps;
  /** Picks the remaining parents, and calls `generate` until it gives a row that is worth fitting. */
  generate(parents: RowParents, generate: Generate): RowDraft;
  /** The object for the parent that these values of a key refer to. */
  parentOf(foreignKey: ForeignKey, child: Row): object | undefined;
  fitterFor(parents: RowParents): RowFitter;
  /** Adds parents or lowers its demands after the row's `failures` earlier attempts and this one. Throws if it cannot. */
  recover(error: unknown, parents: RowParents, failures: number, rowsLeft: number): Steps<Recovery>;
  /** Finishes the keys of a row that fits, before it is written. */
  accept(draft: RowDraft, parents: RowParents): Steps | undefined;
  /** Takes note of a row that was written. */
  complete?(stored: KnownRow, draft: RowDraft): void;
}
