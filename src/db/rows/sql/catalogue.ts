import type { TableDefinition, TableName } from '../../../core/model/sql/table-definition';
import { cached } from '../../../core/support/cache';
import type { Dialect, Query } from '../../dialects/dialect';
import { plainMapping } from './plain-mapping';
import { SqlTable, type TableLookUp } from './sql-table';
import type { TableMapping } from './table-mapping';

/** The tables of one database, as they were when it was read. */
export class DatabaseCatalogue implements TableLookUp {
  private readonly tables: Map<TableMapping, SqlTable> = new Map<TableMapping, SqlTable>();
  private readonly mappings: Map<TableDefinition, TableMapping> = new Map<TableDefinition, TableMapping>();

  /** `declared` gives the mappings that an ORM has. */
  constructor(
    readonly dialect: Dialect,
    readonly definitions: readonly TableDefinition[],
    private readonly declared: () => readonly TableMapping[],
  ) {}

  definitionOf({ schema, tableName }: TableName): TableDefinition | undefined {
    const isIn = (each: TableDefinition): boolean =>
      schema === undefined || each.schema === undefined
        ? each.name === each.tableName
        : each.schema === schema;
    const near = this.definitions.filter(isIn);
    return (
      near.find((each) => each.tableName === tableName) ??
      near.find(
        (each) => each.schema === undefined && each.tableName.toLowerCase() === tableName.toLowerCase(),
      )
    );
  }

  /** A table that the catalogue does not show, such as one in another database, has nothing but its name. */
  mappingOf(name: TableName): TableMapping {
    const definition = this.definitionOf(name) ?? unseen(name);
    return cached(
      this.mappings,
      definition,
      () =>
        this.declared().find(({ declared }) => this.definitionOf(declared) === definition) ??
        plainMapping(definition, this.dialect, (other) => this.mappingOf(other)),
    );
  }

  /** Those that are declared, and one for each other table. */
  allMappings(): TableMapping[] {
    return [...new Set([...this.declared(), ...this.definitions.map((each) => this.mappingOf(each))])];
  }

  tableOf(mapping: TableMapping): SqlTable {
    return cached(this.tables, mapping, () => new SqlTable(mapping, this));
  }
}

function unseen(name: TableName): TableDefinition {
  return { ...name, name: name.tableName, columns: [], uniques: [], foreignKeys: [], checks: [] };
}

export interface CatalogueRequest {
  /** The user's data source or client, for as long as which the catalogue is kept. */
  readonly owner: object;
  readonly dialect: Dialect;
  readonly query: Query;
  readonly declared?: () => readonly TableMapping[];
  /** The work is short, and calls `confirm` before it runs a rule or a listener. */
  readonly startsEarly: boolean;
}

const known = new WeakMap<object, { readonly version: string; readonly catalogue: DatabaseCatalogue }>();

/** It is read again only if the schema has changed. */
async function readCatalogue({
  owner,
  dialect,
  query,
  declared = () => [],
}: CatalogueRequest): Promise<DatabaseCatalogue> {
  const version = JSON.stringify(
    dialect.schemaVersion === undefined ? [] : await query(dialect.schemaVersion),
  );
  const last = known.get(owner);
  if (last?.version === version) return last.catalogue;
  const catalogue = new DatabaseCatalogue(dialect, await dialect.readCatalogue(query), declared);
  known.set(owner, { version, catalogue });
  return catalogue;
}

export interface CatalogueAccess {
  readonly catalogue: DatabaseCatalogue;
  readonly query: Query;
  /** Resolves once the catalogue is known to be current. Whatever must not happen twice waits for this, as `query` does. */
  readonly confirm: () => Promise<void>;
}

/**
 * Runs the work with the current catalogue. Work that starts early has the last one, while the database is still being
 * asked whether the schema has changed. If it has, the work is stopped before its first statement and started again.
 */
export async function withCatalogue<T>(
  request: CatalogueRequest,
  work: (access: CatalogueAccess) => Promise<T>,
): Promise<T> {
  const last = request.startsEarly ? known.get(request.owner)?.catalogue : undefined;
  const current = readCatalogue(request);
  const workOn = async (catalogue: DatabaseCatalogue): Promise<T> => {
    const confirm = async (): Promise<void> => {
      if ((await current) !== catalogue) throw new Error('The schema has changed.');
    };
    const query: Query = (sql, parameters) => confirm().then(() => request.query(sql, parameters));
    return work({ catalogue, query, confirm });
  };
  const early = last && workOn(last);
  await Promise.allSettled([early, current]);
  const catalogue = await current;
  return catalogue === last ? early! : workOn(catalogue);
}
