import { createRequire } from 'node:module';
import type * as Mssql from 'mssql';
import { invalidOption } from '../../core/errors/errors';

/** mssql's types leave these out. */
interface GlobalConnection {
  readonly pool?: object | null;
  connect(config: object, done: () => void): unknown;
  close(done: () => void): unknown;
}

const installed = new WeakSet<object>();

/** Has `sql.connect`, `sql.query` and `new sql.Request()` use this pool, now and after any `sql.close()`. */
export function makeGlobal(pool: Mssql.ConnectionPool, mssql: typeof Mssql): void {
  const load = createRequire(require.resolve('mssql'));
  const connection = load('./lib/global-connection.js') as GlobalConnection;
  if (connection.pool && !installed.has(connection.pool)) {
    throw invalidOption(
      "Cannot make the fake pool global while mssql's own global pool is open.\nAwait sql.close() first.",
    );
  }
  installed.add(pool);
  connection.close(() => undefined);
  // `sql.connect` makes its pool with `new`, which gives whatever object the function returns.
  const { driver } = load('./lib/shared.js') as { driver: { ConnectionPool: unknown } };
  driver.ConnectionPool = Object.assign(
    function ConnectionPool(): object {
      return pool;
    },
    { prototype: mssql.ConnectionPool.prototype },
  );
  connection.connect({}, () => undefined);
}
