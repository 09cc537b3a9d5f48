import type { Faker } from '../../vendor/faker/core';
import { FUNCTION, type OptionCheck } from '../core/errors/check-options';
import { type EntityGeneratorError, invalidArgument } from '../core/errors/errors';
import { show } from '../core/errors/show';
import { checkCount } from '../core/generate/call/batch';
import { globalSettings } from '../core/generate/options/global-settings';
import type { GeneratorOptions } from '../core/generate/options/options';
import { checkedLayer, layerOptions } from '../core/generate/options/settings';
import type { Parents } from '../core/model/rule';
import type { Random } from '../core/random/random';
import { isPlainObject } from '../core/support/guards';
import {
  adapterFor,
  type AnyClient,
  type ClientOptions,
  type NamingClient,
  PRISMA_SCHEMA,
} from './adapters/find-adapter';
import { inSession } from './adapters/in-session';
import { applicationDefinitions, TABLE_NAMES, tableNamed } from './find-tables';
import type { TableModel } from './schema/table';
import { seedTables } from './seed-call';
import type { SeedProgress } from './stores/batch-store';
import type { Session } from './stores/session';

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
export interface SeedDatabaseOptions extends GeneratorOptions, ClientOptions {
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

const OVERRIDES: OptionCheck = [
  'an object of overrides for each table, such as { users: { active: true } }',
  (value) => isPlainObject(value) && Object.values(value).every(isPlainObject),
];

/**
 * Adds generated rows to any tables, from what the database says of them, in one transaction. `counts` has the rows for
 * some tables, whose parents are added too, or is one number for every table. It resolves to the rows written to each.
 *
 * @example
 * await seedDatabase(pool, { users: 100, orders: 500 }, { values: 'realistic' });
 */
export async function seedDatabase(
  client: AnyClient | NamingClient,
  counts: Readonly<Record<string, number>> | number,
  options: SeedDatabaseOptions = {},
): Promise<Record<string, number>> {
  if (typeof counts !== 'number' && !isPlainObject(counts))
    throw invalidArgument(
      `Cannot seed ${show(counts)}.\nPass a count for each table, such as { users: 100 }, or one number for every table.`,
    );
  const wanted = typeof counts === 'number' ? { named: {}, others: counts } : { named: counts };
  const settings = layerOptions(
    globalSettings(),
    checkedLayer(options, {
      overrides: OVERRIDES,
      onProgress: FUNCTION,
      exclude: TABLE_NAMES,
      prismaSchema: PRISMA_SCHEMA,
      onSkip: FUNCTION,
    }),
  );
  const { exclude, onSkip } = options;
  const { written } = await inSession(adapterFor(client, options), 'seed', (session) => {
    const overrides = new Map(
      Object.entries(options.overrides ?? {}).map(([name, each]) => [
        tableNamed(session.catalogue, name),
        each,
      ]),
    );
    const { tables, isUpperBound } = countsFor(session, { ...wanted, exclude });
    return seedTables(session, tables, {
      settings,
      isUpperBound,
      overridesOf: (table) => overrides.get(table),
      report: options.onProgress,
      onSkip,
      checksDeferred: onSkip !== undefined,
      howToSkip: (names) =>
        `pass the option exclude: ${JSON.stringify([...(exclude ?? []), ...names])}, or onSkip`,
    });
  });
  return Object.fromEntries([...written].map(([{ name }, count]) => [name, count]));
}

export interface WantedRows {
  readonly named: Readonly<Record<string, number>>;
  /** For each of the application's other tables, as far as its unique values allow. */
  readonly others?: number;
  /** The one schema that those are in. */
  readonly schema?: string;
  /** The tables that get no rows, even if they are named. */
  readonly exclude?: readonly string[];
}

export function countsFor(
  { catalogue }: Session,
  { named, others, schema, exclude = [] }: WantedRows,
): { tables: Map<TableModel, number>; isUpperBound: (table: unknown) => boolean } {
  const exact = new Map<TableModel, number>();
  for (const [name, count] of Object.entries(named)) {
    checkCount(count, name);
    const table = tableNamed(catalogue, name);
    exact.set(table, (exact.get(table) ?? 0) + count);
  }
  for (const name of exclude) exact.set(tableNamed(catalogue, name), 0);
  if (others === undefined) return { tables: exact, isUpperBound: () => false };
  checkCount(others, 'rows');
  const all = applicationDefinitions(catalogue, schema).map(
    (each) => [catalogue.tableAt(each), others] as const,
  );
  if (all.length === 0)
    throw invalidArgument('The database has no tables to fill.\nRun your migrations first.');
  return { tables: new Map([...all, ...exact]), isUpperBound: (table) => !exact.has(table as TableModel) };
}
