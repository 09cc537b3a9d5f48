import { invalidArgument } from '../../core/errors/errors';
import { show } from '../../core/errors/show';
import { isObject } from '../../core/support/guards';
import { betterSqlite3Adapter } from './better-sqlite3/adapter';
import type { ClientAdapter } from './client-adapter';
import { definedAdapter } from './define-adapter';
import { mysql2Adapter } from './mysql2/adapter';
import { pgAdapter } from './pg/adapter';

/** A connection or a pool of `pg` or `mysql2`, or a database of `better-sqlite3`. */
export type DatabaseClient = { readonly query: unknown } | { readonly prepare: unknown };

const ADAPTERS: readonly ((client: object) => ClientAdapter | undefined)[] = [
  pgAdapter,
  mysql2Adapter,
  betterSqlite3Adapter,
  definedAdapter,
];

/** The adapter that recognises a client. */
export function adapterFor(client: unknown): ClientAdapter {
  for (const recognise of ADAPTERS) {
    const adapter = isObject(client) && recognise(client);
    if (adapter) return adapter;
  }
  // The client itself is not shown, since it may hold a password.
  const given = typeof client === 'string' ? 'a string' : isObject(client) ? 'this object' : show(client);
  throw invalidArgument(
    `Cannot use ${given} as a database.\nPass a connection or a pool of pg or mysql2, or a database of better-sqlite3. With Drizzle, that is db.$client. For any other client, use defineAdapter.`,
  );
}
