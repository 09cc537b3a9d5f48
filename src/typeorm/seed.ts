import type { DataSource } from 'typeorm';
import { FUNCTION } from '../errors/check-options';
import { EntityGeneratorError, invalidArgument } from '../errors/errors';
import { show } from '../errors/show';
import { checkCount } from '../generate/call/batch';
import { globalSettings } from '../generate/options/global-settings';
import type { GeneratorOptions } from '../generate/options/options';
import { checkedLayer, layerOptions } from '../generate/options/settings';
import type { Dialect } from '../seeding/dialects/dialect';
import { postgres } from '../seeding/dialects/postgres/dialect';
import { sqlite } from '../seeding/dialects/sqlite/dialect';
import { SeedingPlanner } from '../seeding/seeding-planner';
import { runAsync } from '../seeding/steps';
import { type Class, isClass } from '../support/class';
import { isArray } from '../support/guards';
import { EntityTable } from './entity-table';
import { type SeedProgress, TypeormTarget } from './typeorm-target';

/** Options of {@link seed}: the generator's, and one more. */
export interface SeedOptions extends GeneratorOptions {
  /** Called, and awaited, after each batch. If it throws, nothing is written. */
  readonly onProgress?: (progress: SeedProgress) => unknown;
}

/** By the `type` of a data source. */
const DIALECTS: Readonly<Record<string, Dialect>> = { postgres, sqlite, 'better-sqlite3': sqlite };

/**
 * Adds generated rows to a PostgreSQL or SQLite database, parents first, in one transaction.
 *
 * @example
 * await seed(dataSource, [[Customer, 1000], [Order, 5000]], { values: 'realistic' });
 */
export async function seed(
  dataSource: DataSource,
  counts: readonly (readonly [entity: Class, count: number])[],
  options: SeedOptions = {},
): Promise<void> {
  if (dataSource?.isInitialized !== true) {
    throw invalidArgument(
      `Cannot seed ${show(dataSource, 0)}.\nPass a TypeORM DataSource, after awaiting its initialize().`,
    );
  }
  const dialect = DIALECTS[dataSource.options.type];
  if (dialect === undefined) {
    throw invalidArgument(
      `Cannot seed a ${dataSource.options.type} database.\nUse PostgreSQL or SQLite, or save generated entities through a repository.`,
    );
  }
  const settings = layerOptions(globalSettings(), checkedLayer(options, { onProgress: FUNCTION }));
  const { onProgress = () => undefined } = options;
  const wanted = readCounts(dataSource, counts);
  const tables = withRequiredParents(wanted);
  await dataSource.transaction(async ({ queryRunner }) => {
    const connection = { driver: dataSource.driver, runner: queryRunner!, dialect };
    const target = new TypeormTarget(connection, settings, onProgress);
    await runAsync(new SeedingPlanner(target).seed(tables, wanted));
    await target.moveCounters();
  });
}

/** The rows wanted of each entity. */
function readCounts(dataSource: DataSource, counts: unknown): Map<EntityTable, number> {
  if (!isArray(counts) || !counts.every((pair) => isArray(pair) && isClass(pair[0]))) {
    throw invalidArgument(
      `Cannot seed ${show(counts)}.\nPass pairs of an entity class and a count, such as [[Customer, 100]].`,
    );
  }
  const wanted = new Map<EntityTable, number>();
  for (const [type, count] of counts as [new () => object, unknown][]) {
    if (!dataSource.hasMetadata(type))
      throw invalidArgument(`The data source has no entity ${type.name}.\nAdd it to its entities.`);
    checkCount(count, type.name);
    const table = EntityTable.of(dataSource.getMetadata(type));
    wanted.set(table, (wanted.get(table) ?? 0) + count);
  }
  return wanted;
}

function withRequiredParents(wanted: ReadonlyMap<EntityTable, number>): EntityTable[] {
  const needed = new Set([...wanted].flatMap(([table, count]) => (count > 0 ? [table] : [])));
  for (const { foreignKeys, metadata } of needed) {
    for (const { target, nullable } of foreignKeys) if (!nullable) needed.add(target);
    const { name, tableType, treeType } = metadata;
    if (tableType !== 'view' && (treeType === undefined || treeType === 'adjacency-list')) continue;
    const message = `Cannot seed ${name}: it is a ${treeType ? `${treeType} tree` : 'view'}.\nSave generated entities through its repository instead.`;
    throw new EntityGeneratorError('UNSUPPORTED_TYPE', message, { path: name });
  }
  return [...needed];
}
