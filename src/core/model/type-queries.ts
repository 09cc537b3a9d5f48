import type { ValueKind } from './constraints/requirement';
import type { ParameterModel, TypeRef, UnionType } from './type-model';

/** The types a value may have, with unions opened and null left out. Each takes on its union's constraints. */
export function membersOf(type: TypeRef): readonly TypeRef[] {
  if (type.kind !== 'union') return [type];
  const { members, constraints } = type;
  return members
    .flatMap(membersOf)
    .map((member) =>
      constraints ? { ...member, constraints: [...constraints, ...(member.constraints ?? [])] } : member,
    );
}

/** The types directly within a collection or a union. */
export function partsOf(type: TypeRef): readonly TypeRef[] {
  if ('item' in type) return [type.item];
  if ('value' in type) return [type.key, type.value];
  return 'items' in type ? type.items : type.kind === 'union' ? type.members : [];
}

export function propertiesPassedBy(parameter: ParameterModel): string[] {
  if (parameter.kind === 'bag') return [...parameter.keys.values()];
  return parameter.kind === 'property' ? [parameter.property] : [];
}

/** The type of a list's item. Anything past the end of a tuple belongs to its rest element. */
export function itemTypeOf(type: TypeRef, index: number): TypeRef | undefined {
  return type.kind === 'tuple'
    ? (type.items[index] ?? type.items.at(-1))
    : 'item' in type
      ? type.item
      : undefined;
}

/** Whether a type has constraints on any of its nodes, short of the properties of its objects. */
export function hasConstraints(type: TypeRef): boolean {
  return type.constraints !== undefined || partsOf(type).some(hasConstraints);
}

export function kindOf({ kind }: TypeRef): ValueKind {
  if (kind === 'template') return 'string';
  if (kind === 'tuple') return 'array';
  return ['string', 'number', 'bigint', 'boolean', 'date', 'array'].includes(kind)
    ? (kind as ValueKind)
    : 'object';
}

/** Whether a property or a union says that it may hold this null or undefined. */
export function isDeclaredEmpty(
  { nullable, optional }: Pick<UnionType, 'nullable' | 'optional'>,
  value: unknown,
): boolean {
  return value === null ? nullable : value === undefined && optional;
}
