import { cached } from '../../core/support/cache';
import { plainMapping } from './plain-mapping';
import { type SqlForms, type TableLookUp, TableModel } from './table';
import type { TableDefinition, TableName } from './table-definition';
import type { TableMapping } from './table-mapping';

/** The tables of one database, as they were when it was read. */
export class DatabaseCatalogue implements TableLookUp {
  private readonly tables: Map<TableMapping, TableModel> = new Map<TableMapping, TableModel>();
  private readonly mappings: Map<TableDefinition, TableMapping> = new Map<TableDefinition, TableMapping>();

  /** `declared` gives the mappings that an ORM has. */
  constructor(
    readonly forms: SqlForms,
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
        plainMapping(definition, this),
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
