import type { Row } from '../../core/model/row';
import type { Stream } from '../../core/random/stream';
import type { TableColumn } from '../schema/column';
import type { TableModel } from '../schema/table';
import type { Ancestry } from './ancestry';
import type { TableLink } from './link';

/** What the inferences about values know of a table. */
export interface TableFacts {
  readonly table: TableModel;
  /** The columns that are in no key and no reference. */
  readonly columns: readonly TableColumn[];
  readonly links: readonly TableLink[];
}

/** One generated row, as an inference reads and changes it. Values are in the form in which they are stored. */
export interface RowEdit {
  readonly row: Row;
  readonly random: Stream;
  readonly now: number;
  readonly ancestry: Ancestry;
  /** A column's value, or else its default if that is a constant. */
  read(column: TableColumn): unknown;
  /** False for a column that the caller decides, or that must be left to its default. */
  isFree(column: TableColumn): boolean;
  /** Changes a column, unless it is not free or its type or validators refuse the value. Undefined stands for its default. */
  set(column: TableColumn, value: unknown): boolean;
  /** All that a column may hold, where its type, a CHECK or a validator lists that. */
  membersOf(column: TableColumn): readonly unknown[] | undefined;
}

/** Makes one aspect of a row look as an application would have written it. */
export type RowAdjuster = (edit: RowEdit) => void;
