import { propertyRules } from '../model/readers/class-validator';
import type { PropertyModel, TypeRef } from '../model/type-model';
import { firstBroken } from '../validate/check-property';
import { chooseTypes } from './choose-types';
import { isAlwaysExcused } from './self-contained';

/** The types that a property's values have, once its rules have had their say. */
export function typesOf({ name, owner, type }: PropertyModel): TypeRef[] {
  const { constraints, columns, nested } = propertyRules(owner, name, []);
  return chooseTypes(type, [...constraints, ...columns], nested?.each === true);
}

/** Whether a value meets a property's rules, with no other property set. */
export function isValidAlone({ name, owner }: PropertyModel, value: unknown): boolean {
  return firstBroken(propertyRules(owner, name, []), value, { [name]: value }) === undefined;
}

/** Whether the class says that the property may be null or undefined, and its rules agree. */
export function expectsEmpty(property: PropertyModel): boolean {
  const { name, owner, key, nullable, optional, reference } = property;
  const isDeclared = nullable || optional || reference?.onDelete === 'set null';
  const rules = propertyRules(owner, name, []);
  return (
    !key &&
    [null, undefined].some(
      (value) => isAlwaysExcused(rules, name, value) || (isDeclared && isValidAlone(property, value)),
    )
  );
}
