import { show } from '../../errors/show';
import type { Constraint } from '../../model/constraints/constraint';
import { describeType } from '../../model/describe-type';
import { isSubject } from '../../model/resolve-type';
import { modelOf, rootType } from '../../model/root-type';
import type { PropertyModel, TypeRef } from '../../model/type-model';
import { isPlainObject, isValidDate } from '../../support/guards';
import { typesOf } from '../../values/property-facts';
import { invalidSchema, readForeignKeys } from './foreign-keys';
import type { AutoKey, TableSchema, TypedColumn } from './table-schema';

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
  for (const foreignKey of tables.flatMap((table) => readForeignKeys(table, tables))) {
    foreignKey.table.foreignKeys.push(foreignKey);
    foreignKey.target.referencedBy.push(foreignKey);
  }
  return tables;
}

function readTable(name: string, source: unknown): TableSchema {
  const root = isSubject(source) ? rootType('FakeDatabase.create', [source]) : undefined;
  if (root?.type.kind !== 'object')
    throw invalidSchema(`The table ${name} is ${show(source)}.\nGive it an entity class.`);
  const model = modelOf(root.type);
  const key = model.uniqueGroups.find(({ kind }) => kind === 'key');
  return {
    name,
    root,
    model,
    key,
    autoKey:
      key?.properties.length === 1 ? autoKeyOf(model.propertiesByName.get(key.properties[0]!)!) : undefined,
    typedColumns: model.properties.flatMap(typedColumn),
    mapped: model.properties.filter(({ column, relation }) => column ?? relation),
    uniqueColumns: model.uniqueGroups.map(({ properties }) => properties),
    foreignKeys: [],
    referencedBy: [],
  };
}

function autoKeyOf(column: PropertyModel): AutoKey | undefined {
  const { kind } = typesOf(column)[0]!;
  if (column.reference || (column.column && column.column.role !== 'increment')) return undefined;
  if (kind === 'number' || kind === 'bigint' || (kind === 'string' && column.column)) return { column, kind };
  return kind === 'unknown' ? { column, kind: 'number' } : undefined;
}

/** Only a declared type is enforced: an initial value shows one member of a type, and validators check their own. */
function typedColumn(property: PropertyModel): TypedColumn[] {
  const { name, isTypeInferred, access } = property;
  const takesOtherKinds = ({ enforcedBy, means }: Constraint): boolean =>
    enforcedBy === 'database' && means.some((each) => each.kind === 'type' && each.kinds.length > 1);
  const isJudged = property
    .constraints([])
    .binding.some((each) => each.validator !== undefined || takesOtherKinds(each));
  if (isJudged || property.relation || access === 'getter' || isTypeInferred) return [];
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
