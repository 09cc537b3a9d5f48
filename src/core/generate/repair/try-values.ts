import type { Constraint } from '../../model/constraints/constraint';
import { isAbsent } from '../../support/guards';
import { firstBroken } from '../../validate/check-property';
import { NONE } from '../../values/value-generator';
import type { ObjectContext } from '../objects/object-context';
import { UniqueCheck } from '../objects/unique-check';
import type { PropertyPlan } from '../plan';

export function brokenConstraint(property: PropertyPlan, object: ObjectContext): Constraint | undefined {
  const value = object.read(property);
  return firstBroken(property.constraints, value, object.target) ?? property.firstBrokenInType(value);
}

/** Gives a free property each value in turn until `isGood`. False, with nothing changed, if none will do. */
export function tryValues(
  property: PropertyPlan,
  values: Iterable<unknown>,
  object: ObjectContext,
  isGood: () => boolean,
): boolean {
  if (!object.isFree(property)) return false;
  const [had, before] = [property.name in object.target, object.read(property)];
  for (const value of values) {
    if (value === NONE || !object.write(property.name, value) || !isGood()) continue;
    if (value === undefined && !had) Reflect.deleteProperty(object.target, property.name);
    return true;
  }
  if (had || !isAbsent(before)) object.write(property.name, before);
  else Reflect.deleteProperty(object.target, property.name);
  return false;
}

export function holds(property: PropertyPlan, object: ObjectContext): boolean {
  if (brokenConstraint(property, object)) return false;
  return !object.layout.uniques.some(
    (unique) => unique.properties.includes(property) && new UniqueCheck(unique, object).isRepeated(),
  );
}
