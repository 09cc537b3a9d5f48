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
  /** Matches the texts that its character set can hold, where that is not all of them. */
  readonly letters?: RegExp;
  /** The range that the application keeps to, where the schema shows that it is narrower than the type's. */
  readonly usual?: { readonly min?: number; readonly max: number };
  /** How a time is written as text, in the terms of `strftime`, where the schema insists on one form. */
  readonly format?: string;
  /** The members of an enum or a set. */
  readonly values?: readonly string[];
  /** For a spatial type: `point`, `linestringz` and so on, and its reference system. */
  readonly shape?: string;
  readonly srid?: number;
}
