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

/** Reads a type as it is declared, such as `numeric(5,2)` or `timestamp(3) with time zone`. */
export function parseType(declared: string): StoredType {
  const [, sizes = ''] = /\(([^)]*)\)/.exec(declared) ?? [];
  const words = declared.replace(/\(.*\)/s, ' ').toLowerCase();
  const name = words
    .replace(/\b(unsigned|zerofill)\b/g, '')
    .replace(/\s+/g, ' ')
    .trim();
  const [first, second] = sizes.split(',').map((each) => (/\d/.test(each) ? Number(each) : undefined));
  const type = { name, ...(/\bunsigned\b/.test(words) && { unsigned: true }) };
  if (/^geo(metry|graphy)$/.test(name) && sizes)
    return { ...type, shape: sizes.split(',')[0]!.toLowerCase(), srid: second };
  if (first === undefined || /int(eger)?$/.test(name)) return type;
  if (/^(dec|numeric|fixed)/.test(name)) return { ...type, precision: first, scale: second ?? 0 };
  if (/^(float|double|real)/.test(name))
    return second === undefined ? type : { ...type, name: 'decimal', precision: first, scale: second };
  return /time|interval/.test(name) ? { ...type, precision: first } : { ...type, length: first };
}
