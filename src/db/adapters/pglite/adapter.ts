import type { Row } from '../../../core/model/row';
import { parameterText } from '../../dialects/postgres/arrays';
import { postgres } from '../../dialects/postgres/dialect';
import { callbackAdapter } from '../callback-adapter';
import type { ClientAdapter } from '../client-adapter';

interface PgliteHandle {
  query(sql: string, parameters: unknown[], options: object): Promise<{ rows: Row[] }>;
  transaction<T>(work: (transaction: PgliteHandle) => Promise<T>): Promise<T>;
}

const [BOOLEAN, BYTEA] = [16, 17];
/** PGlite converts a parameter by the type that the server expects, and takes no text for these two. */
const OPTIONS = { rowMode: 'object', serializers: { [BOOLEAN]: String, [BYTEA]: String } };

/** The adapter for a PGlite database or one of its transactions, or undefined for anything else. */
export function pgliteAdapter(given: object): ClientAdapter | undefined {
  if (!('query' in given && 'exec' in given && 'sql' in given)) return undefined;
  const database = given as unknown as PgliteHandle;
  return callbackAdapter(database, {
    dialect: postgres,
    isTransaction: 'rollback' in given,
    hasOneConnection: true,
    queryOn:
      (handle) =>
      async (sql, parameters = []) =>
        (await handle.query(sql, parameters.map(parameterText), OPTIONS)).rows,
    begin: (work) => database.transaction(work),
  });
}
