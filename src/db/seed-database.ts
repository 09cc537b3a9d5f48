import type { Faker } from '../../vendor/faker/core';
import { FUNCTION, type OptionChecks } from '../core/errors/check-options';
import { type EntityGeneratorError, invalidArgument } from '../core/errors/errors';
import { show } from '../core/errors/show';
import { globalSettings } from '../core/generate/options/global-settings';
import type { GeneratorOptions } from '../core/generate/options/options';
import { checkedLayer, layerOptions } from '../core/generate/options/settings';
import type { Parents } from '../core/model/rule';
import type { Random } from '../core/random/random';
import { isPlainObject } from '../core/support/guards';
import type { DrizzleClient, DrizzleShapes } from './adapters/drizzle/types';
import {
  adapterFor,
  type AnyClient,
  type ClientOptions,
  type NamingClient,
  PRISMA_SCHEMA,
  type ShapesOf,
} from './adapters/find-adapter';
import { inSession } from './adapters/in-session';
import { INFERENCE_CHECKS, type InferenceOptions } from './coherence/options';
import type { SumOverride } from './coherence/sum-of';
import { TABLE_NAMES } from './find-tables';
import type { TableOverrides, TableShape, UnlessAny } from './schema/table-shape';
import { seedTables } from './seed-call';
import { planSeeding, type RowCount } from './seed-plan';
import type { SeedProgress } from './stores/batch-store';

/** What a rule for a row is given: all of a `RuleContext`, in which `parents` is always there. */
interface RowRuleContext<Entity = unknown> {
  /** The row's position among those of its table in this call, from 0. */
  readonly index: number;
  /** Seeded random values. Each column has a stream of its own. */
  readonly random: Random;
  /** Faker 10 in the chosen locale, seeded for this column. */
  readonly faker: Faker;
  /** The row, with its other values and the results of earlier rules already set. */
  readonly entity: Entity;
  /** The stored parents, by foreign key column. */
  readonly parents: Parents;
}

/**
 * Values for a table's columns, by their names. A foreign key column also takes a stored row or partial values, and the
 * name of a child table takes an array of overrides or a count. A function is a rule, and is called for each row.
 */
export type RowOverrides = Readonly<
  Record<
    string,
    | string
    | number
    | bigint
    | boolean
    | object
    | null
    | undefined
    | ((context: RowRuleContext<Record<string, unknown>>) => unknown)
  >
>;

/** Options of {@link seedDatabase}: the generator's, and those of seeding. */
export interface SeedDatabaseOptions extends GeneratorOptions, InferenceOptions, ClientOptions {
  /** Values and rules for each table, by its name. */
  readonly overrides?: Readonly<Record<string, RowOverrides>>;
  /** Called, and awaited, after each batch. If it throws, nothing is written. */
  readonly onProgress?: (progress: SeedProgress) => unknown;
  /** The names of tables that get no rows, not even as parents. */
  readonly exclude?: readonly string[];
  /**
   * With this, a table that cannot be filled is skipped, and the others are filled. It is called, and awaited, for each
   * such table before the commit. If it throws, nothing is written.
   */
  readonly onSkip?: (skipped: { readonly table: string; readonly error: EntityGeneratorError }) => unknown;
}

/** The options of seeding that are not the generator's. */
export const SEED_CHECKS: OptionChecks = {
  ...INFERENCE_CHECKS,
  overrides: [
    'an object of overrides for each table, such as { users: { active: true } }',
    (value: unknown): boolean => isPlainObject(value) && Object.values(value).every(isPlainObject),
  ],
  onProgress: FUNCTION,
  exclude: TABLE_NAMES,
  onSkip: FUNCTION,
};

/** The same options for a client whose types list its tables. */
interface TypedSeedOptions<Shapes> extends Omit<SeedDatabaseOptions, 'overrides'> {
  /** Values and rules for each table, by its name. */
  readonly overrides?: {
    readonly [Table in keyof Shapes]?: Shapes[Table] extends TableShape
      ? TableOverrides<Shapes[Table], SumOverride>
      : RowOverrides;
  };
}

/** A Drizzle database that was given no schema takes the database's own names. */
type SeededShapes<Client> = Client extends DrizzleClient
  ? [keyof DrizzleShapes<Client>] extends [never]
    ? Record<string, unknown>
    : DrizzleShapes<Client>
  : ShapesOf<Client>;

/**
 * Adds generated rows through Prisma, Drizzle or Kysely, in one transaction. Tables and columns have that client's names.
 * It resolves to the rows written to each table.
 *
 * @example
 * await seedDatabase(prisma, { user: 100, post: { per: 'user', count: [0, 5] } }, { values: 'realistic' });
 */
export function seedDatabase<Client extends NamingClient | DrizzleClient>(
  client: Client & UnlessAny<Client>,
  counts: NoInfer<{ readonly [Table in keyof SeededShapes<Client>]?: RowCount }> | number,
  options?: NoInfer<TypedSeedOptions<SeededShapes<Client>>>,
): Promise<{ [Table in keyof SeededShapes<Client>]?: number }>;
/**
 * Adds generated rows to any tables, from what the database says of them, in one transaction. `counts` has the rows for
 * some tables, whose parents are added too, or is one number for every table. A table's count may be for each
 * of its parents, as in `{ per: 'users', count: [1, 5] }`. It resolves to the rows written to each table.
 *
 * @example
 * await seedDatabase(pool, { users: 100, orders: 500 }, { values: 'realistic' });
 */
export function seedDatabase(
  client: AnyClient & { readonly selectDistinct?: never },
  counts: Readonly<Record<string, RowCount>> | number,
  options?: SeedDatabaseOptions,
): Promise<Record<string, number>>;
export async function seedDatabase(client: unknown, counts: unknown, given: object = {}): Promise<unknown> {
  const options: SeedDatabaseOptions = given;
  if (typeof counts !== 'number' && !isPlainObject(counts))
    throw invalidArgument(
      `Cannot seed ${show(counts)}.\nPass a count for each table, such as { users: 100 }, or one number for every table.`,
    );
  const wanted =
    typeof counts === 'number'
      ? { named: {}, others: counts }
      : { named: counts as Record<string, RowCount> };
  const settings = layerOptions(
    globalSettings(),
    checkedLayer(options, { ...SEED_CHECKS, prismaSchema: PRISMA_SCHEMA }),
  );
  const { exclude, onSkip } = options;
  const { written } = await inSession(adapterFor(client, options), 'seed', async (session) => {
    const { tables, plan } = await planSeeding(session, { ...wanted, exclude }, settings, options);
    return seedTables(session, tables, {
      ...plan,
      report: options.onProgress,
      onSkip,
      checksDeferred: onSkip !== undefined,
      howToSkip: (names) =>
        `pass the option exclude: ${JSON.stringify([...(exclude ?? []), ...names])}, or onSkip`,
    });
  });
  return Object.fromEntries([...written].map(([{ name }, count]) => [name, count]));
}

/** What a config file exports: the options of {@link seedDatabase}, and its counts. */
export interface SeedConfig extends Omit<SeedDatabaseOptions, keyof ClientOptions> {
  /** The rows for some tables, or one number for every table. */
  readonly tables?: Readonly<Record<string, RowCount>> | number;
}

/**
 * Gives types to the default export of `entity-generator.config.ts`, which the command reads. It returns its argument.
 *
 * @example
 * export default defineSeed({ tables: { orgs: 5, users: { per: 'orgs', count: [3, 10] } }, locale: 'de' });
 */
export function defineSeed(config: SeedConfig): SeedConfig {
  return config;
}
