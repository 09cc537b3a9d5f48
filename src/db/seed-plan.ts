import { checkOptions, optionErrors, TEXT } from '../core/errors/check-options';
import { invalidArgument } from '../core/errors/errors';
import { show } from '../core/errors/show';
import { checkCount } from '../core/generate/call/batch';
import type { Settings } from '../core/generate/options/settings';
import { isSize } from '../core/random/arguments';
import { isPlainObject } from '../core/support/guards';
import type { TableLink } from './coherence/link';
import type { InferenceOptions } from './coherence/options';
import { ChildSum, linkBetween, statedTotal } from './coherence/sum-of';
import type { Total } from './coherence/totals';
import { applicationDefinitions, tableNamed } from './find-tables';
import { inferenceSchemaOf } from './inference-schema';
import { inferringFor } from './rows/inferred/call-inference';
import type { PerParent } from './rows/row-request';
import type { DatabaseCatalogue } from './schema/catalogue';
import type { TableModel } from './schema/table';
import type { SeedPlan } from './seed-call';
import type { Session } from './stores/session';
import { TableQueries } from './stores/table-queries';

/**
 * How many rows a table gets: so many in all, or `count` for each row of the table `per`. That is a number or
 * `[min, max]`. If several keys lead to that table, `per` names the column of one.
 */
export type RowCount = number | { readonly per: string; readonly count: number | readonly number[] };

export interface WantedRows {
  readonly named: Readonly<Record<string, RowCount>>;
  /** For each of the application's other tables, as far as its unique values allow. */
  readonly others?: number;
  /** The one schema that those are in. */
  readonly schema?: string;
  /** The tables that get no rows, even if they are named. */
  readonly exclude?: readonly string[];
}

/** The options that name tables and columns. */
interface TableOptions extends InferenceOptions {
  readonly overrides?: Readonly<Record<string, object>>;
  readonly nullProbability?: number;
}

type LinksOf = (table: TableModel) => readonly TableLink[];

/** Finds the tables and columns that a seeding's counts and options name. A count for each parent is given as its most. */
export async function planSeeding(
  session: Session,
  wanted: WantedRows,
  settings: Settings,
  options: TableOptions,
): Promise<{ tables: Map<TableModel, number>; plan: SeedPlan }> {
  const { catalogue } = session;
  const inferring = inferringFor(inferenceSchemaOf(catalogue), settings, options);
  const linksOf: LinksOf = (table) => inferring.inference?.linksOf(table) ?? table.references;
  const [overrides, totals] = [new Map<TableModel, object>(), [] as Total[]];
  for (const [name, given] of Object.entries(options.overrides ?? {})) {
    const table = tableNamed(catalogue, name);
    const entries: [string, unknown][] = Object.entries(given);
    const others = entries.filter(([, value]) => !(value instanceof ChildSum));
    overrides.set(table, others.length < entries.length ? Object.fromEntries(others) : given);
    for (const [column, sum] of entries)
      if (sum instanceof ChildSum) totals.push(totalFor(catalogue, table, column, sum, linksOf));
  }

  const [exact, pers] = [new Map<TableModel, number>(), new Map<TableModel, PerParent>()];
  for (const [name, count] of Object.entries(wanted.named)) {
    if (isPlainObject(count)) {
      const table = tableNamed(catalogue, name);
      pers.set(table, perParentFor(catalogue, table, count, linksOf));
      exact.set(table, 1);
      continue;
    }
    checkCount(count, name);
    const table = tableNamed(catalogue, name);
    exact.set(table, (exact.get(table) ?? 0) + count);
  }
  for (const table of (wanted.exclude ?? []).map((name) => tableNamed(catalogue, name))) {
    exact.set(table, 0);
    pers.delete(table);
  }
  const tables = new Map([...otherCounts(catalogue, wanted), ...exact]);
  const mostOf = async (table: TableModel, chain: readonly TableModel[]): Promise<number> => {
    const per = pers.get(table);
    if (chain.includes(table))
      throw invalidArgument(
        `Cannot count ${table.name} for each of its own rows.\nGive it a number of rows.`,
      );
    if (per) return per.max * (await mostOf(per.link.target, [...chain, table]));
    return tables.get(table) || Math.max(1, await new TableQueries(table, session).count());
  };
  for (const table of pers.keys()) tables.set(table, await mostOf(table, []));
  return {
    tables,
    plan: {
      settings,
      pers,
      inferring: { ...inferring, totals },
      isUpperBound: (table) => wanted.others !== undefined && !exact.has(table),
      overridesOf: (table) => overrides.get(table),
    },
  };
}

function otherCounts(catalogue: DatabaseCatalogue, { others, schema }: WantedRows): [TableModel, number][] {
  if (others === undefined) return [];
  checkCount(others, 'rows');
  const all = applicationDefinitions(catalogue, schema);
  if (all.length === 0)
    throw invalidArgument('The database has no tables to fill.\nRun your migrations first.');
  return all.map((each) => [catalogue.tableAt(each), others]);
}

function perParentFor(
  catalogue: DatabaseCatalogue,
  table: TableModel,
  given: object,
  linksOf: LinksOf,
): PerParent {
  const example = "{ per: 'users', count: [1, 5] }";
  const refuse = (message: string): Error =>
    invalidArgument(`Cannot read the count for ${table.name}. ${message}`);
  checkOptions(
    given,
    { per: TEXT, count: ['a whole number, or [min, max]', isSize] },
    optionErrors(example, refuse),
  );
  const { per, count } = given as { per?: string; count?: number | [number, number] };
  if (per === undefined || count === undefined)
    throw refuse(`It needs per and count.\nWrite it as ${example}.`);
  const [min, max] = typeof count === 'number' ? [count, count] : count;
  const links = linksOf(table);
  const byColumn = links.filter(({ namedBy }) =>
    namedBy
      .flatMap((name) => [name, table.column(name).label])
      .some((name) => per === name || per === `${table.name}.${name}`),
  );
  const subject = `per: ${show(per)} for ${table.name}`;
  const link =
    byColumn.length === 1
      ? byColumn[0]!
      : linkBetween(table, links, tableNamed(catalogue, per), undefined, subject);
  if (max > 1 && !link.isPolymorphic && table.isOneToOne(link))
    throw refuse(`Its ${link.name} is unique.\nGive each row of ${link.target.name} no more than 1.`);
  return { link, min, max };
}

function totalFor(
  catalogue: DatabaseCatalogue,
  table: TableModel,
  column: string,
  sum: ChildSum,
  linksOf: LinksOf,
): Total {
  const isTable = (name: string): boolean =>
    catalogue.definitions.some((each) =>
      [each.name, each.tableName, `${each.schema}.${each.tableName}`].includes(name),
    );
  const cut = isTable(sum.table) ? -1 : sum.table.lastIndexOf('.');
  const child = tableNamed(catalogue, cut < 0 ? sum.table : sum.table.slice(0, cut));
  const key = cut < 0 ? undefined : sum.table.slice(cut + 1);
  const link = linkBetween(
    child,
    linksOf(child),
    table,
    key,
    `sumOf(${show(sum.table)}) for ${table.name}.${column}`,
  );
  return statedTotal(table, column, sum, child, link);
}
