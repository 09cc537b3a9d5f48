import type { Row } from '../../../core/model/row';
import { isArray } from '../../../core/support/guards';
import { valueAt } from '../../../core/support/properties';
import type { Dialect } from '../../dialects/dialect';
import { mysqlInZone } from '../../dialects/mysql/dialect';
import { postgres } from '../../dialects/postgres/dialect';
import { sqlite } from '../../dialects/sqlite/dialect';
import { callbackAdapter } from '../callback-adapter';
import { type ClientAdapter, unsupportedDatabase } from '../client-adapter';
import { splitAtPlaceholders } from '../placeholders';

interface KnexHandle {
  raw(
    sql: string,
    bindings?: unknown[],
  ): PromiseLike<unknown> & {
    on(
      event: 'query-response',
      listener: (result: unknown, query: { readonly response?: unknown }) => void,
    ): PromiseLike<unknown>;
  };
  transaction<T>(work: (transaction: KnexHandle) => Promise<T>): PromiseLike<T>;
  readonly isTransaction?: boolean;
  readonly client: {
    readonly dialect: string;
    readonly config: {
      readonly pool?: { readonly max?: number };
      readonly connection?: { readonly timezone?: string };
    };
  };
}

/** The adapter for Knex or one of its transactions, or undefined for anything else. */
export function knexAdapter(given: object): ClientAdapter | undefined {
  if (!('raw' in given && 'queryBuilder' in given && 'client' in given)) return undefined;
  const knex = given as unknown as KnexHandle;
  const { dialect: name, config } = knex.client;
  const zoned = (): Dialect => mysqlInZone(config.connection?.timezone ?? 'local');
  const dialect =
    name === 'postgresql'
      ? postgres
      : name === 'sqlite3'
        ? sqlite
        : /^(mysql|mariadb)$/.test(name)
          ? zoned()
          : undefined;
  if (dialect === undefined) throw unsupportedDatabase(name);
  return callbackAdapter(knex, {
    dialect,
    isTransaction: knex.isTransaction === true,
    hasOneConnection: config.pool?.max === 1,
    queryOn:
      (handle) =>
      async (sql, parameters = []) => {
        // The result itself has been through postProcessResponse, which may have renamed its columns.
        let response: unknown;
        const statement = handle.raw(...inKnexForm(handle, dialect, sql, parameters));
        await statement
          .on('query-response', (result, query) => (response = query.response ?? result))
          .then(undefined, withoutStatement);
        const rows =
          dialect === postgres
            ? valueAt(response, ['rows'])
            : dialect === sqlite
              ? response
              : valueAt(response, [0]);
        return isArray(rows) ? (rows as Row[]) : [];
      },
    begin: (work) => knex.transaction(work),
  });
}

/** Knex takes every question mark for a placeholder, even within quotes. */
function inKnexForm(
  knex: KnexHandle,
  dialect: Dialect,
  sql: string,
  parameters: unknown[],
): [string, unknown[]] {
  const bindings: unknown[] = [];
  const bound = (value: unknown): string => (bindings.push(value), '?');
  // SQLite's drivers would bind a whole number as a float, and Knex cannot report an error that has a bigint.
  const placed = (value: unknown): string =>
    typeof value === 'bigint' || (dialect === sqlite && Number.isSafeInteger(value))
      ? String(value)
      : bound(value);
  const escaped = (part: string): string =>
    dialect === postgres
      ? part.replaceAll('?', '\\?')
      : part.replace(/\\?\?+/g, (marks) => bound(knex.raw(marks)));
  const text = splitAtPlaceholders(dialect, sql)
    .map((part) =>
      typeof part === 'string' ? escaped(part) : (dialect === postgres ? bound : placed)(parameters[part]),
    )
    .join('');
  return [text, bindings];
}

/** Knex puts the whole statement before the database's answer, and that may be a batch of rows. */
function withoutStatement(error: Error): never {
  throw Object.assign(error, { message: error.message.split(' - ').at(-1) });
}
