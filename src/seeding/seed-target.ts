import type { Settings } from '../generate/options/settings';
import type { ForeignKeyModel, Row, TableModel } from '../model/table';
import type { Stream } from '../random/stream';
import type { ParentChooser, StoredRows } from './parent-chooser';
import type { Answer } from './steps';

/** A database that the planner can fill. */
export interface SeedTarget {
  count(table: TableModel): Answer<number>;
  /** Gets ready for `total` rows. `inherited` is given for rows that are made as the parents of others. */
  open(table: TableModel, total: number, inherited?: Settings): Answer<TableWriter>;
  /**
   * Gets ready to set a foreign key of `count` stored rows. A target that has this writes in batches, so its parents
   * are counted beforehand and its cycles closed afterwards. One that lacks it stores each row as it is made, and gets
   * a parent when one is first needed.
   */
  openLinks?(table: TableModel, foreignKey: ForeignKeyModel, count: number): Answer<LinkWriter>;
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
}

/** Each row that it writes is what `pointAt` gives for a stored row, and the values of the foreign key. */
export interface LinkWriter extends BatchWriter, StoredRows {
  pointAt(key: Row): Row;
  readonly random: () => Stream;
}
