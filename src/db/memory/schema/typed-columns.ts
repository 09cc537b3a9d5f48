import { type Constraint, forItems } from '../../../core/model/constraints/constraint';
import { describeType } from '../../../core/model/describe-type';
import { valueClassOf } from '../../../core/model/resolve-type';
import type { TypeModel, TypeRef } from '../../../core/model/type-model';
import { partsOf } from '../../../core/model/type-queries';
import { cached } from '../../../core/support/cache';
import { isArray, isDate, isMap, isObject, isSet, isValidDate } from '../../../core/support/guards';
import { typesOf } from '../../../core/values/property-facts';

/** What a column, or a place within one, is declared to hold. */
export interface DeclaredType {
  readonly types: readonly TypeRef[];
  /** False where a validator decides the kind of value. What lies within it is still checked. */
  readonly isEnforced: boolean;
  /** Those for its items. */
  readonly constraints: readonly Constraint[];
}

export interface TypedColumn extends DeclaredType {
  readonly name: string;
}

const columns = new WeakMap<TypeModel, readonly TypedColumn[]>();

/** Only a declared type is enforced: an initial value shows one member of a type. */
export function typedColumnsOf(model: TypeModel): readonly TypedColumn[] {
  return cached(columns, model, () =>
    model.properties.flatMap((property): TypedColumn[] => {
      const { name, type, isTypeInferred, access, relation } = property;
      if (relation || access === 'getter' || isTypeInferred) return [];
      const { binding } = property.constraints([]);
      // A hint may be the type of the value or of its items.
      const hinted =
        type.kind === 'unknown' && type.hint ? [type.hint, { kind: 'array' as const, item: type.hint }] : [];
      const declared = declaredType(type.kind === 'unknown' ? hinted : typesOf(property), binding);
      const isEnforced = declared.isEnforced && type.kind !== 'unknown';
      return isEnforced || declared.types.some(hasParts) ? [{ ...declared, name, isEnforced }] : [];
    }),
  );
}

export function declaredType(types: readonly TypeRef[], constraints: readonly Constraint[]): DeclaredType {
  const judges = ({ validator, enforcedBy, requires }: Constraint): boolean =>
    enforcedBy === 'database'
      ? requires.some((each) => each.kind === 'type' && each.kinds.length > 1)
      : validator !== undefined && (requires.length === 0 || !types.every(hasParts));
  return { types, isEnforced: !constraints.some(judges), constraints: forItems(constraints) };
}

function hasParts(type: TypeRef): boolean {
  return type.kind === 'object' || partsOf(type).length > 0;
}

export function describeDeclared({ types }: DeclaredType): string {
  return types.map(describeType).join(' | ');
}

/** Whether a value is of a type, leaving aside what lies within it. */
export function isOfKind(type: TypeRef, value: unknown): boolean {
  switch (type.kind) {
    case 'string':
    case 'template':
      return typeof value === 'string';
    case 'number':
      return typeof value === 'number' && !Number.isNaN(value);
    case 'bigint':
    case 'boolean':
      return typeof value === type.kind;
    case 'literals':
      return type.values.includes(value);
    case 'date':
      return isValidDate(value);
    case 'buffer':
    case 'bytes':
      return ArrayBuffer.isView(value);
    case 'array':
    case 'tuple':
      return isArray(value);
    case 'set':
      return isSet(value);
    case 'map':
      return isMap(value);
    // A JSON column is a record of unknown values, and takes any JSON.
    case 'record':
      return type.value.kind === 'unknown' || (isObject(value) && !isArray(value));
    case 'object':
      if (type.valueClass) return isObject(value) && valueClassOf(value) !== undefined;
      return (
        (isObject(value) && !isArray(value) && !isDate(value)) ||
        (!type.class && type.model().properties.length === 0)
      );
    default:
      return true;
  }
}
