import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { EntityGeneratorError, invalidArgument } from '../core/errors/errors';
import { unlessThrown } from '../core/support/attempt';
import type { ClientAdapter } from '../db/adapters/client-adapter';
import { doubleQuote, type QueryFailure } from '../db/dialects/dialect';
import { sqlite } from '../db/dialects/sqlite/dialect';
import { ADVICE } from '../db/stores/database-errors';
import type { DatabaseUrl } from './database-url';
import { type ConnectAttempt, connectAttempts } from './ssl-modes';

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

interface FileClient {
  exec(sql: string): unknown;
  close(): unknown;
}

const [CONNECT_TIMEOUT, FILE_TIMEOUT] = [10_000, 5000];
const ABOUT_SSL = /SSL|TLS|certificate|secure|encryption/i;

/** A lost connection also fails the statement that is running, which is where it is reported. */
const ignore = (): void => undefined;

/** `tell` hears of a wait for an SQLite file. */
export async function connect(url: DatabaseUrl, tell?: (text: string) => void): Promise<Connection> {
  const { driver, location } = url;
  if (driver === 'better-sqlite3' && !existsSync(location))
    throw invalidArgument(
      `There is no file ${location}.\nGive the path of an SQLite database that has its tables, or a URL.`,
    );
  const loaded = load(driver === 'mysql2' ? 'mysql2/promise' : driver, driver);
  const causes: QueryFailure[] = [];
  for (const attempt of driver === 'better-sqlite3' ? [{ location }] : connectAttempts(url, process.env)) {
    try {
      return driver === 'better-sqlite3'
        ? openFile(loaded, location, tell)
        : await openServer(loaded, driver, attempt);
    } catch (cause) {
      causes.push(cause as QueryFailure);
      if (/ECONNREFUSED|ENOTFOUND|ETIMEDOUT|timeout/.test(answerOf(cause as QueryFailure))) break;
    }
  }
  // Where one way failed only for its encryption, the other tells more.
  const cause = causes.find((each) => !ABOUT_SSL.test(answerOf(each))) ?? causes[0]!;
  const known = driver === 'better-sqlite3' ? sqlite.causeOf(cause) : undefined;
  const fix =
    driver === 'better-sqlite3'
      ? known
        ? ADVICE[known]
        : 'Give the path of an SQLite database'
      : ABOUT_SSL.test(answerOf(cause))
        ? `Give the URL the ${driver === 'pg' ? 'sslmode and sslrootcert' : 'ssl-mode and ssl-ca'} that suit the server`
        : "Check that the server is running, and the URL's host, port, user, password and database";
  const reason = String(cause.message || cause.code).replace(/\.$/, '');
  throw new EntityGeneratorError('SEED_FAILED', `Cannot connect to ${url.description}: ${reason}.\n${fix}.`, {
    cause,
  });
}

function answerOf({ code, message }: QueryFailure): string {
  return `${String(code)} ${String(message)}`;
}

function openFile(driver: unknown, path: string, tell: ((text: string) => void) | undefined): Connection {
  const client = new (driver as new (path: string) => FileClient)(path);
  const tryLock = (timeout: number): unknown =>
    client.exec(`PRAGMA busy_timeout = ${timeout}; BEGIN IMMEDIATE; ROLLBACK`);
  const isLocked = (error: unknown): boolean => sqlite.causeOf(error as QueryFailure) === 'lock';
  try {
    tryLock(0);
  } catch (error) {
    if (!isLocked(error)) throw error;
    tell?.(`Waiting for a lock on ${path}, which another connection holds. Ctrl-C ends the run.`);
  }
  tryLock(FILE_TIMEOUT);
  return { client, close: () => client.close() };
}

async function openServer(
  driver: unknown,
  name: string,
  { location, ssl }: ConnectAttempt,
): Promise<Connection> {
  const client =
    name === 'pg'
      ? new (driver as { Client: new (options: object) => ServerClient }).Client({
          connectionString: location,
          ssl,
          connectionTimeoutMillis: CONNECT_TIMEOUT,
        })
      : await (driver as { createConnection(options: object): Promise<ServerClient> }).createConnection({
          uri: location,
          ...(ssl && { ssl }),
        });
  client.on('error', ignore);
  if (name === 'pg') await client.connect();
  return { client, close: () => client.end().catch(ignore) };
}

/** Sets the search path for each transaction alone, since a pooler may hand the connection to another client afterwards. */
export function withinSchema(adapter: ClientAdapter, schema: string | undefined): ClientAdapter {
  if (schema === undefined) return adapter;
  const sql = `SET LOCAL search_path TO ${doubleQuote(schema)}, public`;
  return {
    ...adapter,
    transaction: (work) =>
      adapter.transaction((query, details) => query(sql).then(() => work(query, details))),
  };
}

/** The project's own copy comes first, since npx may run this package from elsewhere. Node 22 has a driver for SQLite. */
function load(name: string, packageName: string): unknown {
  for (const from of [resolve('package.json'), __filename]) {
    const loader = createRequire(from);
    if (unlessThrown(() => loader.resolve(name))) return loader(name);
  }
  const builtIn =
    name === 'better-sqlite3' &&
    unlessThrown(() => createRequire(__filename)('node:sqlite') as { DatabaseSync: unknown });
  if (builtIn) return builtIn.DatabaseSync;
  throw invalidArgument(
    `The driver ${packageName} is not installed.\nRun: npm install --save-dev ${packageName}`,
  );
}
