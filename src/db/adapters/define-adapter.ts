import { EntityGeneratorError, invalidArgument } from '../../core/errors/errors';
import { show, showThrown } from '../../core/errors/show';
import type { Row } from '../../core/model/row';
import { isArray } from '../../core/support/guards';
import type { Dialect, Query } from '../dialects/dialect';
import { mysql } from '../dialects/mysql/dialect';
import { postgres } from '../dialects/postgres/dialect';
import { sqlite } from '../dialects/sqlite/dialect';
import { type ClientAdapter, finishTransaction, SAVEPOINT, type TransactionWork } from './client-adapter';

/** How to reach a database through a client of your own. {@link defineAdapter} makes one. */
export interface Adapter {
  /** The database's SQL. For MariaDB it is `'mysql'`. */
  readonly dialect: 'postgres' | 'mysql' | 'sqlite';
  /**
   * Runs `work` in a transaction, and settles as `work` does. `work` is given a function that runs one statement in that
   * transaction, and resolves to its rows as objects. Placeholders are `$1` on PostgreSQL and `?` elsewhere.
   */
  readonly transaction: (
    work: (
      query: (sql: string, parameters: unknown[]) => PromiseLike<readonly unknown[]>,
    ) => Promise<unknown>,
  ) => PromiseLike<unknown>;
}

const DIALECTS: Readonly<Record<Adapter['dialect'], Dialect>> = { postgres, mysql, sqlite };
const EXAMPLE =
  "defineAdapter({ dialect: 'postgres', transaction: (work) => db.transaction((tx) => work(query)) })";

/**
 * Lets `insertRow`, `seedDatabase` and the like use any client that can hold a transaction. Pass the result in the
 * place of a client.
 *
 * @example
 * const adapter = defineAdapter({
 *   dialect: 'postgres',
 *   transaction: (work) => db.transaction((tx) => work(async (sql, values) => (await tx.query(sql, values)).rows)),
 * });
 */
export function defineAdapter(adapter: Adapter): Adapter {
  const { dialect, transaction } = Object(adapter) as Partial<Adapter>;
  if (typeof dialect !== 'string' || !Object.hasOwn(DIALECTS, dialect))
    throw invalidArgument(
      `An adapter cannot have the dialect ${show(dialect, 0)}.\nGive it 'postgres', 'mysql' or 'sqlite'.`,
    );
  if (typeof transaction !== 'function')
    throw invalidArgument(`An adapter needs a transaction function.\nGive it one, as in ${EXAMPLE}.`);
  return adapter;
}

/** The adapter for what `defineAdapter` gave, or undefined for anything else. */
export function definedAdapter(given: object): ClientAdapter | undefined {
  if (!('transaction' in given && 'dialect' in given && typeof given.dialect === 'string')) return undefined;
  const adapter = defineAdapter(given as Adapter);
  return {
    dialect: DIALECTS[adapter.dialect],
    owner: given,
    connection: given,
    async transaction<T>(work: TransactionWork<T>): Promise<T> {
      // The result is taken from the work itself, so that an adapter which drops it, or an error, cannot hide either.
      let running: Promise<T> | undefined;
      await adapter.transaction((query) => (running = inSavepoint(checkedQuery(query), work)));
      if (running) return running;
      throw invalidArgument(
        `The adapter's transaction did not run its work.\nCall the work and return its promise, as in ${EXAMPLE}.`,
      );
    },
  };
}

/** The transaction may be the caller's own, in which a failure must undo only our work. */
async function inSavepoint<T>(query: Query, work: TransactionWork<T>): Promise<T> {
  try {
    await query(`SAVEPOINT ${SAVEPOINT}`);
    // Outside a transaction MySQL takes a savepoint, and says only now that it has not kept it.
    await query(`ROLLBACK TO SAVEPOINT ${SAVEPOINT}`);
  } catch (cause) {
    if (cause instanceof EntityGeneratorError) throw cause;
    throw new EntityGeneratorError(
      'INVALID_ARGUMENT',
      `Cannot set a savepoint through the adapter: its query threw ${showThrown(cause)}. Nothing was written.\nRun the work in an open transaction, and each query on that transaction's connection.`,
      { cause },
    );
  }
  return finishTransaction(query, true, work);
}

function checkedQuery(query: (sql: string, parameters: unknown[]) => PromiseLike<readonly unknown[]>): Query {
  return async (sql, parameters = []) => {
    if (typeof query !== 'function')
      throw invalidArgument(
        "The adapter's transaction gave its work no query function.\nPass one, as in work(async (sql, values) => (await tx.query(sql, values)).rows).",
      );
    const rows: unknown = await query(sql, parameters);
    if (isArray(rows) && !isArray(rows[0])) return rows as Row[];
    // What a client gives for a statement with no rows varies, and is not needed.
    if (!/^(SELECT|SHOW)\b/.test(sql)) return [];
    throw invalidArgument(
      "The adapter's query did not resolve to an array of rows.\nGive the rows alone, each as an object, as in (await tx.query(sql, values)).rows.",
    );
  };
}
