import { invalidArgument } from '../../../core/errors/errors';
import type { Query } from '../../dialects/dialect';
import type { CatalogueAccess } from '../../stores/catalogue-cache';
import { callbackAdapter } from '../callback-adapter';
import { type ClientAdapter, unsupportedDatabase } from '../client-adapter';
import { exactTables } from '../exact-tables';
import { withOwnSavepoints } from '../own-savepoints';
import { NAME_THE_SCHEMA, type PrismaSchema, prismaSchemaAt } from './find-schema';
import { delegateName, modelsIn, modelTables, tableNameOf } from './models';
import { MissingSavepoints, withRowsLeft } from './no-savepoints';
import { PRISMA_DIALECTS, prismaQuery, type PrismaRunner } from './query';

interface PrismaHandle extends PrismaRunner {
  /** Absent on a transaction. */
  readonly $connect?: unknown;
  /** A transaction has this from Prisma 7.5, and it then sets a savepoint. */
  $transaction?<T>(work: (transaction: PrismaHandle) => Promise<T>, options?: object): Promise<T>;
}

interface PrismaDelegate {
  findFirst(query?: object): PromiseLike<object | null>;
}

/** By default Prisma waits 2 seconds for a connection, and ends a transaction after 5. */
const PATIENT = { maxWait: 60_000, timeout: 2 ** 31 - 1 };

const LOCKED_SCHEMAS = `SELECT DISTINCT nspname::text AS name FROM pg_locks JOIN pg_class ON pg_class.oid = relation
  JOIN pg_namespace ON pg_namespace.oid = relnamespace WHERE pid = pg_backend_pid() AND relname = $1`;

/** The adapter for a Prisma client or one of its interactive transactions. */
export function prismaAdapter(given: object, path: string | undefined): ClientAdapter {
  const client = given as PrismaHandle;
  const schema = prismaSchemaAt(path);
  const stranger = modelsIn(schema.blocks).find((each) => !delegateOf(client, delegateName(each)));
  const datasource = schema.blocks.find(({ keyword }) => keyword === 'datasource');
  if (stranger || !datasource)
    throw invalidArgument(
      `Cannot use the Prisma schema ${schema.path}: ${stranger ? `the client lacks its model ${stranger.name}` : 'it has no datasource'}.\nRun prisma generate if it is the client's schema. If another is: ${NAME_THE_SCHEMA}.`,
    );
  const provider = datasource.entries.find(({ name }) => name === 'provider')?.value;
  const dialect = PRISMA_DIALECTS.get(provider);
  if (!dialect) throw unsupportedDatabase(provider as string);

  const [isTransaction, missing] = [typeof client.$connect !== 'function', new MissingSavepoints()];
  let current = client;
  const plainly = (handle: PrismaHandle): Query => prismaQuery(handle, dialect);
  const adapter = callbackAdapter(client, {
    dialect,
    isTransaction,
    queryOn(handle) {
      current = handle;
      if (provider !== 'mysql' || (handle === client && !isTransaction)) return plainly(handle);
      return handle.$transaction
        ? withOwnSavepoints(handle, plainly, (each, work) => each.$transaction!(work))
        : missing.around(plainly(handle));
    },
    begin: (work) => client.$transaction!(work, PATIENT),
  });
  return {
    ...adapter,
    transaction: (work) =>
      adapter.transaction(work).catch((error: unknown) => {
        throw isTransaction && missing.hasLeftRows ? withRowsLeft(error) : error;
      }),
    // SQLite has one writer at a time.
    connection: provider === 'sqlite' ? client : adapter.connection,
    terms: {
      async view(access) {
        const { catalogue } = access;
        const home = await homeSchema(current, schema, access);
        return catalogue.inTermsOf(`Prisma ${schema.path} ${home}`, () =>
          exactTables(modelTables(schema.blocks, home), catalogue, dialect),
        );
      },
      read: ({ name }, where) => delegateOf(client, name)!.findFirst({ where }),
    },
  };
}

function delegateOf(client: PrismaHandle, name: string): PrismaDelegate | undefined {
  return (client as unknown as Record<string, PrismaDelegate | undefined>)[name];
}

/**
 * The PostgreSQL schema of the models that name none. A driver adapter's option `schema` does not set the search path,
 * and the client does not show it. So where several schemas have a model's table, we see which one a query locks.
 */
async function homeSchema(
  handle: PrismaHandle,
  { blocks }: PrismaSchema,
  access: CatalogueAccess,
): Promise<string | undefined> {
  const model = modelsIn(blocks).find((each) => tableNameOf(each).schema === undefined);
  const tableName = model && tableNameOf(model).tableName;
  const places = access.catalogue.definitions.filter((each) => each.tableName === tableName);
  if (places.length < 2) return places[0]?.schema;
  const locked = async (): Promise<unknown[]> =>
    (await access.query(LOCKED_SCHEMAS, [tableName])).map(({ name }) => name);
  const before = await locked();
  await delegateOf(handle, delegateName(model!))!.findFirst();
  const after = await locked();
  const found = after.length > before.length ? after.filter((each) => !before.includes(each)) : after;
  if (found.length === 1) return found[0] as string;
  throw invalidArgument(
    `Cannot tell which schema's table ${tableName} the Prisma client uses, since this transaction has used several.\nMake the rows before you query the others, or give the models a @@schema.`,
  );
}
