import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { EntityGeneratorError, invalidArgument } from '../core/errors/errors';
import { unlessThrown } from '../core/support/attempt';
import type { ClientAdapter } from '../db/adapters/client-adapter';
import { doubleQuote, type QueryFailure } from '../db/dialects/dialect';
import type { DatabaseUrl } from './database-url';

export interface Connection {
  readonly client: object;
  /** Whatever is not committed is rolled back. */
  close(): unknown;
}

interface ServerClient {
  connect(): Promise<unknown>;
  on(event: 'error', listener: () => void): unknown;
  end(): Promise<unknown>;
}

const CONNECT_TIMEOUT = 10_000;

/** A lost connection also fails the statement that is running, which is where it is reported. */
const ignore = (): void => undefined;

export async function connect(url: DatabaseUrl): Promise<Connection> {
  const { driver, location } = url;
  if (driver === 'better-sqlite3' && !existsSync(location))
    throw invalidArgument(
      `There is no file ${location}.\nGive the path of an SQLite database that has its tables, or a URL.`,
    );
  const loaded = load(driver === 'mysql2' ? 'mysql2/promise' : driver, driver);
  try {
    if (driver === 'better-sqlite3') {
      const client = new (
        loaded as new (path: string) => { pragma(name: string): unknown; close(): unknown }
      )(location);
      client.pragma('schema_version');
      return { client, close: () => client.close() };
    }
    const client =
      driver === 'pg'
        ? new (loaded as { Client: new (options: object) => ServerClient }).Client({
            connectionString: location,
            connectionTimeoutMillis: CONNECT_TIMEOUT,
          })
        : await (loaded as { createConnection(url: string): Promise<ServerClient> }).createConnection(
            location,
          );
    client.on('error', ignore);
    if (driver === 'pg') await client.connect();
    return { client, close: () => client.end().catch(ignore) };
  } catch (cause) {
    const { code, message } = cause as QueryFailure;
    const fix =
      driver === 'better-sqlite3'
        ? 'Give the path of an SQLite database'
        : "Check that the server is running, and the URL's host, port, user, password and database";
    throw new EntityGeneratorError(
      'SEED_FAILED',
      `Cannot connect to ${url.description}: ${String(message || code)}.\n${fix}.`,
      { cause },
    );
  }
}

/** Sets the search path for each transaction alone, since a pooler may hand the connection to another client afterwards. */
export function withinSchema(adapter: ClientAdapter, schema: string | undefined): ClientAdapter {
  if (schema === undefined) return adapter;
  const sql = `SET LOCAL search_path TO ${doubleQuote(schema)}, public`;
  return {
    ...adapter,
    transaction: (work) => adapter.transaction((query) => query(sql).then(() => work(query))),
  };
}

/** The project's own copy comes first, since npx may run this package from elsewhere. */
function load(name: string, packageName: string): unknown {
  for (const from of [resolve('package.json'), __filename]) {
    const loader = createRequire(from);
    if (unlessThrown(() => loader.resolve(name))) return loader(name);
  }
  throw invalidArgument(
    `The driver ${packageName} is not installed.\nRun: npm install --save-dev ${packageName}`,
  );
}
