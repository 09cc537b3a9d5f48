import type { Query } from '../../dialects/dialect';
import { parameterText } from '../../dialects/postgres/arrays';
import { postgresInUtc } from '../../dialects/postgres/dialect';
import { callbackAdapter } from '../callback-adapter';
import { type ClientAdapter, finishTransaction } from '../client-adapter';
import { withOwnSavepoints } from '../own-savepoints';

interface ResultColumn {
  readonly name: string;
  /** The id of the table that the column is read from, or 0, and the column's number in it. */
  readonly table: number;
  readonly number: number;
}

interface PostgresSql {
  unsafe(
    sql: string,
    parameters?: unknown[],
  ): { values(): Promise<unknown[][] & { columns?: readonly ResultColumn[] }> };
  typed(value: unknown, type: number): unknown;
  /** Present on a transaction. */
  savepoint?(work: (scope: PostgresSql) => Promise<void>): Promise<unknown>;
  /** Absent on a reserved connection of some versions. */
  begin?<T>(work: (transaction: PostgresSql) => Promise<unknown>): Promise<T>;
  readonly options?: { readonly max?: number };
}

/** The server works out the type of such a parameter, and the client leaves its text alone. It would encode JSON twice. */
const UNKNOWN_TYPE = 705;

/** The adapter for postgres.js, one of its transactions or a reserved connection, or undefined for anything else. */
export function postgresJsAdapter(given: object): ClientAdapter | undefined {
  if (!('unsafe' in given && 'typed' in given)) return undefined;
  const sql = given as unknown as PostgresSql;
  return callbackAdapter(sql, {
    dialect: postgresInUtc,
    isTransaction: 'savepoint' in given,
    hasOneConnection: 'release' in given || sql.options?.max === 1,
    queryOn: (handle) =>
      handle.savepoint
        ? withOwnSavepoints(handle, queryOn, (each, work) => each.savepoint!(work))
        : queryOn(handle),
    async begin<T>(work: (handle: PostgresSql) => Promise<T>): Promise<T> {
      // The client would take a result that is an array for queries to run.
      if (sql.begin)
        return (await sql.begin<{ result: T }>(async (own) => ({ result: await work(own) }))).result;
      await queryOn(sql)('BEGIN');
      return finishTransaction(queryOn(sql), false, () => work(sql));
    },
  });
}

function queryOn(sql: PostgresSql): Query {
  const storedNames = new Map<number, unknown[][]>();
  /** The option `transform` renames the columns of a result, so a name that it could have made is traced back. */
  const nameOf = async ({ name, table, number }: ResultColumn, statement: string): Promise<string> => {
    if (!/[A-Z-]/.test(name)) return name;
    const aliases = [...statement.matchAll(/\bAS (?:"((?:[^"]|"")*)"|(\w+))/g)].map(
      ([, quoted, word]) => quoted?.replaceAll('""', '"') ?? word!,
    );
    const alias =
      aliases.find((each) => each === name) ?? aliases.find((each) => letters(each) === letters(name));
    if (alias !== undefined || table === 0) return alias ?? name;
    if (!storedNames.has(table))
      storedNames.set(
        table,
        await sql.unsafe(`SELECT attnum, attname FROM pg_attribute WHERE attrelid = ${table}`).values(),
      );
    return storedNames.get(table)!.find(([each]) => Number(each) === number)![1] as string;
  };
  return async (statement, parameters = []) => {
    const texts = parameters.map((each) => sql.typed(parameterText(each), UNKNOWN_TYPE));
    const rows = await sql.unsafe(statement, texts).values();
    const names: string[] = [];
    for (const column of rows.length > 0 ? rows.columns! : []) names.push(await nameOf(column, statement));
    return Array.from(rows, (values) =>
      Object.fromEntries(names.map((name, index) => [name, values[index]])),
    );
  };
}

function letters(name: string): string {
  return name.replace(/[_-]/g, '').toLowerCase();
}
