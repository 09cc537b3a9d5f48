import type { DataSource, EntityManager, EntitySchema } from 'typeorm';
import { invalidArgument } from '../../../core/errors/errors';
import { show } from '../../../core/errors/show';
import { checkCount } from '../../../core/generate/call/batch';
import { partsOfFactory } from '../../../core/generate/call/factory-callers';
import { globalSettings } from '../../../core/generate/options/global-settings';
import type { GeneratorOptions } from '../../../core/generate/options/options';
import { checkedLayer, layerOptions } from '../../../core/generate/options/settings';
import type { Overrides, Supplier } from '../../../core/generate/override-types';
import { type Class, isClass } from '../../../core/support/class';
import { checkOverrides, REUSE, runInsert } from '../../insert-call';
import { typeormAdapter } from './adapter';
import { checkEntity, isEntitySchema, nameOf, tableOf } from './entities';

/** Options of {@link insert} and {@link insertMany}: the generator's, and one more. */
export interface InsertOptions extends GeneratorOptions {
  /** Stored entities, each of which is used wherever a parent of its type is required. */
  readonly reuse?: readonly object[];
}

/** What names the entity to insert: its class, its `EntitySchema`, or a factory for it. */
export type Insertable<T extends object> = Class<T> | EntitySchema<T> | Supplier<T>;

/**
 * Stores one generated entity with the parents that it requires, and resolves to it as it was stored.
 *
 * @example
 * const order = await insert(dataSource, Order, { status: 'paid', customer: { name: 'Ann' } });
 */
export async function insert<T extends object>(
  dataSource: DataSource | EntityManager,
  entity: Insertable<T>,
  overrides?: NoInfer<Overrides<T>>,
  options?: InsertOptions,
): Promise<T> {
  return (await insertMany(dataSource, entity, 1, overrides, options))[0]!;
}

/**
 * Stores `count` generated entities, which share their required parents, and resolves to them as they were stored.
 *
 * @example
 * const orders = await insertMany(dataSource, Order, 3, {}, { reuse: [tenant] });
 */
export async function insertMany<T extends object>(
  dataSource: DataSource | EntityManager,
  entity: Insertable<T>,
  count: number,
  overrides?: NoInfer<Overrides<T>>,
  options: InsertOptions = {},
): Promise<T[]> {
  const adapter = typeormAdapter(dataSource, 'insert');
  const source = adapter.dataSource;
  if (source.options.type === 'mongodb')
    throw invalidArgument('Cannot insert into MongoDB.\nUse a relational database.');
  const factory = partsOfFactory(entity);
  const type = factory?.subject ?? entity;
  if (!isClass(type) && !isEntitySchema(type))
    throw invalidArgument(
      `Cannot insert ${show(entity, 0)}.\nPass an entity class, an EntitySchema, or a factory of an entity class.`,
    );
  checkEntity(source, type);
  checkCount(count, nameOf(type));
  checkOverrides(overrides, `insert(dataSource, ${nameOf(type)}, { name: 'Ann' })`);
  const caller = factory?.callerWithin(globalSettings());
  const inserted = await runInsert(adapter, {
    settings: layerOptions(caller?.settings ?? globalSettings(), checkedLayer(options, { reuse: REUSE })),
    count,
    reuse: options.reuse ?? [],
    request: (session, settings) => ({
      table: tableOf(session, source, type),
      overrides,
      caller: caller && { ...caller, settings },
    }),
  });
  return inserted as T[];
}
