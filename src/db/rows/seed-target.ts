import type { Settings } from '../../core/generate/options/settings';
import type { ForeignKeyModel, Row, TableModel } from '../../core/model/table';
import type { Stream } from '../../core/random/stream';
import type { ParentChooser, StoredRows } from './parent-chooser';
import type { Answer } from './steps';

/** A database that the planner can fill. */
export interface SeedTarget {
  count(table: TableModel): Answer<number>;
  /** Gets ready for `total` rows. */
  open(table: TableModel, total: number, request?: OpenRequest): Answer<TableWriter>;
  /**
   * Gets ready to set a foreign key of `count` stored rows. A target that has this writes in batches, so its parents
   * are counted beforehand and its cycles closed afterwards. One that lacks it stores each row as it is made, and gets
   * a parent when one is first needed.
   */
  openLinks?(table: TableModel, foreignKey: ForeignKeyModel, count: number): Answer<LinkWriter | undefined>;
}

export interface OpenRequest {
  /** For rows that are made as the parents of others. */
  readonly inherited?: Settings;
  /** Values that every row must have. */
  readonly preset?: Row;
  /** The foreign keys that are set afterwards. */
  readonly later?: readonly ForeignKeyModel[];
}

export interface BatchWriter {
  readonly batchSize: number;
  /** `written` counts this batch too. */
  write(rows: Row[], written: number, total: number): Answer<unknown>;
}

export interface TableWriter extends BatchWriter, StoredRows {
  generate(chooser: ParentChooser): Row;
  /** As much of a row as finds it again. */
  keyOf?(row: Row): Row;
  /** Takes note of parents that were added since it was opened. */
  reload?(foreignKey: ForeignKeyModel): Answer<void>;
  /** Stops taking partial unique indices to cover every row. Tells whether it had any. */
  relax?(): boolean;
}

export interface LinkWriter extends BatchWriter, StoredRows {
  needsLink?(key: Row): boolean;
  /** What to write to give a stored row these values of the foreign key, or others that fit. Undefined if none do. */
  link(key: Row, values: Row): Row | undefined;
  readonly random: () => Stream;
}
