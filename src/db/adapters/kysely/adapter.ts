import type { Row } from '../../../core/model/row';
import { unlessThrown } from '../../../core/support/attempt';
import type { Dialect, Query } from '../../dialects/dialect';
import { mysql } from '../../dialects/mysql/dialect';
import { postgres } from '../../dialects/postgres/dialect';
import { sqlite, withIntegers } from '../../dialects/sqlite/dialect';
import type { DatabaseCatalogue } from '../../schema/catalogue';
import type { OrmTable } from '../../schema/orm-table';
import type { TableDefinition } from '../../schema/table-definition';
import { callbackAdapter } from '../callback-adapter';
import { type ClientAdapter, unsupportedDatabase } from '../client-adapter';
import { withLiterals } from '../placeholders';

interface KyselySelect {
  select(column: string): KyselySelect;
  selectAll(): KyselySelect;
  where(column: string, operator: '=', value: unknown): KyselySelect;
  compile(): { readonly sql: string };
  executeTakeFirst(): Promise<object | undefined>;
}

interface KyselyHandle {
  readonly isTransaction: boolean;
  selectFrom(table: string): KyselySelect;
  withoutPlugins(): KyselyHandle;
  executeQuery(compiled: object): Promise<{ readonly rows: Row[] }>;
  transaction(): { execute<T>(work: (handle: KyselyHandle) => Promise<T>): Promise<T> };
  connection(): { execute<T>(work: (handle: KyselyHandle) => Promise<T>): Promise<T> };
}

const QUOTED_NAME = /"((?:[^"]|"")*)"|`((?:[^`]|``)*)`/g;

/** The adapter for Kysely or one of its transactions, or undefined for anything else. */
export function kyselyAdapter(given: object): ClientAdapter | undefined {
  if (!('selectFrom' in given && 'withoutPlugins' in given)) return undefined;
  const db = given as unknown as KyselyHandle;
  // This statement shows the dialect, and what the plugins make of names.
  const sample = db.selectFrom('aTable1').select('aColumnID2').where('id', '=', 1).compile().sql;
  if (sample.endsWith('@1')) throw unsupportedDatabase('SQL Server');
  const dialect = sample.endsWith('$1') ? postgres : sample.includes('`') ? mysql : sqlite;
  const adapterOn = (handle: KyselyHandle): ClientAdapter =>
    callbackAdapter(handle, {
      dialect,
      isTransaction: db.isTransaction,
      hasOneConnection: true,
      queryOn: (each) => queryOn(each.withoutPlugins(), dialect),
      begin: (work) => handle.transaction().execute(work),
    });
  return {
    ...adapterOn(db),
    ...(!db.isTransaction && {
      connection: undefined,
      transaction: (work) => db.connection().execute((own) => adapterOn(own).transaction(work)),
    }),
    terms: {
      view: ({ catalogue }) =>
        catalogue.inTermsOf(sample, () =>
          catalogue.definitions.flatMap((each) => tableOf(db, each, catalogue) ?? []),
        ),
      read: ({ name }, key) =>
        Object.entries(key)
          .reduce(
            (query, [column, value]) => query.where(column, '=', value),
            db.selectFrom(name).selectAll(),
          )
          .executeTakeFirst(),
    },
  };
}

function queryOn(handle: KyselyHandle, dialect: Dialect): Query {
  return async (statement, given = []) => {
    const [sql, parameters] =
      dialect === postgres
        ? withLiterals(dialect, statement, given)
        : [statement, dialect === sqlite ? withIntegers(given) : given];
    // This is what CompiledQuery.raw gives.
    const query = { kind: 'RawNode', sqlFragments: [sql], parameters: [] };
    return (await handle.executeQuery({ sql, parameters, query, queryId: { queryId: 'entity-generator' } }))
      .rows;
  };
}

/** Nothing lists Kysely's names, so each is guessed, and kept if its plugins turn it into the database's. */
function tableOf(
  db: KyselyHandle,
  definition: TableDefinition,
  catalogue: DatabaseCatalogue,
): OrmTable | undefined {
  const { schema, tableName } = definition;
  const namesIn = (table: string, column: string): string[] => {
    const sql = unlessThrown(() => db.selectFrom(table).select(column).compile().sql) ?? '';
    return [...sql.matchAll(QUOTED_NAME)].map(
      ([, quoted, ticked]) => quoted?.replaceAll('""', '"') ?? ticked!.replaceAll('``', '`'),
    );
  };
  const name = [tableName, `${schema}.${tableName}`].flatMap(spellings).find((each) => {
    const [table, within] = namesIn(each, 'id').slice(1).reverse();
    return table !== undefined && catalogue.definitionOf({ schema: within, tableName: table }) === definition;
  });
  if (name === undefined) return undefined;
  const columns = definition.columns.map(({ name: column }) => ({
    name: column,
    property: spellings(column).find((each) => namesIn(name, each)[0] === column) ?? column,
  }));
  return { schema, tableName, name, aliases: [], columns, relations: [] };
}

function spellings(name: string): string[] {
  const camel = (text: string): string =>
    text.replace(/(?<=[^_.])_+([^_])/g, (_, letter: string) => letter.toUpperCase());
  return [camel(name), camel(name.toLowerCase()), name];
}
