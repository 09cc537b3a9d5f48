import { invalidArgument } from '../core/errors/errors';
import { show } from '../core/errors/show';
import { checkCount } from '../core/generate/call/batch';
import { partsOfFactory } from '../core/generate/call/factory-callers';
import { globalSettings } from '../core/generate/options/global-settings';
import type { GeneratorOptions } from '../core/generate/options/options';
import { checkedLayer, layerOptions } from '../core/generate/options/settings';
import type { Supplier } from '../core/generate/override-types';
import { isObject } from '../core/support/guards';
import type { DrizzleClient, DrizzleShape, DrizzleTableOf } from './adapters/drizzle/types';
import {
  adapterFor,
  type AnyClient,
  type ClientOptions,
  type NamingClient,
  PRISMA_SCHEMA,
  type ShapesOf,
} from './adapters/find-adapter';
import { INFERENCE_CHECKS, type InferenceOptions } from './coherence/options';
import { tableNamed } from './find-tables';
import { checkOverrides, REUSE, runInsert } from './insert-call';
import type {
  GivenOverrides,
  InsertedRow,
  TableOverrides,
  TableShape,
  UnlessAny,
} from './schema/table-shape';
import type { RowOverrides } from './seed-database';

/** Options of {@link insertRow} and {@link insertRows}: the generator's, and those of inserting. */
export interface InsertRowOptions extends GeneratorOptions, InferenceOptions, ClientOptions {
  /** Rows that earlier calls gave, each of which is used wherever a parent in its table is required. */
  readonly reuse?: readonly object[];
}

type ShapeAt<Client, Table extends keyof ShapesOf<Client>> = Extract<ShapesOf<Client>[Table], TableShape>;

/**
 * Stores one generated row of a Drizzle table, or of a factory for one, with the parents that it requires. It resolves to
 * the row as Drizzle reads it.
 *
 * @example
 * const project = await insertRow(tx, projects, { orgId: org, tasks: 3 });
 */
export function insertRow<
  Db extends DrizzleClient,
  Row,
  Given extends keyof TableOverrides<DrizzleShape<Db, Row>> = never,
>(
  db: Db & UnlessAny<Db>,
  table: DrizzleTableOf<Row> | Supplier<Row>,
  overrides?: GivenOverrides<NoInfer<DrizzleShape<Db, Row>>, Given>,
  options?: InsertRowOptions,
): Promise<InsertedRow<DrizzleShape<Db, Row>, Given>>;
/**
 * Stores one generated row through Prisma or Kysely, with the parents that it requires. It resolves to the row as that
 * client reads it.
 *
 * @example
 * const admin = await insertRow(tx, 'user', { role: 'ADMIN' });
 */
export function insertRow<
  Client extends NamingClient,
  Table extends keyof ShapesOf<Client>,
  Given extends keyof TableOverrides<ShapeAt<Client, Table>> = never,
>(
  client: Client & UnlessAny<Client>,
  table: Table,
  overrides?: GivenOverrides<NoInfer<ShapeAt<Client, Table>>, Given>,
  options?: InsertRowOptions,
): Promise<InsertedRow<ShapeAt<Client, Table>, Given>>;
/**
 * Stores one generated row with the parents that it requires, and resolves to it as it was stored. Nullable columns
 * stay null and defaults apply. `Row` only names the type of the result.
 *
 * @example
 * const order = await insertRow(pool, 'orders', { status: 'paid', customer_id: { name: 'Ann' } });
 */
export function insertRow<Row extends object = Record<string, unknown>>(
  client: AnyClient,
  table: string,
  overrides?: RowOverrides,
  options?: InsertRowOptions,
): Promise<Row>;
export async function insertRow(
  client: unknown,
  table: unknown,
  overrides?: unknown,
  options?: InsertRowOptions,
): Promise<unknown> {
  return (await insertInto(client, table, 1, overrides, options))[0];
}

/**
 * Stores `count` generated rows of a Drizzle table, or of a factory for one. They share their required parents.
 *
 * @example
 * const late = await insertRows(tx, tasks, 3, { status: 'late' });
 */
export function insertRows<
  Db extends DrizzleClient,
  Row,
  Given extends keyof TableOverrides<DrizzleShape<Db, Row>> = never,
>(
  db: Db & UnlessAny<Db>,
  table: DrizzleTableOf<Row> | Supplier<Row>,
  count: number,
  overrides?: GivenOverrides<NoInfer<DrizzleShape<Db, Row>>, Given>,
  options?: InsertRowOptions,
): Promise<InsertedRow<DrizzleShape<Db, Row>, Given>[]>;
/**
 * Stores `count` generated rows through Prisma or Kysely. They share their required parents.
 *
 * @example
 * const posts = await insertRows(tx, 'post', 3, { published: true });
 */
export function insertRows<
  Client extends NamingClient,
  Table extends keyof ShapesOf<Client>,
  Given extends keyof TableOverrides<ShapeAt<Client, Table>> = never,
>(
  client: Client & UnlessAny<Client>,
  table: Table,
  count: number,
  overrides?: GivenOverrides<NoInfer<ShapeAt<Client, Table>>, Given>,
  options?: InsertRowOptions,
): Promise<InsertedRow<ShapeAt<Client, Table>, Given>[]>;
/**
 * Stores `count` generated rows, which share their required parents, and resolves to them as they were stored.
 *
 * @example
 * const orders = await insertRows(pool, 'orders', 3, { customer_id: ann, order_lines: 2 });
 */
export function insertRows<Row extends object = Record<string, unknown>>(
  client: AnyClient,
  table: string,
  count: number,
  overrides?: RowOverrides,
  options?: InsertRowOptions,
): Promise<Row[]>;
export function insertRows(
  client: unknown,
  table: unknown,
  count: number,
  overrides?: unknown,
  options?: InsertRowOptions,
): Promise<unknown[]> {
  return insertInto(client, table, count, overrides, options);
}

async function insertInto(
  client: unknown,
  table: unknown,
  count: number,
  overrides: unknown,
  options: InsertRowOptions = {},
): Promise<object[]> {
  const factory = partsOfFactory(table);
  const target: unknown = factory?.subject ?? table;
  if (typeof target !== 'string' && !isObject(target))
    throw invalidArgument(`Cannot insert into ${show(table, 0)}.\nPass the name of a table.`);
  const name = typeof target === 'string' ? target : 'rows';
  checkCount(count, name);
  checkOverrides(
    overrides,
    `insertRow(client, ${typeof target === 'string' ? JSON.stringify(target) : 'table'}, { name: 'Ann' })`,
  );
  const caller = factory?.callerWithin(globalSettings());
  const layer = checkedLayer(options, { ...INFERENCE_CHECKS, reuse: REUSE, prismaSchema: PRISMA_SCHEMA });
  return runInsert(adapterFor(client, { table: target, prismaSchema: options.prismaSchema }), {
    settings: layerOptions(caller?.settings ?? globalSettings(), layer),
    options,
    count,
    reuse: options.reuse ?? [],
    request: ({ catalogue }, settings) => ({
      table: tableNamed(catalogue, target),
      overrides,
      caller: caller && { ...caller, settings },
    }),
  });
}
