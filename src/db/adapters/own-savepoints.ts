import type { Query } from '../dialects/dialect';

interface OpenSavepoint<Handle> {
  readonly name: string;
  readonly handle: Handle;
  readonly query: Query;
  end(isKept: boolean): Promise<unknown>;
}

export const SAVEPOINT_STATEMENT = /^(RELEASE |ROLLBACK TO )?SAVEPOINT (\w+)$/;

/**
 * Turns our statements about savepoints into calls of `nest`, which runs some work within one of the client's own.
 * postgres.js fails a transaction in which a statement failed in any other, and MySQL cannot prepare such a statement.
 */
export function withOwnSavepoints<Handle>(
  transaction: Handle,
  queryOn: (handle: Handle) => Query,
  nest: (handle: Handle, work: (scope: Handle) => Promise<void>) => Promise<unknown>,
): Query {
  const [outermost, open]: [Query, OpenSavepoint<Handle>[]] = [queryOn(transaction), []];
  const begin = (name: string): Promise<unknown> =>
    new Promise((opened, failed) => {
      const ended: Promise<unknown> = nest(
        open.at(-1)?.handle ?? transaction,
        (handle) =>
          new Promise((keep, undo) => {
            const undone = new Error('The savepoint is rolled back.');
            const end = (isKept: boolean): Promise<unknown> => {
              if (isKept) keep();
              else undo(undone);
              return ended.catch((error: Error) => error === undone || Promise.reject(error));
            };
            opened(open.push({ name, handle, query: queryOn(handle), end }));
          }),
      );
      ended.catch(failed);
    });
  return async (sql, parameters) => {
    const [, verb, name] = SAVEPOINT_STATEMENT.exec(sql) ?? [];
    if (name === undefined) return (open.at(-1)?.query ?? outermost)(sql, parameters);
    const place = verb ? open.findLastIndex((each) => each.name === name) : open.length;
    if (place < 0) throw new Error(`There is no savepoint ${name}.`);
    for (const each of open.splice(place).reverse()) await each.end(verb === 'RELEASE ');
    // A savepoint that is rolled back to stays set.
    if (verb !== 'RELEASE ') await begin(name);
    return [];
  };
}
