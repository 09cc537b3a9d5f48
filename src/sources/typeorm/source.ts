import { applyNamed, fillGaps } from '../../model/merge/merge-types';
import type { PropertyFacts, Resolve, Source } from '../../model/source';
import { type ColumnModel, STRING, type TypeRef, UNKNOWN } from '../../model/type-model';
import { type Class, isClass, lineage } from '../../support/class';
import { enumValues } from '../../support/enum-values';
import { columnConstraints, isComputed } from './column-constraints';
import { familyOf, holdsList, typeName } from './column-types';
import { readRelation } from './relations';
import { type ColumnArgs, mappedProperties, memberArgs, SOURCE } from './storage';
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
  read: (type: Class<object>, resolve) => ({
    decorated: () => mappedProperties(type),
    uniqueGroups: () => mappedUniqueGroups(type),
    property: (name) => ({ ...readMapping(type, name, resolve), reference: mappedReference(type, name) }),
    propertyConstraints: () =>
      [...new Set(lineage(type).flatMap(mappedProperties).flat())]
        .map((name) => [name, { constraints: columnConstraints(type, name) }] as const)
        .filter(([, { constraints }]) => constraints.length > 0),
  }),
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
      nullable: !relation.toMany && options.nullable !== false,
      refineType,
    };
  }
  return memberArgs('relationIds', type, name) && { derivedBy: DERIVED_BY };
}

function holding(item: TypeRef, isList: boolean, declared: TypeRef): TypeRef {
  return applyNamed(isList ? { kind: 'array', item } : item, declared);
}

function refineColumn(declared: TypeRef, { mode, options }: ColumnArgs): TypeRef {
  if (options.transformer) return declared;

  const item = itemType(mode, options);
  if (item.kind === 'unsupported') return item;
  return fillGaps(declared, holdsList(options) ? { kind: 'array', item } : item);
}

function itemType(mode: string, options: ColumnArgs['options']): TypeRef {
  if (options.enum) return { kind: 'literals', values: enumValues(options.enum), members: options.enum };
  const family = familyOf(options);
  switch (family.family) {
    case 'number':
      return { kind: family.usual };
    case 'scalar':
      return { kind: family.kind };
    case 'json':
      return { kind: 'record', key: STRING, value: UNKNOWN };
    case 'other':
      if (mode !== 'regular' && options.type === undefined)
        return { kind: mode === 'version' ? 'number' : 'date' };
      return typeof options.type === 'string'
        ? { kind: 'unsupported', reason: `its column is of the type ${typeName(options)}` }
        : UNKNOWN;
    default:
      return STRING;
  }
}
