import type { OptionCheck } from '../../core/errors/check-options';
import { invalidArgument } from '../../core/errors/errors';
import { show } from '../../core/errors/show';
import { isObject } from '../../core/support/guards';
import { betterSqlite3Adapter } from './better-sqlite3/adapter';
import { type ClientAdapter, holdsNoTransaction } from './client-adapter';
import { type Adapter, definedAdapter } from './define-adapter';
import { drizzle } from './drizzle/on-demand';
import { knexAdapter } from './knex/adapter';
import { kyselyAdapter } from './kysely/adapter';
import type { KyselyClient, KyselyShapes } from './kysely/types';
import { libsqlAdapter } from './libsql/adapter';
import { mysql2Adapter } from './mysql2/adapter';
import { nodeSqliteAdapter } from './node-sqlite/adapter';
import { pgAdapter } from './pg/adapter';
import { pgliteAdapter } from './pglite/adapter';
import { postgresJsAdapter } from './postgres-js/adapter';
import { prisma } from './prisma/on-demand';
import type { PrismaClientLike, PrismaShapes } from './prisma/types';
import { typeormTableAdapter } from './typeorm/table-adapter';

/** A client of `pg`, `mysql2`, `better-sqlite3`, `node:sqlite`, PGlite or TypeORM, or one of its pools or transactions. */
export type DatabaseClient = { readonly query: unknown } | { readonly prepare: unknown };

/** Whatever stands for a database: such a client, one of Drizzle, postgres.js, libsql or Knex, or an adapter. */
export type AnyClient =
  | DatabaseClient
  | Adapter
  | { readonly unsafe: unknown }
  | { readonly executeMultiple: unknown }
  | { readonly raw: unknown };

/** A client whose types list its tables by name. */
export type NamingClient = PrismaClientLike | KyselyClient;

/** The shapes of such a client's tables, by their names. */
export type ShapesOf<Client> = Client extends PrismaClientLike ? PrismaShapes<Client> : KyselyShapes<Client>;

/** The options that say more about a client. */
export interface ClientOptions {
  /** The file or folder of a Prisma client's schema, where Prisma would not find it from the working folder. */
  readonly prismaSchema?: string;
}

export const PRISMA_SCHEMA: OptionCheck = [
  "a path, such as 'db/schema.prisma'",
  (value: unknown): boolean => typeof value === 'string',
];

/** What a call says besides its client. */
interface ClientHints extends ClientOptions {
  /** The table that it inserts into. */
  readonly table?: unknown;
}

// An ORM's client has a member for each model, by which it could be taken for another client.
const ADAPTERS: readonly ((client: object, hints: ClientHints) => ClientAdapter | undefined)[] = [
  (client, { prismaSchema }) =>
    '$queryRawUnsafe' in client ? prisma().prismaAdapter(client, prismaSchema) : undefined,
  (client, { table }) =>
    'selectDistinct' in client && 'insert' in client
      ? drizzle().drizzleAdapter(client, table, (own) => recognised(own, {}))
      : undefined,
  kyselyAdapter,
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
export function adapterFor(client: unknown, hints: ClientHints = {}): ClientAdapter {
  const isClient = isObject(client) || typeof client === 'function';
  const adapter = isClient && recognised(client, hints);
  if (adapter) return adapter;
  // The client itself is not shown, since it may hold a password.
  const given = typeof client === 'string' ? 'a string' : isClient ? 'this object' : show(client);
  throw invalidArgument(
    `Cannot use ${given} as a database.\nPass a client of Prisma, Drizzle, Kysely, Knex, TypeORM, pg, postgres.js, PGlite, mysql2, better-sqlite3, node:sqlite or libsql. For any other client, use defineAdapter.`,
  );
}

function recognised(client: object, hints: ClientHints): ClientAdapter | undefined {
  for (const recognise of ADAPTERS) {
    const adapter = recognise(client, hints);
    if (adapter) return adapter;
  }
  if (WITHOUT_TRANSACTIONS.some((names) => names.every((name) => name in client))) throw holdsNoTransaction();
  return undefined;
}
