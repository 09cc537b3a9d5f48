/** A row of the information schema, with its names in lower case and its values as text. */
export type Listed = Readonly<Record<string, string | undefined>>;
