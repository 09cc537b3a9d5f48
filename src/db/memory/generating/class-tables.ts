import { invalidArgument } from '../../../core/errors/errors';
import { suggestName } from '../../../core/errors/nearest-name';
import { show } from '../../../core/errors/show';
import type { Row } from '../../../core/model/row';
import { joinColumnOf, type UniqueGroup } from '../../../core/model/table-model';
import { groupColumns } from '../../../core/model/unique-values';
import { cached, once } from '../../../core/support/cache';
import type { InferenceSchema } from '../../coherence/options';
import { doubleQuote } from '../../dialects/dialect';
import { DatabaseCatalogue } from '../../schema/catalogue';
import type { TableColumn } from '../../schema/column';
import type { SqlForms, TableModel } from '../../schema/table';
import type { TableDefinition } from '../../schema/table-definition';
import type { ColumnProperty, MappedInverse, Path, TableMapping } from '../../schema/table-mapping';
import type { ClassReference, RowClass } from '../schema/row-class';
import { classColumns } from './class-columns';
import { emptyNavigation } from './navigation';

const NO_SQL: SqlForms = { syntax: {}, parameter: (value) => value };
const uniqueColumns = new WeakMap<RowClass, Map<UniqueGroup, readonly string[]>>();
const same = (value: unknown): unknown => value;

/** The tables of one fake database, as the row pipeline sees them. Only columns in a key or a constraint are listed. */
export class ClassTables implements InferenceSchema {
  readonly all: readonly TableModel[];
  private readonly classes: ReadonlyMap<TableModel, RowClass>;
  private readonly mappings: Map<RowClass, TableMapping> = new Map<RowClass, TableMapping>();
  private readonly columns: Map<TableModel, readonly TableColumn[]> = new Map<
    TableModel,
    readonly TableColumn[]
  >();

  constructor(private readonly schemas: readonly RowClass[]) {
    const catalogue = new DatabaseCatalogue(NO_SQL, [], () => []);
    this.all = schemas.map((each) => catalogue.tableOf(this.mappingOf(each)));
    this.classes = new Map(this.all.map((table, index) => [table, schemas[index]!]));
  }

  tableOf(schema: RowClass): TableModel {
    return this.all[this.schemas.indexOf(schema)]!;
  }

  tables(): readonly TableModel[] {
    return this.all;
  }

  tableNamed(name: string): TableModel {
    const names = this.all.map((each) => each.name);
    const table = this.all[names.indexOf(name)];
    if (!table) throw invalidArgument(`There is no table ${show(name)}.\n${suggestName(name, names)}.`);
    return table;
  }

  columnsOf(table: TableModel): readonly TableColumn[] {
    return cached(this.columns, table, () => classColumns(this.classOf(table)));
  }

  classOf(table: TableModel): RowClass {
    return this.classes.get(table)!;
  }

  private mappingOf(schema: RowClass): TableMapping {
    return cached(this.mappings, schema, () => {
      const { name, root } = schema;
      const references = schema.foreignKeys.filter(({ isList }) => !isList);
      const properties = propertiesOf(schema, references);
      const empty = once(() => emptyNavigation(schema, this.schemas));
      return {
        name,
        declared: definitionOf(schema, properties),
        inMemory: {
          get empty(): Row {
            return empty();
          },
        },
        root: () => root,
        instance: () => ({}),
        properties,
        foreignKeys: references.map(({ name: label, joins, relation, target, nullable }) => ({
          name: label,
          columns: joins.flatMap(joinColumnOf),
          target: () => this.mappingOf(target),
          targetColumns: joins.map(({ key }) => columnAt(target, key)),
          path: relation === undefined ? undefined : [relation],
          isRequired: !nullable,
        })),
        inverses: this.inversesOf(schema),
      };
    });
  }

  private inversesOf({ model }: RowClass): MappedInverse[] {
    return model.properties.flatMap(({ name, relation, derivedBy }) => {
      if (!relation || relation.joins.length > 0 || derivedBy) return [];
      const child = this.schemas.find((each) => each.model.class === relation.target);
      const back = child?.foreignKeys.find(
        (each) => !each.isList && each.relation !== undefined && each.relation === relation.inverse,
      );
      if (!back) return [];
      return {
        path: [name],
        isList: relation.toMany,
        child: () => this.mappingOf(child!),
        columns: back.joins.flatMap(joinColumnOf),
      };
    });
  }
}

/** The columns of a unique group, in its order. */
export function uniqueColumnsOf(schema: RowClass, group: UniqueGroup): readonly string[] {
  const ofTable = cached(uniqueColumns, schema, () => new Map<UniqueGroup, readonly string[]>());
  return cached(ofTable, group, () => groupColumns(group).map((path) => columnAt(schema, path)));
}

/** A column is named by its property's path. A key within a relation stands for that relation's join column. */
function columnAt({ foreignKeys }: RowClass, path: string): string {
  const join = foreignKeys.flatMap(({ relation, joins }) =>
    joins.filter(({ key }) => `${relation}.${key}` === path),
  )[0];
  return (join && joinColumnOf(join)[0]) ?? path;
}

function propertiesOf(schema: RowClass, references: readonly ClassReference[]): Map<string, ColumnProperty> {
  const properties = new Map<string, ColumnProperty>();
  const add = (name: string, readPath: Path, more: Partial<ColumnProperty>): unknown =>
    cached(properties, name, () => ({
      path: readPath,
      readPath,
      nullable: true,
      toStored: same,
      fromStored: same,
      ...more,
    }));
  for (const { joins, relation } of references)
    for (const { property, key, column } of joins) {
      if (property === undefined)
        add(column!, [relation!, ...key.split('.')], { path: undefined, isVirtual: true });
      else add(property, [property], { alias: column === undefined ? undefined : [column] });
    }
  for (const group of schema.model.uniqueGroups)
    for (const [index, name] of uniqueColumnsOf(schema, group).entries())
      add(name, group.paths?.[index] ?? [group.properties[index]!], { nullable: group.kind !== 'key' });
  return properties;
}

function definitionOf(schema: RowClass, properties: ReadonlyMap<string, ColumnProperty>): TableDefinition {
  const { name, model, isStrict } = schema;
  return {
    name,
    tableName: name,
    columns: [...properties].map(([column, { nullable }]) => ({
      name: column,
      type: { name: 'any' },
      nullable,
    })),
    uniques: model.uniqueGroups
      .filter(({ where }) => !where || isStrict)
      .map((group) => ({
        isKey: group.kind === 'key',
        parts: uniqueColumnsOf(schema, group).map((column) => ({ sql: doubleQuote(column) })),
      })),
    foreignKeys: [],
    checks: [],
  };
}
