import type { Query } from '../dialect';

/** A row of the information schema, with its values as text. */
export type Listed = Readonly<Record<string, string | undefined>>;

/**
 * Reads the named columns `from` the information schema. They are converted since their collation is binary, for which
 * some clients take a text to be bytes.
 */
export async function readListed(query: Query, names: string, from: string): Promise<Listed[]> {
  const columns = names.trim().split(/\s+/);
  const texts = columns.map((name, index) => `CONVERT(${name} USING utf8mb4) AS c${index}`);
  const rows = await query(`SELECT ${texts.join(', ')} FROM information_schema.${from}`);
  return rows.map((row) =>
    Object.fromEntries(columns.map((name, index) => [name, (row[`c${index}`] as string | null)?.toString()])),
  );
}
