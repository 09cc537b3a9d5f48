import { invalidArgument } from '../../core/errors/errors';
import { show } from '../../core/errors/show';
import { isObject } from '../../core/support/guards';
import { betterSqlite3Adapter } from './better-sqlite3/adapter';
import type { ClientAdapter } from './client-adapter';
import { type Adapter, definedAdapter } from './define-adapter';
import { knexAdapter } from './knex/adapter';
import { libsqlAdapter } from './libsql/adapter';
import { mysql2Adapter } from './mysql2/adapter';
import { nodeSqliteAdapter } from './node-sqlite/adapter';
import { pgAdapter } from './pg/adapter';
import { pgliteAdapter } from './pglite/adapter';
import { postgresJsAdapter } from './postgres-js/adapter';
import { typeormTableAdapter } from './typeorm/table-adapter';

/** A client of `pg`, `mysql2`, `better-sqlite3`, `node:sqlite`, PGlite or TypeORM, or one of its pools or transactions. */
export type DatabaseClient = { readonly query: unknown } | { readonly prepare: unknown };

/** Whatever stands for a database: such a client, one of postgres.js, libsql or Knex, or an adapter. */
export type AnyClient =
  | DatabaseClient
  | Adapter
  | { readonly unsafe: unknown }
  | { readonly executeMultiple: unknown }
  | { readonly raw: unknown };

const ADAPTERS: readonly ((client: object) => ClientAdapter | undefined)[] = [
  pgAdapter,
  mysql2Adapter,
  betterSqlite3Adapter,
  nodeSqliteAdapter,
  pgliteAdapter,
  postgresJsAdapter,
  libsqlAdapter,
  knexAdapter,
  typeormTableAdapter,
  definedAdapter,
];

/** Members that show a client which sends each request by itself: Neon's HTTP driver, and Cloudflare D1. */
const WITHOUT_TRANSACTIONS = [
  ['unsafe', 'query', 'transaction'],
  ['prepare', 'batch'],
];

/** The adapter that recognises a client. */
export function adapterFor(client: unknown): ClientAdapter {
  const isClient = isObject(client) || typeof client === 'function';
  for (const recognise of isClient ? ADAPTERS : []) {
    const adapter = recognise(client as object);
    if (adapter) return adapter;
  }
  if (isClient && WITHOUT_TRANSACTIONS.some((names) => names.every((name) => name in client)))
    throw invalidArgument(
      'Cannot use a client that holds no transaction open, as one over HTTP does not.\nPass one that keeps a connection to the same database, such as a pg pool.',
    );
  // The client itself is not shown, since it may hold a password.
  const given = typeof client === 'string' ? 'a string' : isClient ? 'this object' : show(client);
  throw invalidArgument(
    `Cannot use ${given} as a database.\nPass a client of pg, mysql2, better-sqlite3, node:sqlite, PGlite, postgres.js, libsql, Knex or TypeORM. With Drizzle, that is db.$client. For any other client, use defineAdapter.`,
  );
}
