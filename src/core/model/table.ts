/** Values by column. */
export type Row = Record<string, unknown>;

/** A table, as far as seeding needs to know it. */
export interface TableModel {
  readonly name: string;
  readonly foreignKeys: readonly ForeignKeyModel[];
  /** The columns of its key, and of each unique constraint. */
  readonly uniqueColumns: readonly (readonly string[])[];
  /** Tables whose rows are its rows too. */
  readonly subtables?: readonly TableModel[];
}

export interface ForeignKeyModel {
  /** Its name in messages. */
  readonly name: string;
  readonly columns: readonly string[];
  readonly target: TableModel;
  readonly nullable: boolean;
  /** It is given a parent even though it could do without. */
  readonly prefersParent?: boolean;
  /** The database can wait for its parent until the end of the transaction. */
  readonly isDeferrable?: boolean;
  /** It is the owning side of a many-to-many relation, and refers to a list of rows. */
  readonly isList: boolean;
  /** The values of its columns that refer to this parent, or to none. */
  readonly pointAt: (parent: Row | null) => Row;
  /** What a parent must have to agree with these values of its columns. */
  readonly parentFor?: (values: Row) => Row;
}

/** Whether two keys or constraints have a column in common. */
export function overlap(one: { readonly columns: readonly string[] }, other: typeof one): boolean {
  return one.columns.some((name) => other.columns.includes(name));
}
