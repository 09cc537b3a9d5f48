import type { Row } from '../../../core/model/row';
import { isArray, isObject } from '../../../core/support/guards';
import { valueAt } from '../../../core/support/properties';
import { drizzleOrm } from '../../../sources/drizzle/drizzle-api';
import { entityKindOf } from '../../../sources/drizzle/table-kind';
import type { Dialect, Query } from '../../dialects/dialect';
import { mysqlInZone } from '../../dialects/mysql/dialect';
import { postgresInUtc } from '../../dialects/postgres/dialect';
import { sqlite, withIntegers } from '../../dialects/sqlite/dialect';
import { callbackAdapter } from '../callback-adapter';
import { type ClientAdapter, unsupportedDatabase } from '../client-adapter';
import { exactTables } from '../exact-tables';
import { withOwnSavepoints } from '../own-savepoints';
import { splitAtPlaceholders, withLiterals } from '../placeholders';
import { declaredTables, type DrizzleSchemas, schemaKey } from './tables';

interface DrizzleHandle {
  readonly _: DrizzleSchemas;
  /** Absent on a transaction. */
  readonly $client?: object;
  execute(sql: object): PromiseLike<unknown>;
  /** SQLite has these two in place of `execute`. With some drivers they give no promise. */
  all(sql: object): unknown;
  run(sql: object): unknown;
  select(): { from(table: unknown): { where(condition: object): PromiseLike<object[]> } };
  transaction<T>(work: (transaction: DrizzleHandle) => Promise<T>): Promise<T>;
}

const MYSQL_IN_UTC = mysqlInZone('Z');
const GIVES_ROWS = /^\s*(SELECT|WITH)\b|^PRAGMA [^=]*$|\sRETURNING\s/;

/** The adapter for a Drizzle database or one of its transactions. `adapterOf` gives that of the driver beneath it. */
export function drizzleAdapter(
  given: object,
  table: unknown,
  adapterOf: (client: object) => ClientAdapter | undefined,
): ClientAdapter {
  const db = given as DrizzleHandle;
  const dialect = dialectOf(db);
  // The driver's adapter knows whether the caller has begun a transaction on its connection.
  const driver = db.$client && adapterOf(db.$client);
  return {
    ...(driver ? { ...driver, dialect, owner: db } : throughDrizzle(db, dialect)),
    terms: {
      view: ({ catalogue }) =>
        catalogue.inTermsOf(schemaKey(db._, table), () =>
          exactTables(declaredTables(db._, table), catalogue, dialect),
        ),
      async read({ aliases }, key) {
        const [orm, own] = [drizzleOrm(), aliases![0] as object];
        const columns = orm.getTableColumns(own);
        const conditions = Object.entries(key).map(([name, value]) => orm.eq(columns[name]!, value));
        return (
          await db
            .select()
            .from(own)
            .where(orm.and(...conditions))
        )[0];
      },
    },
  };
}

/** Drizzle writes a time in UTC where its column has no zone. */
function dialectOf(db: DrizzleHandle): Dialect {
  const kind = entityKindOf(db.select());
  if (/^(Pg|MySql|SQLite)/.test(kind))
    return kind.startsWith('Pg') ? postgresInUtc : kind.startsWith('MySql') ? MYSQL_IN_UTC : sqlite;
  throw unsupportedDatabase(kind.replace(/(Async)?SelectBuilder$/, ''));
}

function throughDrizzle(db: DrizzleHandle, dialect: Dialect): ClientAdapter {
  const isPostgres = dialect === postgresInUtc;
  const plainly = (handle: DrizzleHandle): Query => queryOn(handle, dialect);
  // A driver that gives no promises commits as soon as a callback returns. For it, a savepoint serves as a transaction.
  const isAtOnce = (): boolean => dialect === sqlite && isArray(db.all(drizzleOrm().sql.raw('SELECT 1')));
  return callbackAdapter(db, {
    dialect,
    isTransaction: 'rollback' in db || isAtOnce(),
    queryOn: (handle) =>
      isPostgres
        ? withOwnSavepoints(handle, plainly, (each, work) => each.transaction(work))
        : plainly(handle),
    begin: (work) => db.transaction(work),
  });
}

function queryOn(handle: DrizzleHandle, dialect: Dialect): Query {
  const { sql } = drizzleOrm();
  const run = (statement: string, parameters: unknown[]): unknown => {
    if (dialect === postgresInUtc)
      return handle.execute(sql.raw(withLiterals(dialect, statement, parameters)[0]));
    const values = dialect === sqlite ? withIntegers(parameters) : parameters;
    const built = sql.join(
      splitAtPlaceholders(dialect, statement).map((part) =>
        typeof part === 'string' ? sql.raw(part) : sql.param(values[part]),
      ),
    );
    return dialect !== sqlite
      ? handle.execute(built)
      : GIVES_ROWS.test(statement)
        ? handle.all(built)
        : handle.run(built);
  };
  return async (statement, parameters = []) => {
    try {
      const result = await run(statement, parameters);
      const rows =
        dialect === MYSQL_IN_UTC && isArray(result)
          ? result[0]
          : isArray(result)
            ? result
            : valueAt(result, ['rows']);
      return isArray(rows) ? Array.from(rows as Row[]) : [];
    } catch (error) {
      // Drizzle's own error has the whole statement, which may be a batch of rows.
      throw isObject((error as Error).cause) ? (error as Error).cause : error;
    }
  };
}
