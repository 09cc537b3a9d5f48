import type { TestDatabase } from '../../support/databases';

type Row = Record<string, unknown>;

/** Drivers differ on booleans, and on how a decimal is written, so neither shows. */
const cell = (value: unknown) =>
  String(typeof value === 'boolean' ? Number(value) : value).replace(/\.00$/, '');

/** The values of a row in the order of its columns. */
export const line = (row: object) => Object.values(row).map(cell).join(' ');

/** Each table that has rows, as one text: the rows in a fixed order, with `|` between them. */
export async function storedRows(db: Pick<TestDatabase, 'rows'>, tables: Iterable<string>) {
  const stored: Row = {};
  for (const table of tables) {
    const lines = (await db.rows(`SELECT * FROM "${table}"`)).map(line);
    lines.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
    if (lines.length > 0) stored[table] = lines.join(' | ');
  }
  return stored;
}
