import type { DataSource, EntityManager, EntitySchema } from 'typeorm';
import { FUNCTION } from '../../../core/errors/check-options';
import { invalidArgument } from '../../../core/errors/errors';
import { show } from '../../../core/errors/show';
import { checkCount } from '../../../core/generate/call/batch';
import { globalSettings } from '../../../core/generate/options/global-settings';
import type { GeneratorOptions } from '../../../core/generate/options/options';
import { checkedLayer, layerOptions } from '../../../core/generate/options/settings';
import { type Class, isClass } from '../../../core/support/class';
import { isArray } from '../../../core/support/guards';
import { INFERENCE_CHECKS, type InferenceOptions } from '../../coherence/options';
import { inferenceSchemaOf } from '../../inference-schema';
import { inferringFor } from '../../rows/inferred/call-inference';
import type { TableModel } from '../../schema/table';
import { seedTables } from '../../seed-call';
import type { SeedProgress } from '../../stores/batch-store';
import { inSession } from '../in-session';
import { typeormAdapter } from './adapter';
import { dialectOf } from './driver-dialect';
import { checkEntity, isEntitySchema, nameOf, tableOf } from './entities';

/** Options of {@link seed}: the generator's, those of inference, and one more. */
export interface SeedOptions extends GeneratorOptions, InferenceOptions {
  /** Called, and awaited, after each batch. If it throws, nothing is written. */
  readonly onProgress?: (progress: SeedProgress) => unknown;
}

/**
 * Adds generated rows to a PostgreSQL, SQLite, MySQL or MariaDB database, parents first, in one transaction.
 *
 * @example
 * await seed(dataSource, [[Customer, 1000], [Order, 5000]], { values: 'realistic' });
 */
export async function seed(
  dataSource: DataSource | EntityManager,
  counts: readonly (readonly [entity: Class | EntitySchema, count: number])[],
  options: SeedOptions = {},
): Promise<void> {
  const adapter = typeormAdapter(dataSource, 'seed');
  const source = adapter.dataSource;
  if (dialectOf(source) === undefined) {
    throw invalidArgument(
      `Cannot seed a ${source.options.type} database.\nUse PostgreSQL, SQLite, MySQL or MariaDB, or store the rows with insertMany.`,
    );
  }
  const settings = layerOptions(
    globalSettings(),
    checkedLayer(options, { ...INFERENCE_CHECKS, onProgress: FUNCTION }),
  );
  checkCounts(source, counts);
  await inSession(adapter, 'seed', async (session) => {
    const wanted = new Map<TableModel, number>();
    for (const [entity, count] of counts) {
      const table = tableOf(session, source, entity);
      wanted.set(table, (wanted.get(table) ?? 0) + count);
    }
    const inferring = inferringFor(inferenceSchemaOf(session.catalogue), settings, options);
    await seedTables(session, wanted, { settings, inferring, report: options.onProgress });
  });
}

function checkCounts(dataSource: DataSource, counts: unknown): void {
  if (
    !isArray(counts) ||
    !counts.every((pair) => isArray(pair) && (isClass(pair[0]) || isEntitySchema(pair[0])))
  ) {
    throw invalidArgument(
      `Cannot seed ${show(counts)}.\nPass pairs of an entity class and a count, such as [[Customer, 100]].`,
    );
  }
  for (const [entity, count] of counts as [object, unknown][]) {
    checkEntity(dataSource, entity);
    checkCount(count, nameOf(entity));
  }
}
