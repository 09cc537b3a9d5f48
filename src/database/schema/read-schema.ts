import { EntityGeneratorError } from '../../errors/errors';
import { isPlainObject, isValidDate } from '../../errors/guards';
import { listOf, show } from '../../errors/show';
import { describeType } from '../../generate/explain/describe-type';
import { modelOf, rootType } from '../../generate/root-type';
import { isClass } from '../../decorators/class';
import { propertyRules } from '../../model/readers/class-validator';
import { isDescriptor } from '../../model/readers/compiled-type';
import type { PropertyModel, TypeRef } from '../../model/type-model';
import { expectsEmpty, typesOf } from '../../values/property-facts';
import type { ForeignKey, TableSchema, TypedColumn } from './table-schema';

const SCALAR_CHECKS: Partial<Record<TypeRef['kind'], (value: unknown) => boolean>> = {
  string: (value) => typeof value === 'string',
  template: (value) => typeof value === 'string',
  number: (value) => typeof value === 'number' && !Number.isNaN(value),
  bigint: (value) => typeof value === 'bigint',
  boolean: (value) => typeof value === 'boolean',
  date: isValidDate,
  array: Array.isArray,
};

export function readSchema(classes: unknown): TableSchema[] {
  if (!isPlainObject(classes) || Object.keys(classes).length === 0) {
    throw invalidSchema(
      `The schema is ${show(classes)}.\nPass classes by table name, such as { users: User }.`,
    );
  }
  const tables = Object.entries(classes).map(([name, type]) => readTable(name, type));
  for (const table of tables) {
    for (const property of table.model.properties.filter(({ reference }) => reference)) {
      const foreignKey = readForeignKey(table, property, tables);
      table.foreignKeys.push(foreignKey);
      foreignKey.target.referencedBy.push(foreignKey);
    }
  }
  return tables;
}

function readTable(name: string, source: unknown): TableSchema {
  const root =
    isClass(source) || isDescriptor(source) ? rootType('FakeDatabase.create', [source]) : undefined;
  if (root?.type.kind !== 'object')
    throw invalidSchema(`The table ${name} is ${show(source)}.\nGive it an entity class.`);
  const model = modelOf(root.type);
  const key = model.uniqueGroups.find(({ kind }) => kind === 'key');
  const only =
    key?.properties.length === 1
      ? model.properties.find((each) => each.name === key.properties[0])
      : undefined;
  const kind = only && !only.reference ? typesOf(only)[0]!.kind : undefined;
  const autoKey =
    only && (kind === 'number' || kind === 'bigint' || kind === 'unknown')
      ? { column: only, isBigint: kind === 'bigint' }
      : undefined;
  return {
    name,
    root,
    model,
    key,
    autoKey,
    typedColumns: model.properties.flatMap(typedColumn),
    foreignKeys: [],
    referencedBy: [],
  };
}

/** Only a declared type is enforced: an initial value shows one member of a type, and rules check themselves. */
function typedColumn(property: PropertyModel): TypedColumn[] {
  const { name, owner, typeSource, access } = property;
  const isRuled = propertyRules(owner, name, []).constraints.some(({ own }) => !own);
  if (isRuled || access === 'getter' || typeSource === 'its initial value') return [];
  const types = typesOf(property);
  const checks = types.map((type) =>
    type.kind === 'literals'
      ? (value: unknown): boolean => type.values.includes(value)
      : SCALAR_CHECKS[type.kind],
  );
  if (!checks.every((check) => check !== undefined) || property.type.kind === 'unknown') return [];
  const accepts =
    checks.length === 1 ? checks[0]! : (value: unknown): boolean => checks.some((check) => check(value));
  return [{ name, wanted: types.map(describeType).join(' | '), accepts }];
}

function readForeignKey(
  table: TableSchema,
  property: PropertyModel,
  tables: readonly TableSchema[],
): ForeignKey {
  const { name: column, reference } = property;
  const where = `${table.name}.${column}`;
  const targetClass = reference!.target();
  if (!isClass(targetClass))
    throw invalidSchema(
      `${where} refers to ${show(targetClass)}.\nReturn a class from @References; look for a circular import.`,
    );
  const exact = tables.filter(({ model }) => model.class === targetClass);
  const found =
    exact.length > 0 ? exact : tables.filter(({ model }) => model.class?.prototype instanceof targetClass);
  const [target] = found;
  if (target === undefined)
    throw invalidSchema(`${where} refers to ${targetClass.name}, which has no table.\nAdd it to the schema.`);
  if (found.length > 1) {
    throw invalidSchema(
      `${where} refers to ${targetClass.name}, which could be ${listOf(
        found.map(({ name }) => name),
        'or',
      )}.\nGive each table a class of its own.`,
    );
  }
  if (target.key?.properties.length !== 1) {
    throw invalidSchema(
      `${where} refers to ${target.name}, which has ${target.key ? 'a composite' : 'no'} key.\nMark one property of ${targetClass.name} with @Key().`,
    );
  }
  const nullable = expectsEmpty(property);
  return { table, column, target, targetGroup: target.key, onDelete: reference!.onDelete, nullable };
}

function invalidSchema(message: string): EntityGeneratorError {
  return new EntityGeneratorError('INVALID_SCHEMA', message);
}
