import type { EntityMetadata } from 'typeorm';
import { type Column, type Connection, names } from './connection';

export function isCounted({ generationStrategy }: Column): boolean {
  return ['increment', 'identity'].includes(String(generationStrategy));
}

/** The first id that neither a row nor the database's own counter has used. */
export async function firstFreeId(
  connection: Connection,
  metadata: EntityMetadata,
  column: Column,
): Promise<number> {
  const table = connection.table(metadata);
  const [counter, parameters] = connection.isPostgres
    ? ['pg_sequence_last_value(pg_get_serial_sequence($1, $2)::regclass)', [table, column.databaseName]]
    : (await hasSqliteCounters(connection, metadata))
      ? ['(SELECT seq FROM sqlite_sequence WHERE name = ?)', [metadata.tableName]]
      : ['0', []];
  const [row] = await connection.query(
    metadata,
    `SELECT max(${names([column])}) AS highest, ${counter} AS counter FROM ${table}`,
    parameters,
  );
  return Math.max(0, Number(row?.highest ?? 0), Number(row?.counter ?? 0)) + 1;
}

async function hasSqliteCounters(connection: Connection, metadata: EntityMetadata): Promise<boolean> {
  return (
    (await connection.query(metadata, "SELECT 1 FROM sqlite_master WHERE name = 'sqlite_sequence'")).length >
    0
  );
}

/** PostgreSQL's sequence does not see ids that were given, so ordinary inserts would repeat them. SQLite's does. */
export async function moveCounter(
  connection: Connection,
  metadata: EntityMetadata,
  column: Column,
  lastId: number,
): Promise<void> {
  if (!connection.isPostgres) return;
  await connection.query(metadata, 'SELECT setval(pg_get_serial_sequence($1, $2), $3)', [
    connection.table(metadata),
    column.databaseName,
    lastId,
  ]);
}
