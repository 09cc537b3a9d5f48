import { EntityGeneratorError, invalidArgument } from '../core/errors/errors';
import { show, showThrown } from '../core/errors/show';
import type { Driver } from './dialects/dialect';
import { mysql2 } from './dialects/mysql/driver';
import { pg } from './dialects/postgres/driver';
import { betterSqlite3 } from './dialects/sqlite/driver';
import { withCatalogue } from './rows/sql/catalogue';
import { inTurn, type Session } from './rows/sql/session';
import { isObject } from '../core/support/guards';

/** A connection or a pool of `pg` or `mysql2`, or a database of `better-sqlite3`. */
export type DatabaseClient = { readonly query: unknown } | { readonly prepare: unknown };

const DRIVERS: readonly Driver[] = [pg, mysql2, betterSqlite3];
const SAVEPOINT = 'entity_generator';

export function driverOf(client: unknown): Driver {
  const driver = isObject(client) ? DRIVERS.find((each) => each.recognises(client)) : undefined;
  if (driver) return driver;
  // The client itself is not shown, since it may hold a password.
  const given = typeof client === 'string' ? 'a string' : isObject(client) ? 'this object' : show(client);
  throw invalidArgument(
    `Cannot use ${given} as a database.\nPass a connection or a pool of pg or mysql2, or a database of better-sqlite3. With Drizzle, that is db.$client.`,
  );
}

/** Runs the work in a transaction, or within a savepoint of the caller's. */
export function inSession<T>(
  client: object,
  verb: Session['verb'],
  work: (session: Session) => Promise<T>,
): Promise<T> {
  const driver = driverOf(client);
  const { dialect } = driver;
  return inTurn(driver.isPool(client) ? {} : client, async () => {
    const connection = await driver.open(client);
    const { query } = connection;
    try {
      const isWithin = await connection.begin(SAVEPOINT);
      try {
        const request = { owner: client, dialect, query, startsEarly: verb === 'insert' };
        const result = await withCatalogue(request, (access) =>
          work({
            ...access,
            dialect,
            verb,
            howToGive: ({ name }, values) => howToGive(verb, name, values),
          }),
        );
        await query(isWithin ? `RELEASE SAVEPOINT ${SAVEPOINT}` : 'COMMIT').catch((cause: unknown) => {
          const message = `Cannot ${verb} the rows: at the end, the database answered ${showThrown(cause)}. Nothing was written.\nGive values that meet its deferred constraints and triggers.`;
          throw new EntityGeneratorError('SEED_FAILED', message, { cause });
        });
        return result;
      } catch (error) {
        // If the connection is lost, the database rolls back by itself, and the first error is the one to tell.
        for (const sql of isWithin
          ? [`ROLLBACK TO SAVEPOINT ${SAVEPOINT}`, `RELEASE SAVEPOINT ${SAVEPOINT}`]
          : ['ROLLBACK'])
          await query(sql).catch(() => undefined);
        throw error;
      }
    } finally {
      connection.release();
    }
  });
}

function howToGive(verb: Session['verb'], table: string, values: string): string {
  const name = JSON.stringify(table);
  return verb === 'seed'
    ? `seedDatabase(client, counts, { overrides: { ${name}: ${values} } })`
    : `insertRow(client, ${name}, ${values})`;
}
