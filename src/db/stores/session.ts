import type { Row } from '../../core/model/row';
import type { Dialect, Query } from '../dialects/dialect';
import type { CallTerms } from '../rows/row-errors';
import type { RowDraft } from '../rows/row-request';
import type { TableModel } from '../schema/table';
import type { CatalogueAccess } from './catalogue-cache';

/** The one transaction that a call runs in, with the catalogue as that transaction sees it. */
export interface Session extends CatalogueAccess, CallTerms {
  readonly dialect: Dialect;
  /** The transaction is the caller's, or may be. */
  readonly isWithin: boolean;
  readonly orm?: OrmHooks;
}

/** What an ORM adds to the storing of rows. */
export interface OrmHooks {
  /** The table of an entity class, or of an instance. */
  tableOf(classOrInstance: object): TableModel | undefined;
  /**
   * Stores one row with the ORM's listeners, gives the draft's object the stored values, and gives the row as it was
   * stored. `write` stores the draft's row as it then is.
   */
  store(table: TableModel, draft: RowDraft, write: () => Promise<Row>): Promise<Row>;
  /** Stores the ancestors of new rows of a tree. */
  completeTree(table: TableModel, keys: readonly Row[]): Promise<void>;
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

/** The values of one statement, in the order in which their placeholders stand in it. */
export class StatementValues {
  readonly all: unknown[] = [];

  constructor(private readonly dialect: Dialect) {}

  add(value: unknown): string {
    return this.dialect.placeholder(this.all.push(value ?? null) - 1);
  }
}
