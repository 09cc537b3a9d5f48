import type { Row } from '../../../core/model/row';
import { sqlKindOf } from '../../../core/model/sql/sql-types';
import { isArray, isDate, isObject } from '../../../core/support/guards';
import { valueAt } from '../../../core/support/properties';
import type { Dialect, Query } from '../../dialects/dialect';
import { mysqlInZone } from '../../dialects/mysql/dialect';
import { postgresInUtc } from '../../dialects/postgres/dialect';
import { sqlite, withIntegers } from '../../dialects/sqlite/dialect';
import { withLiterals } from '../placeholders';

/** What runs SQL: a client, or one of its transactions. */
export interface PrismaRunner {
  $queryRawUnsafe(sql: string, ...values: unknown[]): PromiseLike<Row[]>;
}

// How Prisma writes an instant depends on its engine and its options. So Dates are left to it, as in its own queries.
const POSTGRES: Dialect = {
  ...postgresInUtc,
  // Prisma reads only some of the types whose values are texts.
  exactly: (column, type) =>
    sqlKindOf(type) === 'text' && !/^(text|character.*|uuid)$/.test(type.name)
      ? `${column}::text`
      : postgresInUtc.exactly(column, type),
  arrays: {
    ...postgresInUtc.arrays!,
    parameter: (values) =>
      hasDate(values) ? values.map((each) => each ?? null) : postgresInUtc.arrays!.parameter(values),
  },
};
const SQLITE: Dialect = {
  ...sqlite,
  parameter: (value, type) => (isDate(value) ? value : sqlite.parameter(value, type)),
};

/** By the `provider` of a schema's datasource. */
export const PRISMA_DIALECTS: ReadonlyMap<unknown, Dialect> = new Map([
  ['postgresql', POSTGRES],
  ['postgres', POSTGRES],
  ['mysql', mysqlInZone('Z')],
  ['sqlite', SQLITE],
]);

/** Prisma gives MySQL's number for an error, and our dialect knows its name. */
const MYSQL_ERRORS: Readonly<Record<string, string>> = {
  1044: 'ER_DBACCESS_DENIED_ERROR',
  1062: 'ER_DUP_ENTRY',
  1142: 'ER_TABLEACCESS_DENIED_ERROR',
  1153: 'ER_NET_PACKET_TOO_LARGE',
  1205: 'ER_LOCK_WAIT_TIMEOUT',
  1213: 'ER_LOCK_DEADLOCK',
  1290: 'ER_OPTION_PREVENTS_STATEMENT',
  1452: 'ER_NO_REFERENCED_ROW_2',
  1644: 'ER_SIGNAL_EXCEPTION',
  1792: 'ER_CANT_EXECUTE_IN_READ_ONLY_TRANSACTION',
};

export function prismaQuery(handle: PrismaRunner, dialect: Dialect): Query {
  return async (statement, given = []) => {
    const [sql, values] =
      dialect === POSTGRES
        ? withLiterals(dialect, statement, given, hasDate)
        : [statement, dialect === SQLITE ? withIntegers(given) : given];
    const rows = await handle.$queryRawUnsafe(sql, ...values).then(undefined, asDatabaseError);
    for (const row of rows) for (const name in row) row[name] = asDriversGive(row[name]);
    return rows;
  };
}

function hasDate(value: unknown): boolean {
  return isArray(value) ? value.some(isDate) : isDate(value);
}

/** Prisma gives a bigint for any integer that might be large, and a Decimal for a decimal. */
function asDriversGive(value: unknown): unknown {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (ArrayBuffer.isView(value)) return Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  return isDecimal(value) ? value.toFixed() : value;
}

export function isDecimal(value: unknown): value is { toFixed(): string } {
  return isObject(value) && 'toFixed' in value && typeof value.toFixed === 'function';
}

/** The database's own code and message are in `meta`, at a place that depends on the engine. */
function asDatabaseError(error: unknown): never {
  const meta = valueAt(error, ['meta']);
  const cause = valueAt(meta, ['driverAdapterError', 'cause']);
  const code = String(
    valueAt(cause, ['originalCode']) ?? valueAt(meta, ['code']) ?? valueAt(error, ['code']),
  );
  const message = valueAt(cause, ['originalMessage']) ?? valueAt(meta, ['message']);
  // Prisma's own message ends with the reason, after an excerpt of the calling code.
  const answer =
    typeof message === 'string'
      ? message
      : String(valueAt(error, ['message']))
          .trim()
          .split('\n')
          .at(-1);
  throw Object.assign(new Error(answer, { cause: error }), { code: MYSQL_ERRORS[code] ?? code });
}
