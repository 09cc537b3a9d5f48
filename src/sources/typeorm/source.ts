import { applyNamed, fillGaps } from '../../model/merge/merge-types';
import type { PropertyFacts, Resolve, Source } from '../../model/source';
import { type ColumnModel, type TypeRef, UNKNOWN } from '../../model/type-model';
import { type Class, isClass, lineage } from '../../support/class';
import { columnConstraints, isComputed } from './column-constraints';
import { columnTypeOf, holdsList } from './column-types';
import { readRelation } from './relations';
import { type ColumnArgs, indexNewArgs, mappedProperties, memberArgs, SOURCE } from './storage';
import { mappedReference, mappedUniqueGroups } from './unique-groups';

const ROLES: Readonly<Record<string, ColumnModel['role']>> = {
  createDate: 'created',
  updateDate: 'updated',
  deleteDate: 'deleted',
  version: 'version',
};

const DERIVED_BY = 'the database or TypeORM';

/** The arguments of TypeORM's decorators. */
export const typeorm: Source = {
  name: SOURCE,
  recognises: isClass,
  refresh: indexNewArgs,
  read: (type: Class<object>, resolve) => {
    // A class may be loaded in the middle of a call, by a function that names it.
    indexNewArgs();
    return {
      decorated: () => mappedProperties(type),
      uniqueGroups: () => mappedUniqueGroups(type),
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
  },
};

function readMapping(type: Class<object>, name: string, resolve: Resolve): PropertyFacts | undefined {
  const column = memberArgs('columns', type, name);
  if (column) {
    const strategy = memberArgs('generations', type, name)?.strategy;
    const role =
      ROLES[column.mode] ?? (strategy === undefined ? undefined : strategy === 'uuid' ? 'uuid' : 'increment');
    return {
      column: { role, default: column.options.default },
      key: column.options.primary === true,
      nullable: column.options.nullable === true || role === 'deleted',
      derivedBy: isComputed(column) ? DERIVED_BY : undefined,
      refineType: (declared) => refineColumn(declared, column),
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
  const item = columnTypeOf(column).holds;
  if (item.kind === 'unsupported') return item;
  return fillGaps(declared, holdsList(column.options) ? { kind: 'array', item } : item);
}
