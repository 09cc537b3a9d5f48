import { cached } from '../../core/support/cache';
import { OrmSchema } from './orm-schema';
import type { OrmTable } from './orm-table';
import { plainMapping } from './plain-mapping';
import { type SqlForms, type TableLookUp, TableModel } from './table';
import type { TableDefinition, TableName } from './table-definition';
import type { TableMapping } from './table-mapping';

/** More than a program has schemas, unless it builds one for each test. */
const MAX_ORM_VIEWS = 200;

/** The tables of one database, as they were when it was read. */
export class DatabaseCatalogue implements TableLookUp {
  private readonly tables: Map<TableMapping, TableModel> = new Map<TableMapping, TableModel>();
  private readonly mappings: Map<TableDefinition, TableMapping> = new Map<TableDefinition, TableMapping>();

  private readonly views: Map<unknown, DatabaseCatalogue> = new Map<unknown, DatabaseCatalogue>();

  /** `declared` gives the mappings of entity classes, and `orm` has the terms of an ORM whose rows are plain. */
  constructor(
    readonly forms: SqlForms,
    readonly definitions: readonly TableDefinition[],
    private readonly declared: () => readonly TableMapping[],
    readonly orm?: OrmSchema,
  ) {}

  /** The same tables in an ORM's terms. The result is kept under `key`. */
  inTermsOf(key: unknown, tables: () => readonly OrmTable[]): DatabaseCatalogue {
    const view = (): DatabaseCatalogue => {
      const orm = new OrmSchema(tables(), this.forms.syntax, (name) => this.definitionOf(name));
      return new DatabaseCatalogue(
        this.forms,
        this.definitions.map((each) => orm.narrowed(each)),
        this.declared,
        orm,
      );
    };
    return cached(this.views, key, view, MAX_ORM_VIEWS);
  }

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
        plainMapping(definition, this, this.orm),
    );
  }

  /** The declared mappings, and one for each other table. */
  allMappings(): TableMapping[] {
    return [...new Set([...this.declared(), ...this.definitions.map((each) => this.mappingOf(each))])];
  }

  tableOf(mapping: TableMapping): TableModel {
    return cached(this.tables, mapping, () => new TableModel(mapping, this));
  }

  /** The table at this schema and name, under its declared mapping if it has one. */
  tableAt(name: TableName): TableModel {
    return this.tableOf(this.mappingOf(name));
  }
}

function unseen(name: TableName): TableDefinition {
  return { ...name, name: name.tableName, columns: [], uniques: [], foreignKeys: [], checks: [] };
}
