import { sqlite, withIntegers } from '../../dialects/sqlite/dialect';
import { callbackAdapter } from '../callback-adapter';
import type { ClientAdapter } from '../client-adapter';

interface LibsqlHandle {
  execute(statement: {
    sql: string;
    args: unknown[];
  }): Promise<{ columns: string[]; rows: ArrayLike<unknown>[] }>;
  transaction(mode: 'write'): Promise<LibsqlHandle>;
  commit(): Promise<void>;
  /** Rolls back a transaction that was not committed. */
  close(): void;
}

/** The adapter for a client of `@libsql/client` or one of its transactions, or undefined for anything else. */
export function libsqlAdapter(given: object): ClientAdapter | undefined {
  if (!('execute' in given && 'executeMultiple' in given)) return undefined;
  const client = given as unknown as LibsqlHandle;
  return callbackAdapter(client, {
    dialect: sqlite,
    isTransaction: 'commit' in given,
    // SQLite has one writer at a time, and this client does not wait for its turn.
    hasOneConnection: true,
    queryOn:
      (handle) =>
      async (sql, parameters = []) => {
        const { columns, rows } = await handle.execute({ sql, args: withIntegers(parameters) });
        return rows.map((row) =>
          Object.fromEntries(columns.map((name, index) => [name, asView(row[index])])),
        );
      },
    async begin(work) {
      const transaction = await client.transaction('write');
      try {
        const result = await work(transaction);
        await transaction.commit();
        return result;
      } finally {
        transaction.close();
      }
    },
  });
}

function asView(value: unknown): unknown {
  return Object.prototype.toString.call(value) === '[object ArrayBuffer]'
    ? new Uint8Array(value as ArrayBuffer)
    : value;
}
