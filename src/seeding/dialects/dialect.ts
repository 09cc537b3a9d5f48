import type { Row } from '../../model/table';

/** Runs a statement with its parameters. */
export type Query = (sql: string, parameters?: unknown[]) => Promise<Row[]>;

export interface TableName {
  readonly schema?: string;
  readonly tableName: string;
}

/** What differs from one SQL database to another. */
export interface Dialect {
  quote(name: string): string;
  table(name: TableName): string;
  /** For the parameter at this position, from 0. */
  placeholder(position: number): string;
  /** What an INSERT must say to give an identity column its value. */
  readonly overridingIdentity: string;
  /** The last id that the database's own counter gave out, or 0. */
  lastId(query: Query, table: TableName, column: string): Promise<number>;
  /** Present where that counter does not see ids that were given, so that ordinary inserts would repeat them. */
  moveCounter?(query: Query, table: TableName, column: string, lastId: number): Promise<unknown>;
}

/** As the SQL standard does it. */
export function doubleQuote(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
