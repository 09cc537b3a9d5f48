import type { ClientAdapter } from '../db/adapters/client-adapter';
import { adapterFor } from '../db/adapters/find-adapter';
import type { Query } from '../db/dialects/dialect';
import { connect } from './connect';
import type { DatabaseUrl } from './database-url';

/** How long a statement runs before the server is asked about it, in milliseconds. */
const PATIENCE = 2000;

/** Asks through a second connection what a slow statement is waiting for, and tells that once. */
export function showingWaits(
  adapter: ClientAdapter,
  url: DatabaseUrl,
  tell: (text: string) => void,
): ClientAdapter {
  const { locks } = adapter.dialect;
  if (!locks) return adapter;
  const describe = async (id: unknown): Promise<string | undefined> => {
    const other = await connect(url);
    return adapterFor(other.client)
      .transaction((query) => locks.describeWait(query, id))
      .finally(() => other.close());
  };
  const watched =
    (query: Query, id: unknown): Query =>
    (sql, parameters) => {
      let isWaiting = true;
      const look = (): NodeJS.Timeout =>
        setTimeout(() => {
          // A role that may not look, or a server with no connection to spare, only goes without the notice.
          describe(id).then(
            (wait) =>
              isWaiting && (wait ? tell(`Waiting for ${wait}. Ctrl-C ends the run.`) : (timer = look())),
            () => undefined,
          );
        }, PATIENCE);
      let timer = look();
      return query(sql, parameters).finally(() => {
        isWaiting = false;
        clearTimeout(timer);
      });
    };
  return {
    ...adapter,
    transaction: (work) =>
      adapter.transaction(async (query, details) =>
        work(watched(query, (await query(`SELECT ${locks.connectionId} AS id`))[0]!.id), details),
      ),
  };
}
