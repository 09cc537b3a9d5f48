import { invalidArgument } from '../core/errors/errors';
import { show } from '../core/errors/show';
import { checkCount } from '../core/generate/call/batch';
import { globalSettings } from '../core/generate/options/global-settings';
import type { GeneratorOptions } from '../core/generate/options/options';
import { checkedLayer, layerOptions } from '../core/generate/options/settings';
import { adapterFor, type AnyClient } from './adapters/find-adapter';
import { tableNamed } from './find-tables';
import { checkOverrides, REUSE, runInsert } from './insert-call';
import type { RowOverrides } from './seed-database';

/** Options of {@link insertRow} and {@link insertRows}: the generator's, and one more. */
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
  client: AnyClient,
  table: string,
  overrides?: RowOverrides,
  options?: InsertRowOptions,
): Promise<Row> {
  return (await insertRows<Row>(client, table, 1, overrides, options))[0]!;
}

/**
 * Stores `count` generated rows, which share their required parents, and resolves to them as they were stored.
 *
 * @example
 * const orders = await insertRows(pool, 'orders', 3, { customer_id: ann, order_lines: 2 });
 */
export async function insertRows<Row extends object = Record<string, unknown>>(
  client: AnyClient,
  table: string,
  count: number,
  overrides?: RowOverrides,
  options: InsertRowOptions = {},
): Promise<Row[]> {
  if (typeof table !== 'string')
    throw invalidArgument(`Cannot insert into ${show(table, 0)}.\nPass the name of a table.`);
  checkCount(count, table);
  checkOverrides(overrides, `insertRow(client, ${JSON.stringify(table)}, { name: 'Ann' })`);
  const rows = await runInsert(adapterFor(client), {
    settings: layerOptions(globalSettings(), checkedLayer(options, { reuse: REUSE })),
    count,
    reuse: options.reuse ?? [],
    request: ({ catalogue }) => ({ table: tableNamed(catalogue, table), overrides }),
  });
  return rows as Row[];
}
