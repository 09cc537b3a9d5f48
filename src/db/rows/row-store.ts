import type { GeneratorContext } from '../../core/generate/context/generator-context';
import type { Row } from '../../core/model/row';
import type { Stream } from '../../core/random/stream';
import type { ForeignKey, TableModel } from '../schema/table';
import type { UniqueConstraint } from '../schema/unique';
import type { Fitting, RowFitter } from './fit/row-fitter';
import type { TableState, TrackedState } from './fit/taken-values';
import type { RowGenerator } from './generate/row-generator';
import type { ParentPool } from './parent-pool';
import type { CallTerms } from './row-errors';
import type { KnownRow, RowDraft, RowRequest } from './row-request';
import type { Answer } from './steps';

/**
 * Where one call's rows go: memory, a database one row at a time, or a database in batches. A store reads and writes
 * within one transaction, and makes no decision about a row's parents or its generated values.
 */
export interface RowStore {
  readonly terms: CallTerms;
  count(table: TableModel): Answer<number>;
  /** Finds any stored row that has these values. */
  find(table: TableModel, values: Row): Answer<KnownRow | undefined>;
  /** Reads the rows that a foreign key may refer to. Each carries its key, and the `carried` columns too. */
  parents(foreignKey: ForeignKey, carried?: readonly string[]): Answer<ParentPool>;
  /** Gets ready to add rows to a table. */
  open(table: TableModel): Answer<TableWriter>;
  /**
   * Writes these columns of rows that the call has stored, and tells whether it did. With `mayFail`, a refusal is no
   * error and leaves the rows as they were.
   */
  amend(
    table: TableModel,
    columns: readonly string[],
    rows: readonly Row[],
    mayFail: boolean,
  ): Answer<boolean>;
  /** The table of an entity class, or of an instance. */
  tableOf?(classOrInstance: object): TableModel | undefined;
  /** For each row that a trigger has added to a table in this call, the values that make a generated row stand for it. */
  triggeredRows?(table: TableModel): Answer<Row[]>;
  /** Does what must wait until every row is written. */
  finish?(): Answer<void>;
}

/** A store in which a row can be written before its parent, and be given that parent afterwards. */
export interface LinkingStore extends RowStore {
  /** Reads the values that stored rows have taken in some unique constraints. */
  taken(table: TableModel, isWanted: (unique: UniqueConstraint) => boolean): Answer<TrackedState>;
  /** Lets a required foreign key refer to no row until `linked` is called for it. */
  defer(table: TableModel, foreignKey: ForeignKey): Answer<void>;
  /** Notes that the rows for which a key was deferred have their parents. */
  linked(table: TableModel, foreignKey: ForeignKey): Answer<void>;
  /** Writes these columns of rows that the call has stored. Each row has its key. */
  update(table: TableModel, columns: readonly string[], rows: readonly Row[]): Answer<void>;
}

/** A store that writes many rows at once. */
export interface BulkStore extends LinkingStore {
  batchSizeOf(table: TableModel): number;
  /** Whether a trigger copies rows to this table, so that it is best filled last. */
  isMirror(table: TableModel): boolean;
  /** Writes finished rows, after which `rowsLeft` more are to come. */
  insert(table: TableModel, rows: readonly Row[], rowsLeft: number, more?: BatchDetails): Answer<void>;
}

/** What some batches have besides their rows. */
export interface BatchDetails {
  /** How many more rows count as written, since rows that triggers added stand for them. */
  readonly adopted?: number;
  /** The columns in which the rows are to be given what the database wrote. */
  readonly returned?: readonly string[];
}

/** Adds rows to one table. For each row the pipeline calls `assign`, `fit` and `reserve`, and for each batch `write`. */
export interface TableWriter {
  readonly batchSize: number;
  /** The counters and unique values from which the table's objects are generated. */
  readonly generator: GeneratorContext;
  /** The unique values that are known to be taken. It is complete once `prepare` has run. */
  readonly state: TableState;
  /** The stream for the table's random decisions. */
  readonly random: () => Stream;
  /** Not even the caller's rules replace what `assign` gives. */
  readonly forcesAssigned?: boolean;
  /** A row has its id only once it is written. */
  readonly numbersLater?: boolean;
  /** Gets ready for the rows of one generator. */
  prepare(generator: RowGenerator, request: RowRequest): Answer<void>;
  /** Gives the values that the store decides for the next row. The keys `toItself` need the row's own id at once. */
  assign(generator: RowGenerator, toItself: readonly ForeignKey[]): Answer<Row>;
  /** Makes a fitter for `fit`. */
  newFitter(fitting: Omit<Fitting, 'state' | 'random'>): RowFitter;
  /**
   * Fits a row to the table and to what is stored, where the generator cannot see all that. `hasNewParent` tells the key
   * columns that no older row can match.
   */
  fit?(
    draft: RowDraft,
    fitter: RowFitter,
    hasNewParent: (column: string) => boolean,
  ): Promise<void> | undefined;
  /** Keeps later rows from taking the values of one that is not written yet. Gives as much of it as `write` needs. */
  reserve?(draft: RowDraft): RowDraft;
  /** Stores a batch, after which `rowsLeft` more rows are to come. Gives the rows in the same order. */
  write(drafts: readonly RowDraft[], rowsLeft: number): Answer<KnownRow[]>;
}
