export interface TableName {
  readonly schema?: string;
  readonly tableName: string;
}

/** A table as a database describes it. Expressions are in that database's SQL. */
export interface TableDefinition extends TableName {
  /** Its name in calls and messages, which has no schema where the database would find it without. */
  readonly name: string;
  readonly columns: readonly ColumnDefinition[];
  readonly uniques: readonly UniqueDefinition[];
  readonly foreignKeys: readonly ForeignKeyDefinition[];
  readonly checks: readonly { readonly name?: string; readonly sql: string }[];
  /** It belongs to an extension or to another database, so it is only filled when that is asked for or needed. */
  readonly isForeign?: boolean;
  /** A transaction does not undo writes to it. */
  readonly lacksRollback?: boolean;
}

export interface ColumnDefinition {
  readonly name: string;
  readonly type: StoredType;
  readonly nullable: boolean;
  readonly default?: string;
  /** What the database works its value out from. It cannot be written. */
  readonly computed?: string;
  /** The database numbers it. An identity column takes a given number only on request. */
  readonly counter?: { readonly sequence?: string; readonly isIdentity?: boolean };
}

/** A column's type, with any domain opened. For an array, all but `sql` is about its items. */
export interface StoredType {
  /** In lower case, and without sizes. */
  readonly name: string;
  readonly isList?: boolean;
  /** As a cast would name it. */
  readonly sql?: string;
  readonly length?: number;
  readonly precision?: number;
  readonly scale?: number;
  readonly unsigned?: boolean;
  /** The members of an enum or a set. */
  readonly values?: readonly string[];
  /** For a spatial type: `point`, `linestringz` and so on, and its reference system. */
  readonly shape?: string;
  readonly srid?: number;
}

export interface UniqueDefinition {
  readonly name?: string;
  readonly isKey?: boolean;
  /** Each is a quoted column or an expression. */
  readonly parts: readonly { readonly sql: string; readonly ignoresCase?: boolean }[];
  readonly where?: string;
  readonly nullsCollide?: boolean;
}

export interface ForeignKeyDefinition {
  readonly name?: string;
  readonly columns: readonly string[];
  readonly target: TableName;
  readonly targetColumns: readonly string[];
  /** Its check can be put off until the end of the transaction, or always is. */
  readonly deferred?: 'on request' | 'always';
}

/** Finds a name from SQL: an exact match, or else one that differs in case. */
export function findByName<T extends { readonly name: string }>(
  all: readonly T[],
  name: string,
): T | undefined {
  const lower = name.toLowerCase();
  return all.find((each) => each.name === name) ?? all.find((each) => each.name.toLowerCase() === lower);
}
