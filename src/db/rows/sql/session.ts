import type { Row } from '../../../core/model/table';
import type { Dialect, Query } from '../../dialects/dialect';
import type { CatalogueAccess } from './catalogue';
import type { SqlTable } from './sql-table';

/** The one transaction that a call runs in. */
export interface Session extends CatalogueAccess {
  readonly dialect: Dialect;
  /** What the call does, for messages. */
  readonly verb: 'seed' | 'insert';
  /** How the caller would give a table these overrides. */
  howToGive(table: SqlTable, overrides: string): string;
  /** Stores the ancestors of new rows of a tree. */
  completeTree?(table: SqlTable, keys: readonly Row[]): Promise<void>;
}

/** PostgreSQL takes no more statements after one has failed, unless that one is undone. */
export async function withSavepoint<T>(query: Query, work: () => Promise<T>): Promise<T> {
  await query('SAVEPOINT entity_generator_try');
  try {
    return await work();
  } catch (error) {
    await query('ROLLBACK TO SAVEPOINT entity_generator_try');
    throw error;
  } finally {
    await query('RELEASE SAVEPOINT entity_generator_try');
  }
}

const queues = new WeakMap<object, Promise<unknown>>();

/** Calls on one connection take turns, or else one's rollback would undo the other's rows. */
export function inTurn<T>(connection: object, work: () => Promise<T>): Promise<T> {
  const done = (queues.get(connection) ?? Promise.resolve()).then(work);
  queues.set(
    connection,
    done.catch(() => undefined),
  );
  return done;
}

/** The values of one statement, in the order in which their placeholders stand in it. */
export class StatementValues {
  readonly all: unknown[] = [];

  constructor(private readonly dialect: Dialect) {}

  add(value: unknown): string {
    return this.dialect.placeholder(this.all.push(value ?? null) - 1);
  }
}
