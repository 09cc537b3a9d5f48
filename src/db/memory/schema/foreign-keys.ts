import { EntityGeneratorError } from '../../../core/errors/errors';
import { listOf, show } from '../../../core/errors/show';
import type { Row } from '../../../core/model/row';
import type { RelationModel, TableReference, UniqueGroup } from '../../../core/model/table-model';
import type { PropertyModel } from '../../../core/model/type-model';
import { groupColumns } from '../../../core/model/unique-values';
import { isClass } from '../../../core/support/class';
import { isAbsent, isArray } from '../../../core/support/guards';
import { setAt, valueAt } from '../../../core/support/properties';
import { expectsEmpty } from '../../../core/values/property-facts';
import type { ClassReference, RowClass } from './row-class';

export function readForeignKeys(table: RowClass, tables: readonly RowClass[]): ClassReference[] {
  const stated = table.isStrict ? table.model.references() : [];
  const ofProperties = table.model.properties.flatMap((property) => {
    if (property.reference) return [ofReference(table, property, tables)];
    return property.relation?.joins.length && !property.derivedBy
      ? [ofRelation(table, property, property.relation, tables)]
      : [];
  });
  return [...ofProperties, ...stated.map((each) => ofColumns(table, each, tables))];
}

function ofReference(table: RowClass, property: PropertyModel, tables: readonly RowClass[]): ClassReference {
  const { name: column, reference } = property;
  const target = tableFor(reference!.target(), `${table.name}.${column}`, tables);
  if (target.key?.properties.length !== 1) {
    throw invalidSchema(
      `${table.name}.${column} refers to ${target.name}, which has ${target.key ? 'a composite' : 'no'} key.\nMark one property of ${target.model.name} with @Key().`,
    );
  }
  return ofColumns(
    table,
    { ...reference!, properties: [column], targetProperties: target.key.properties },
    tables,
  );
}

function ofColumns(table: RowClass, reference: TableReference, tables: readonly RowClass[]): ClassReference {
  const { properties: columns, targetProperties: keys, onDelete } = reference;
  const name = columns.join(', ');
  const target = tableFor(reference.target(), `${table.name}.${name}`, tables);
  const targetGroup = groupOver(keys, target, `${table.name}.${name}`);
  const ordered = targetGroup.properties.map((key) => columns[keys.indexOf(key)]!);
  return {
    table,
    name,
    columns,
    joins: columns.map((property, index) => ({ property, key: keys[index]! })),
    target,
    enforcedIn: familyOf(target, tables),
    targetGroup,
    onDelete,
    nullable: table.model.properties.every((each) => !columns.includes(each.name) || expectsEmpty(each)),
    isList: false,
    parentKeys: (row) => {
      // Every write asks this twice, and nearly always of one column.
      const key = ordered.length === 1 ? [row[ordered[0]!]] : ordered.map((each) => row[each]);
      return key.some(isAbsent) ? [] : [key];
    },
    pointAt: (parent) =>
      Object.fromEntries(columns.map((each, index) => [each, parent && parent[keys[index]!]])),
  };
}

function groupOver(keys: readonly string[], target: RowClass, where: string): UniqueGroup {
  const wanted = keys.toSorted().join();
  const found = target.model.uniqueGroups.find((each) => groupColumns(each).toSorted().join() === wanted);
  if (found) return found;
  throw invalidSchema(
    `${where} refers to ${listOf(keys)} of ${target.name}, which is not unique.\nRefer to its key, or make that unique.`,
  );
}

/** The children of an entity share its table in a real database. */
function familyOf(target: RowClass, tables: readonly RowClass[]): RowClass[] {
  const { key, model } = target;
  const isChild = (each: RowClass): boolean =>
    key?.isMapped === true &&
    each.key?.scope === key.scope &&
    each.model.class?.prototype instanceof model.class!;
  return [target, ...tables.filter(isChild)];
}

/** The row keeps only the keys of a related object: `{ id: 7 }`. */
function ofRelation(
  table: RowClass,
  property: PropertyModel,
  relation: RelationModel,
  tables: readonly RowClass[],
): ClassReference {
  const { name } = property;
  const { joins, toMany } = relation;
  const target = tableFor(relation.target, `${table.name}.${name}`, tables);
  const keys = joins.map(({ key }) => key);
  const targetGroup = groupOver(keys, target, `${table.name}.${name}`);
  const paths = groupColumns(targetGroup).map((key) => key.split('.'));
  const columns = joins.flatMap(({ key, property: column }) =>
    column === undefined ? [] : [{ key, column }],
  );
  const keysOnly = (parent: Row): Row => {
    const only = {};
    for (const key of keys) setAt(only, key.split('.'), valueAt(parent, key.split('.')));
    return only;
  };
  const required = table.model.properties.filter(
    (each) => columns.some(({ column }) => column === each.name) && !expectsEmpty(each),
  );
  return {
    table,
    name: columns.length === 1 ? columns[0]!.column : name,
    columns: [name, ...columns.map(({ column }) => column)],
    joins,
    relation: name,
    target,
    enforcedIn: relation.isUnenforced ? [] : familyOf(target, tables),
    targetGroup,
    // A junction row goes with either of its parents.
    onDelete: toMany ? 'set null' : relation.onDelete,
    nullable: toMany || (property.nullable && required.length === 0),
    isList: toMany,
    parentKeys: (row) => {
      const related = row[name];
      return (isArray(related) ? related : isAbsent(related) ? [] : [related]).map((each) =>
        paths.map((path) => valueAt(each, path)),
      );
    },
    pointAt: (parent) => ({
      [name]: toMany ? (parent ? [keysOnly(parent)] : []) : parent && keysOnly(parent),
      ...Object.fromEntries(
        columns.map(({ key, column }) => [column, parent && valueAt(parent, key.split('.'))]),
      ),
    }),
  };
}

function tableFor(type: unknown, where: string, tables: readonly RowClass[]): RowClass {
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
