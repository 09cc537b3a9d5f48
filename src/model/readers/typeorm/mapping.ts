import { type Class, isClass } from '../../../support/class';
import { applyNamed, fillGaps } from '../../merge-types';
import { type ColumnModel, type RelationModel, STRING, type TypeRef, UNKNOWN } from '../../type-model';
import { enumValues, typeOfConstructor } from '../../classes/runtime-type';
import { isComputed } from './column-rules';
import { familyOf, typeName } from './column-types';
import { readRelation } from './relations';
import { type ColumnArgs, memberArgs } from './storage';

/** What TypeORM's decorators say of one property. */
export interface Mapping {
  readonly column?: ColumnModel;
  readonly relation?: RelationModel;
  readonly key?: boolean;
  readonly nullable?: boolean;
  /** The database or TypeORM works it out. */
  readonly isDerived?: boolean;
  /** The property's type, given what other sources declare. */
  readonly refine: (declared: TypeRef) => TypeRef;
}

const ROLES: Readonly<Record<string, ColumnModel['role']>> = {
  createDate: 'created',
  updateDate: 'updated',
  deleteDate: 'deleted',
  version: 'version',
};

export function readMapping(type: Class<object>, name: string): Mapping | undefined {
  const column = memberArgs('columns', type, name);
  if (column) {
    const strategy = memberArgs('generations', type, name)?.strategy;
    const role =
      ROLES[column.mode] ?? (strategy === undefined ? undefined : strategy === 'uuid' ? 'uuid' : 'increment');
    return {
      column: { role, default: column.options.default },
      key: column.options.primary === true,
      nullable: column.options.nullable === true || role === 'deleted',
      isDerived: isComputed(column),
      refine: (declared) => refineColumn(declared, column),
    };
  }
  const embedded = memberArgs('embeddeds', type, name);
  const inner = embedded?.type();
  if (isClass(inner))
    return { refine: (declared) => holding(typeOfConstructor(inner), embedded!.isArray, declared) };

  const relation = readRelation(type, name);
  if (relation) {
    const { isLazy, options } = memberArgs('relations', type, name)!;
    const refine = (declared: TypeRef): TypeRef =>
      holding(typeOfConstructor(relation.target), relation.toMany, isLazy ? UNKNOWN : declared);
    return { relation, isDerived: isLazy, nullable: !relation.toMany && options.nullable !== false, refine };
  }
  return memberArgs('relationIds', type, name) && { isDerived: true, refine: (declared) => declared };
}

function holding(item: TypeRef, isList: boolean, declared: TypeRef): TypeRef {
  return applyNamed(isList ? { kind: 'array', item } : item, declared);
}

function refineColumn(declared: TypeRef, { mode, options }: ColumnArgs): TypeRef {
  if (options.transformer) return declared;
  const family = familyOf(options);
  const isList = options.array === true || family.family === 'list' || options.type === 'set';
  const item = itemType(mode, options);
  if (item.kind === 'unsupported') return item;
  return fillGaps(declared, isList ? { kind: 'array', item } : item);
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
