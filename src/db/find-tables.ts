import type { OptionCheck } from '../core/errors/check-options';
import { invalidArgument } from '../core/errors/errors';
import { suggestName } from '../core/errors/nearest-name';
import { show } from '../core/errors/show';
import { isArray } from '../core/support/guards';
import type { DatabaseCatalogue } from './schema/catalogue';
import type { TableModel } from './schema/table';
import type { TableDefinition } from './schema/table-definition';

const MIGRATION_TABLES = new RegExp(
  `^(${[
    '_*(prisma|drizzle|knex|kysely|mikro_orm|django|sqlx|diesel_schema|schema|d1|data)_migrations?(_lock)?',
    '(pg)?migrations(_lock|_history|_state)?',
    'typeorm_metadata|query-result-cache|sequelize_?(meta|data)|ar_internal_metadata|flyway_schema_history',
    'databasechangelog(lock)?|alembic_version|__efmigrationshistory|goose_db_version|atlas_schema_revisions',
    'schema_?versions?|_litestream_(seq|lock)',
  ].join('|')})$`,
  'i',
);
const MIGRATION_SCHEMAS = /^(drizzle|graphile_migrate|supabase_migrations|sqitch|pgroll)$/;

export const TABLE_NAMES: OptionCheck = [
  "an array of table names, such as ['audit_log']",
  (value: unknown): boolean => isArray(value) && value.every((each) => typeof each === 'string'),
];

/** The application's own tables. One that is named like a migration tool's still counts if it has foreign keys. */
export function applicationDefinitions(catalogue: DatabaseCatalogue, schema?: string): TableDefinition[] {
  const isTools = (each: TableDefinition): boolean =>
    each.foreignKeys.length === 0 && MIGRATION_TABLES.test(each.tableName);
  return catalogue.definitions
    .filter((each) => !each.isForeign && !isTools(each) && (schema === undefined || each.schema === schema))
    .filter(({ name, tableName, schema: own = '' }) => name === tableName || !MIGRATION_SCHEMAS.test(own));
}

/** Finds a table by what an ORM calls it, or by its name in the database, with or without its schema. */
export function tableNamed(catalogue: DatabaseCatalogue, given: string | object): TableModel {
  const { definitions, orm } = catalogue;
  const declared =
    orm?.declared.find((each) => each.name === given) ??
    orm?.declared.find(({ aliases }) => aliases?.includes(given));
  if (declared && catalogue.definitionOf(declared)) return catalogue.tableAt(declared);
  if (declared)
    throw invalidArgument(
      `The database has no table ${JSON.stringify([declared.schema, declared.tableName].filter(Boolean).join('.'))}.\nRun your migrations first.`,
    );
  if (typeof given !== 'string')
    throw invalidArgument(
      `Cannot insert into ${show(given, 0)}.\nPass the name of a table, or a Drizzle table with a Drizzle database.`,
    );
  const name = given;
  const elsewhere = definitions.filter(({ tableName }) => tableName === name);
  const found =
    definitions.find((each) => each.name === name) ??
    definitions.find(({ schema, tableName }) => `${schema}.${tableName}` === name) ??
    (elsewhere.length === 1 ? elsewhere[0] : undefined);
  if (found) return catalogue.tableAt(found);
  const known = (elsewhere.length > 0 ? elsewhere : definitions).map(
    (each) => orm?.of(each)?.declared.name ?? each.name,
  );
  const fix = known.length > 0 ? suggestName(name, known) : 'Run your migrations first';
  throw invalidArgument(`The database has no table ${JSON.stringify(name)}.\n${fix}.`);
}
