import { invalidArgument } from '../core/errors/errors';
import { show } from '../core/errors/show';
import { globalSettings } from '../core/generate/options/global-settings';
import type { GeneratorOptions } from '../core/generate/options/options';
import { checkedLayer, layerOptions } from '../core/generate/options/settings';
import { checkOverrides, REUSE, runInsert } from './rows/inserting/insert-call';
import { PLAIN_STORAGE } from './rows/inserting/parent-finder';
import { type DatabaseClient, inSession } from './client-session';
import { tableNamed } from './find-tables';
import type { RowOverrides } from './seed-database';

/** Options of {@link insertRow}: the generator's, and one more. */
export interface InsertRowOptions extends GeneratorOptions {
  /** Rows that earlier calls gave, each of which is used wherever a parent in its table is required. */
  readonly reuse?: readonly object[];
}

/**
 * Stores one generated row with the parents that it requires, and resolves to it as it was stored. Nullable columns
 * stay null and defaults apply. `Row` only names the type of the result.
 *
 * @example
 * const order = await insertRow(pool, 'orders', { status: 'paid', customer_id: { name: 'Ann' } });
 */
export async function insertRow<Row extends object = Record<string, unknown>>(
  client: DatabaseClient,
  table: string,
  overrides?: RowOverrides,
  options: InsertRowOptions = {},
): Promise<Row> {
  if (typeof table !== 'string')
    throw invalidArgument(`Cannot insert into ${show(table, 0)}.\nPass the name of a table.`);
  checkOverrides(overrides, `insertRow(client, ${JSON.stringify(table)}, { name: 'Ann' })`);
  const [row] = await runInsert({
    settings: layerOptions(globalSettings(), checkedLayer(options, { reuse: REUSE })),
    count: 1,
    reuse: options.reuse ?? [],
    transaction: (work) => inSession(client, 'insert', (session) => work(session, PLAIN_STORAGE)),
    request: ({ catalogue }) => ({ table: tableNamed(catalogue, table), overrides }),
  });
  return row as Row;
}
