import type { Query } from '../../dialects/dialect';

/** A transaction of postgres.js, or a savepoint within one. */
interface SavepointMaker<Handle> {
  savepoint?(work: (scope: Handle) => Promise<void>): Promise<unknown>;
}

interface OpenSavepoint<Handle> {
  readonly name: string;
  readonly handle: Handle;
  readonly query: Query;
  end(isKept: boolean): Promise<unknown>;
}

const SAVEPOINT_STATEMENT = /^(RELEASE |ROLLBACK TO )?SAVEPOINT (\w+)$/;

/**
 * postgres.js fails a transaction in which any statement failed, unless that was within a savepoint of its own making.
 * So this query turns our statements about savepoints into calls of its `savepoint`.
 */
export function withOwnSavepoints<Handle extends SavepointMaker<Handle>>(
  transaction: Handle,
  queryOn: (handle: Handle) => Query,
): Query {
  const [outermost, open]: [Query, OpenSavepoint<Handle>[]] = [queryOn(transaction), []];
  const begin = (name: string): Promise<unknown> =>
    new Promise((opened, failed) => {
      const ended: Promise<unknown> = (open.at(-1)?.handle ?? transaction).savepoint!(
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
