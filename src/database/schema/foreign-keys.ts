import { EntityGeneratorError } from '../../errors/errors';
import { listOf, show } from '../../errors/show';
import type { Row } from '../../model/table';
import type { PropertyModel, RelationModel } from '../../model/type-model';
import { isClass } from '../../support/class';
import { isAbsent, isArray } from '../../support/guards';
import { valueAt } from '../../support/properties';
import { expectsEmpty } from '../../values/property-facts';
import type { ForeignKey, TableSchema } from './table-schema';

export function readForeignKeys(table: TableSchema, tables: readonly TableSchema[]): ForeignKey[] {
  return table.model.properties.flatMap((property) => {
    if (property.reference) return [ofReference(table, property, tables)];
    return property.relation?.joins.length && !property.derivedBy
      ? [ofRelation(table, property, property.relation, tables)]
      : [];
  });
}

function ofReference(
  table: TableSchema,
  property: PropertyModel,
  tables: readonly TableSchema[],
): ForeignKey {
  const { name: column, reference } = property;
  const target = tableFor(reference!.target(), `${table.name}.${column}`, tables);
  if (target.key?.properties.length !== 1) {
    throw invalidSchema(
      `${table.name}.${column} refers to ${target.name}, which has ${target.key ? 'a composite' : 'no'} key.\nMark one property of ${target.model.name} with @Key().`,
    );
  }
  const key = target.key.properties[0]!;
  return {
    table,
    name: column,
    columns: [column],
    target,
    targetGroup: target.key,
    onDelete: reference!.onDelete,
    nullable: expectsEmpty(property),
    isList: false,
    parentKeys: (row) => (isAbsent(row[column]) ? [] : [[row[column]]]),
    pointAt: (parent) => ({ [column]: parent && parent[key] }),
  };
}

/** The row keeps only the keys of a related object: `{ id: 7 }`. */
function ofRelation(
  table: TableSchema,
  property: PropertyModel,
  relation: RelationModel,
  tables: readonly TableSchema[],
): ForeignKey {
  const { name } = property;
  const { joins, toMany } = relation;
  const target = tableFor(relation.target, `${table.name}.${name}`, tables);
  const keys = joins.map(({ key }) => key);
  const targetGroup = target.model.uniqueGroups.find(
    ({ properties, paths }) => !paths && [...properties].sort().join() === [...keys].sort().join(),
  );
  if (targetGroup === undefined) {
    throw invalidSchema(
      `${table.name}.${name} refers to ${listOf(keys)} of ${target.name}, which is not unique.\nRefer to its key, or make that unique.`,
    );
  }
  const columns = joins.flatMap(({ key, property: column }) =>
    column === undefined ? [] : [{ key, column }],
  );
  const keysOnly = (parent: Row): Row => Object.fromEntries(keys.map((key) => [key, parent[key]]));
  const required = table.model.properties.filter(
    (each) => columns.some(({ column }) => column === each.name) && !expectsEmpty(each),
  );
  return {
    table,
    name: columns.length === 1 ? columns[0]!.column : name,
    columns: [name, ...columns.map(({ column }) => column)],
    target,
    targetGroup,
    // A junction row goes with either of its parents.
    onDelete: toMany ? 'set null' : relation.onDelete,
    nullable: toMany || (property.nullable && required.length === 0),
    isList: toMany,
    parentKeys: (row) => {
      const related = row[name];
      return (isArray(related) ? related : isAbsent(related) ? [] : [related]).map((each) =>
        targetGroup.properties.map((key) => valueAt(each, [key])),
      );
    },
    pointAt: (parent) => ({
      [name]: toMany ? (parent ? [keysOnly(parent)] : []) : parent && keysOnly(parent),
      ...Object.fromEntries(columns.map(({ key, column }) => [column, parent && parent[key]])),
    }),
  };
}

function tableFor(type: unknown, where: string, tables: readonly TableSchema[]): TableSchema {
  if (!isClass(type))
    throw invalidSchema(
      `${where} refers to ${show(type)}.\nReturn a class from @References; look for a circular import.`,
    );
  const exact = tables.filter(({ model }) => model.class === type);
  const found =
    exact.length > 0 ? exact : tables.filter(({ model }) => model.class?.prototype instanceof type);
  if (found.length === 1) return found[0]!;
  if (found.length === 0)
    throw invalidSchema(`${where} refers to ${type.name}, which has no table.\nAdd it to the schema.`);
  throw invalidSchema(
    `${where} refers to ${type.name}, which could be ${listOf(
      found.map(({ name }) => name),
      'or',
    )}.\nGive each table a class of its own.`,
  );
}

export function invalidSchema(message: string): EntityGeneratorError {
  return new EntityGeneratorError('INVALID_SCHEMA', message);
}
