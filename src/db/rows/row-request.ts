import type { Caller } from '../../core/generate/call/call-context';
import type { Row } from '../../core/model/row';
import type { TableLink } from '../coherence/link';
import type { TableModel } from '../schema/table';
import type { Steps } from './steps';

/** Asks the pipeline for rows of one table. One row is a request with a count of 1. */
export interface RowRequest {
  readonly table: TableModel;
  readonly count: number;
  /**
   * Why the rows are made: the plan has them, another row needs them as its parents or children, or another table has
   * run short of parents. Only related rows continue the values of the table's last request.
   */
  readonly reason: 'planned' | 'related' | 'shortage';
  readonly overrides?: unknown;
  readonly customisers?: readonly unknown[];
  /** The state and the rules of a factory. */
  readonly caller?: Caller;
  /** For each row, the values that tie it to the row that it is made for. They outrank the overrides. */
  readonly presets?: readonly Row[];
  /** Values with which the rows would end a shortage of parents. The overrides outrank them. */
  readonly preferred?: Row;
  /** The columns by which a child will refer to the rows. They get values even if they are nullable. */
  readonly referred?: readonly string[];
  /** The tables whose rows cannot be stored until these are. */
  readonly chain?: readonly TableModel[];
  /** The count is only an estimate, since each parent in a link is to get some rows. */
  readonly per?: PerParent;
  /** The count is an upper bound, so a table that runs out of unique values keeps the rows that it could get. */
  readonly mayStop?: boolean;
  /** The rows are wanted back. Otherwise no more than a batch of them is held. */
  readonly isReturned?: boolean;
}

/** How many rows each parent gets. */
export interface PerParent {
  readonly link: TableLink;
  readonly min: number;
  readonly max: number;
  /** The most rows that all of them may get together. */
  readonly limit?: number;
}

/** A row that is not stored yet. A column that it has no value for is left to its default. */
export interface RowDraft {
  readonly row: Row;
  /** The columns that fitting must not change, mostly since the caller gave them. */
  readonly fixed: ReadonlySet<string>;
  /** Further columns that fitting must not change. Unlike the fixed ones, they must meet the constraints. */
  readonly kept?: readonly string[];
  /** The generated object that the row was read from. */
  readonly entity: object;
  /** The row as the object has it, before it was fitted to its table. */
  readonly generated?: Row;
  /** Runs again the rules that read a column which has changed in this row, or in a copy. Tells whether that changed it. */
  readonly followRules?: (row: Row) => boolean;
  /** The values that the store gave the row, such as its id. */
  readonly assigned?: Row;
}

/** A stored row that a call has made, or was given. */
export interface KnownRow {
  readonly table: TableModel;
  /** The row's values, which may be no more than the columns by which another row refers to it. */
  readonly row: Row;
  /** The object that stands for the whole row, once that is loaded. */
  entity: object | undefined;
  /** The call made the row, so no older row refers to it. */
  readonly isNew?: boolean;
}

/** Makes and stores the rows of a request. Gives their number, and the rows themselves if they are returned. */
export type Fill = (request: RowRequest) => Steps<{ readonly count: number; readonly rows: KnownRow[] }>;
