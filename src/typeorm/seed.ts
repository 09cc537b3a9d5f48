import type { DataSource } from 'typeorm';
import type { Class } from '../support/class';
import { invalidArgument, invalidOption } from '../errors/errors';
import { isPlainObject } from '../support/guards';
import { show } from '../errors/show';
import { globalSettings } from '../generate/options/global-settings';
import type { GeneratorOptions } from '../generate/options/options';
import { checkOptions, layerOptions } from '../generate/options/settings';
import { Connection } from './connection';
import { readCounts } from './seed-plan';
import { Seeding, type SeedProgress } from './seeding';

/** Options of {@link seed}: the generator's, and one more. */
export interface SeedOptions extends GeneratorOptions {
  /** Called, and awaited, after each batch. If it throws, nothing is written. */
  readonly onProgress?: (progress: SeedProgress) => unknown;
}

const DRIVERS = ['postgres', 'better-sqlite3', 'sqlite'];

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
  if (!DRIVERS.includes(dataSource.options.type)) {
    throw invalidArgument(
      `Cannot seed a ${dataSource.options.type} database.\nUse PostgreSQL or SQLite, or save generated entities through a repository.`,
    );
  }
  // Anything but an object is handed to checkOptions for its error.
  const given: SeedOptions = isPlainObject(options) ? options : (checkOptions(options) as never);
  const { onProgress = () => undefined, ...generatorOptions } = given;
  if (typeof onProgress !== 'function') {
    throw invalidOption(`The option onProgress cannot be ${show(onProgress)}.\nGive it a function.`);
  }
  const settings = layerOptions(globalSettings(), checkOptions(generatorOptions));
  const wanted = readCounts(dataSource, counts);
  await dataSource.transaction((manager) =>
    new Seeding(new Connection(dataSource, manager.queryRunner!), settings, onProgress).run(wanted),
  );
}
