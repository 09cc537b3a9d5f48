import { applyNamed, fillGaps } from '../../core/model/merge/merge-types';
import type { Facts, PropertyFacts, Resolve } from '../../core/model/source';
import { unsupportedColumn } from '../../core/model/sql/sql-types';
import type { ColumnModel } from '../../core/model/table-model';
import { STRING, type TypeRef, UNKNOWN } from '../../core/model/type-model';
import { membersOf } from '../../core/model/type-queries';
import { type Class, isClass, lineage } from '../../core/support/class';
import { mappedChecks } from './checks';
import { columnConstraints, isComputed } from './column-constraints';
import { holdsList, mappedTypeOf } from './column-types';
import { discriminatorOf, mappedColumn, redeclaredColumn } from './columns';
import { readRelation } from './relations';
import { type ColumnArgs, indexNewArgs, mappedProperties, memberArgs } from './storage';
import { mappedReference, mappedReferences, mappedUniqueGroups } from './unique-groups';

export { indexNewArgs };

const ROLES: Readonly<Record<string, ColumnModel['role']>> = {
  createDate: 'created',
  updateDate: 'updated',
  deleteDate: 'deleted',
  version: 'version',
};

const DERIVED_BY = 'the database or TypeORM';

export function mappedFacts(type: Class<object>, resolve: Resolve): Facts {
  // A class may be loaded in the middle of a call, by a function that names it.
  indexNewArgs();
  return {
    decorated: () => mappedProperties(type),
    uniqueGroups: () => mappedUniqueGroups(type),
    checks: () => mappedChecks(type),
    references: () => mappedReferences(type),
    property: (name) => {
      const facts = readMapping(type, name, resolve);
      const reference = mappedReference(type, name);
      return reference ? { ...facts, reference } : facts;
    },
    propertyConstraints: () =>
      [...new Set(lineage(type).flatMap(mappedProperties).flat())]
        .map((name) => [name, { constraints: columnConstraints(type, name) }] as const)
        .filter(([, { constraints }]) => constraints.length > 0),
  };
}

function readMapping(type: Class<object>, name: string, resolve: Resolve): PropertyFacts | undefined {
  const column = mappedColumn(type, name);
  if (column) {
    const strategy = memberArgs('generations', type, name)?.strategy;
    const role =
      ROLES[column.mode] ?? (strategy === undefined ? undefined : strategy === 'uuid' ? 'uuid' : 'increment');
    const fixed = discriminatorOf(type, name);
    const isFixed = fixed !== undefined && (mappedTypeOf(column).check?.test(fixed) ?? true);
    return {
      column: { role, default: column.options.default },
      key: column.options.primary === true,
      nullable: column.options.nullable === true || role === 'deleted',
      derivedBy: isComputed(column) ? DERIVED_BY : undefined,
      refineType: (declared) =>
        isFixed
          ? { kind: 'literals', values: [fixed] }
          : refineColumn(declared, redeclaredColumn(type, name) ?? column),
    };
  }
  const embedded = memberArgs('embeddeds', type, name);
  const inner = embedded?.type();
  if (isClass(inner))
    return { refineType: (declared) => holding(resolve(inner), embedded!.isArray, declared) };

  const relation = readRelation(type, name);
  if (relation) {
    const { isLazy, options } = memberArgs('relations', type, name)!;
    const refineType = (declared: TypeRef): TypeRef =>
      holding(resolve(relation.target), relation.toMany, isLazy ? UNKNOWN : declared);
    return {
      relation,
      derivedBy: isLazy ? DERIVED_BY : undefined,
      isPromise: isLazy,
      nullable: !relation.toMany && options.nullable !== false,
      refineType,
    };
  }
  return memberArgs('relationIds', type, name) && { derivedBy: DERIVED_BY };
}

function holding(item: TypeRef, isList: boolean, declared: TypeRef): TypeRef {
  return applyNamed(isList ? { kind: 'array', item } : item, declared);
}

function refineColumn(declared: TypeRef, column: ColumnArgs): TypeRef {
  if (column.options.transformer) return declared;
  const { type, nullable } = column.options;
  const item = mappedTypeOf(column).holds;
  const whole = (one: TypeRef): TypeRef => (holdsList(column.options) ? { kind: 'array', item: one } : one);
  if (item.kind === 'unsupported') return item;
  if (item.kind !== 'made') return fillGaps(declared, whole(item));
  // TypeORM writes an object to an hstore as its pairs.
  if (type === 'hstore' && !membersOf(declared).some(({ kind }) => kind === 'string'))
    return fillGaps(declared, whole({ kind: 'record', key: STRING, value: UNKNOWN }));
  return nullable ? unsupportedColumn(item.name) : whole({ ...item, isCountedLast: true });
}
