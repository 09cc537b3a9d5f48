import { cached } from '../../core/support/cache';
import type { QueryFailure } from '../dialects/dialect';
import type { ForeignKey, TableModel } from '../schema/table';
import { DatabaseErrors } from './database-errors';
import { type Session, withSavepoint } from './session';
import type { TableStatements } from './table-statements';

/**
 * Defers the foreign keys of a cycle for one call. No database tells whether a key is deferred already, so a key is
 * changed only once it has refused a row, and is then known to need changing back.
 */
export class Deferrals {
  private readonly wanted: Map<TableModel, Set<ForeignKey>> = new Map<TableModel, Set<ForeignKey>>();
  private readonly deferred: (readonly [TableModel, ForeignKey])[] = [];
  /** The rows of each table that had no parent before any key was deferred. */
  private orphans: Map<TableModel, number> | undefined;

  constructor(
    private readonly session: Session,
    private readonly statementsOf: (table: TableModel) => TableStatements,
  ) {}

  want(table: TableModel, foreignKey: ForeignKey): void {
    const isDeferred = this.deferred.some(([, each]) => each === foreignKey);
    if (foreignKey.constraint?.deferred === 'on request' && !isDeferred)
      cached(this.wanted, table, () => new Set<ForeignKey>()).add(foreignKey);
  }

  /** Whether a write to this table may be run twice. */
  mayRepeat(table: TableModel): boolean {
    return (this.wanted.get(table)?.size ?? 0) > 0;
  }

  /** Runs a write, and again with a key deferred if that key refuses it. */
  async write<T>(table: TableModel, write: () => Promise<T>): Promise<T> {
    if (!this.mayRepeat(table)) return write();
    const wanted = this.wanted.get(table)!;
    try {
      return await withSavepoint(this.session.query, write);
    } catch (error) {
      const { code, message } = Object((error as Error).cause) as QueryFailure;
      const answer = String(message);
      const isNamed = ({ constraint }: ForeignKey): boolean =>
        constraint!.name === undefined || answer.includes(constraint!.name);
      if (!this.session.dialect.isForeignKeyViolation?.({ code, message })) throw error;
      const refusing = [...wanted].find(isNamed) ?? [...wanted][0]!;
      this.orphans ??= await this.countOrphans();
      await this.statementsOf(table).defer(refusing, true);
      this.deferred.push([table, refusing]);
      wanted.delete(refusing);
      return this.write(table, write);
    }
  }

  /** Checks the rows that were written while keys were deferred, and gives those keys their former mode. */
  async finish(): Promise<void> {
    if (this.deferred.length === 0) return;
    for (const [table, count] of await this.countOrphans())
      if (count > this.orphans!.get(table)!)
        throw new DatabaseErrors(table, this.session).refused(new Error('FOREIGN KEY constraint failed'));
    for (const [table, each] of this.deferred.splice(0)) await this.statementsOf(table).defer(each, false);
  }

  /** After a failure: SQLite keeps its mode through a rollback to a savepoint. */
  async abandon(): Promise<void> {
    for (const [table, each] of this.deferred.splice(0))
      await this.statementsOf(table)
        .defer(each, false)
        .catch(() => undefined);
  }

  private async countOrphans(): Promise<Map<TableModel, number>> {
    const { dialect, catalogue, query } = this.session;
    const counts = new Map<TableModel, number>();
    for (const each of dialect.countOrphans ? catalogue.definitions : [])
      if (each.foreignKeys.length > 0)
        counts.set(catalogue.tableOf(catalogue.mappingOf(each)), await dialect.countOrphans!(query, each));
    return counts;
  }
}
