import type { Groups } from '../model/constraints/constraint';
import type { PropertyModel, TypeRef } from '../model/type-model';
import { firstBroken, isAlwaysExcused } from '../validate/check-property';
import { chooseTypes } from './choose-types';

/** The types that a property's values have, as narrowed by its constraints. */
export function typesOf({ type, constraints }: PropertyModel, groups: Groups = []): TypeRef[] {
  const { binding, nested } = constraints(groups);
  return chooseTypes(type, binding, nested?.each);
}

/** Whether a value meets a property's constraints, with no other property set. */
export function isValidAlone({ name, constraints }: PropertyModel, value: unknown): boolean {
  return firstBroken(constraints([]), value, { [name]: value }) === undefined;
}

/** Whether the class says that the property may be null or undefined, and its constraints agree. */
export function expectsEmpty(property: PropertyModel): boolean {
  const { name, constraints, key, nullable, optional, reference } = property;
  const isDeclared = nullable || optional || reference?.onDelete === 'set null';
  const isExpected = (value: unknown): boolean =>
    isAlwaysExcused(constraints([]), name, value) || (isDeclared && isValidAlone(property, value));
  return !key && [null, undefined].some(isExpected);
}
