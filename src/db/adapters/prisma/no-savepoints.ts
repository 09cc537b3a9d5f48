import { EntityGeneratorError } from '../../../core/errors/errors';
import type { Query, QueryFailure } from '../../dialects/dialect';
import { SAVEPOINT_STATEMENT } from '../own-savepoints';

const NOT_PREPARABLE = '1295';

/**
 * MySQL cannot prepare a statement about a savepoint, and before 7.5 Prisma has no other way to send one. A failed
 * statement undoes itself, so such a savepoint can still be rolled back to until another has written something.
 */
export class MissingSavepoints {
  /** Some rows could not be undone. */
  hasLeftRows: boolean = false;
  private writes: number = 0;
  /** The number of writes at which each savepoint was set. */
  private readonly marks: Map<string, number> = new Map<string, number>();

  around(query: Query): Query {
    return async (sql, parameters) => {
      const [, verb, name] = SAVEPOINT_STATEMENT.exec(sql) ?? [];
      if (name === undefined) {
        const rows = await query(sql, parameters);
        if (/^(INSERT|UPDATE|DELETE)\b/.test(sql)) this.writes++;
        return rows;
      }
      return query(sql).catch((error: QueryFailure) => {
        if (error.code !== NOT_PREPARABLE) throw error as Error;
        if (verb === undefined) this.marks.set(name, this.writes);
        if (verb !== 'ROLLBACK TO ' || this.marks.get(name) === this.writes) return [];
        this.hasLeftRows = true;
        throw error as Error;
      });
    };
  }
}

/** The same failure, for a call whose earlier writes are still in the caller's transaction. */
export function withRowsLeft(cause: unknown): Error {
  const told = String((Object(cause) as Error).message).replace(/ Nothing was (written|changed)\./, '');
  return new EntityGeneratorError(
    'SEED_FAILED',
    `${told}\nRoll your transaction back, since it still has what this call wrote before that. Undoing it on MySQL takes Prisma 7.5.`,
    { path: (Object(cause) as EntityGeneratorError).path, cause },
  );
}
