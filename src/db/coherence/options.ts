import { BOOLEAN, type OptionChecks } from '../../core/errors/check-options';
import { isArray, isPlainObject } from '../../core/support/guards';
import type { TableColumn } from '../schema/column';
import type { TableModel } from '../schema/table';

/** Options that correct what is inferred from a schema's names. */
export interface InferenceOptions {
  /** The table that scopes the data, on which a row and all its parents agree. With false, parents need agree on nothing. */
  readonly tenant?: string | false;
  /**
   * By `table.column`, the table that a column with no foreign key refers to. A list is for a polymorphic column, and
   * false is for one that refers to nothing.
   */
  readonly references?: Readonly<Record<string, string | readonly string[] | false>>;
  /** With false, nothing is guessed from names. What `tenant` and `references` state still holds. */
  readonly infer?: boolean;
}

/** The tables among which inferences are made. */
export interface InferenceSchema {
  tables(): readonly TableModel[];
  /** Finds a table by the name that a caller gave, or throws. */
  tableNamed(name: string): TableModel;
  /** Every column with its type, for a store whose tables list only their keys. */
  columnsOf?(table: TableModel): readonly TableColumn[];
}

/** One line of what a dry run lists. */
export interface InferenceNote {
  readonly kind: 'Tenant' | 'References' | 'Time' | 'Status' | 'Money and counters';
  readonly text: string;
}

const isName = (value: unknown): boolean => typeof value === 'string';
const isTarget = (value: unknown): boolean =>
  value === false || isName(value) || (isArray(value) && value.length > 0 && value.every(isName));

export const INFERENCE_CHECKS: OptionChecks = {
  tenant: ['the name of a table, or false', (value: unknown): boolean => value === false || isName(value)],
  references: [
    "an object such as { 'events.user_id': 'users' }, whose values are tables, lists of tables or false",
    (value: unknown): boolean => isPlainObject(value) && Object.values(value).every(isTarget),
  ],
  infer: BOOLEAN,
};
