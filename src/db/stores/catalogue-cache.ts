import type { Dialect, Query } from '../dialects/dialect';
import { DatabaseCatalogue } from '../schema/catalogue';
import type { TableMapping } from '../schema/table-mapping';

/** Which database's catalogue is wanted, and how to read it. */
export interface CatalogueRequest {
  /** The catalogue is kept for as long as this object lives. */
  readonly owner: object;
  readonly dialect: Dialect;
  readonly query: Query;
  readonly declared?: () => readonly TableMapping[];
  /** The work is short, and calls `confirm` before it runs a rule or a listener. */
  readonly startsEarly: boolean;
}

const known = new WeakMap<object, { readonly version: string; readonly catalogue: DatabaseCatalogue }>();

/** The catalogue is read again only if the schema has changed. */
async function readCatalogue({
  owner,
  dialect,
  query,
  declared = () => [],
}: CatalogueRequest): Promise<DatabaseCatalogue> {
  let version = '';
  for (const sql of dialect.schemaVersion) version += JSON.stringify(await query(sql));
  const last = known.get(owner);
  if (last?.version === version) return last.catalogue;
  const catalogue = new DatabaseCatalogue(dialect, await dialect.readCatalogue(query), declared);
  known.set(owner, { version, catalogue });
  return catalogue;
}

/** A catalogue, and the means to query the database that it describes. */
export interface CatalogueAccess {
  readonly catalogue: DatabaseCatalogue;
  readonly query: Query;
  /** Resolves once the catalogue is known to be current. Whatever must not happen twice waits for this, as `query` does. */
  readonly confirm: () => Promise<void>;
}

/**
 * Runs the work with the current catalogue. Work that starts early has the last one, while the database is still being
 * asked whether the schema has changed. If it has, the work is stopped before its first statement and started again.
 */
export async function withCatalogue<T>(
  request: CatalogueRequest,
  work: (access: CatalogueAccess) => Promise<T>,
): Promise<T> {
  const last = request.startsEarly ? known.get(request.owner)?.catalogue : undefined;
  const current = readCatalogue(request);
  const workOn = async (catalogue: DatabaseCatalogue): Promise<T> => {
    const confirm = async (): Promise<void> => {
      if ((await current) !== catalogue) throw new Error('The schema has changed.');
    };
    const query: Query = (sql, parameters) => confirm().then(() => request.query(sql, parameters));
    return work({ catalogue, query, confirm });
  };
  const early = last && onceSent(current).then(() => workOn(last));
  await Promise.allSettled([early, current]);
  const catalogue = await current;
  return catalogue === last ? early! : workOn(catalogue);
}

/**
 * Resolves when no promise job is left, by which time the client has sent the query, and the server can work while we do.
 * With fake timers, or outside Node, it resolves with the answer.
 */
function onceSent(answer: Promise<unknown>): Promise<unknown> {
  if (typeof process === 'undefined') return answer;
  const tick = new Promise<void>((resolve) => process.nextTick(resolve));
  return Promise.race([answer, tick]);
}
