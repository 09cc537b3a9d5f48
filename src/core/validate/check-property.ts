import type { Constraint, PropertyConstraints } from '../model/constraints/constraint';
import { isArray, isMap, isSet } from '../support/guards';
import { excusesAlone } from '../support/reads-siblings';

/** Whether the property is checked at all. A condition that throws does not excuse it. */
export function isChecked(constraints: PropertyConstraints, value: unknown, entity: object): boolean {
  for (const { holds } of constraints.conditions) {
    try {
      if (!holds(entity, value)) return false;
    } catch {
      continue;
    }
  }
  return true;
}

/** Whether a value meets a constraint. It throws whatever the user's validator throws. */
export function evaluate(constraint: Constraint, value: unknown, entity: object): boolean {
  if (constraint.when && !constraint.when(entity, value)) return true;
  if (!constraint.each || !(isArray(value) || isSet(value) || isMap(value)))
    return constraint.test(value, entity, value);
  for (const item of value.values()) if (!constraint.test(item, entity, value)) return false;
  return true;
}

/** As {@link evaluate}, but a validator that throws has not been met. */
export function meets(constraint: Constraint, value: unknown, entity: object): boolean {
  try {
    return evaluate(constraint, value, entity);
  } catch {
    return false;
  }
}

/** The first constraint that the value breaks. `entity` must hold the value, as conditions read it there. */
export function firstBroken(
  constraints: PropertyConstraints,
  value: unknown,
  entity: object,
): Constraint | undefined {
  for (const constraint of constraints.stored) if (!meets(constraint, value, entity)) return constraint;
  if (!isChecked(constraints, value, entity)) return undefined;
  for (const constraint of constraints.validated) if (!meets(constraint, value, entity)) return constraint;
  return constraints.nested && !meets(constraints.nested, value, entity) ? constraints.nested : undefined;
}

export const NO_ENTITY = Object.freeze({});

/** Tests a value against constraints that need no entity. */
export function passesAll(constraints: readonly Constraint[], value: unknown): boolean {
  try {
    for (const constraint of constraints) if (!constraint.test(value, NO_ENTITY, value)) return false;
    return true;
  } catch {
    return false;
  }
}

/** Whether a condition, such as being optional, excuses this value whatever the other properties hold. */
export function isAlwaysExcused(
  { stored, conditions }: PropertyConstraints,
  name: string,
  value: unknown,
): boolean {
  return (
    conditions.length > 0 &&
    passesAll(stored, value) &&
    conditions.some(({ holds }) => excusesAlone(holds, name, value))
  );
}
