import { isArray, isMap, isSet } from '../support/guards';
import type { Constraint, PropertyRules } from '../model/rules';

/** Whether the property is checked at all. A condition that throws does not excuse it. */
export function isChecked(rules: PropertyRules, value: unknown, entity: object): boolean {
  for (const condition of rules.conditions) {
    try {
      if (!condition(entity, value)) return false;
    } catch {
      continue;
    }
  }
  return true;
}

/** Whether a value meets a constraint. It throws whatever the user's validator throws. */
export function evaluate(constraint: Constraint, value: unknown, entity: object): boolean {
  if (constraint.applies && !constraint.applies(entity, value)) return true;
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
export function firstBroken(rules: PropertyRules, value: unknown, entity: object): Constraint | undefined {
  for (const constraint of rules.columns) if (!meets(constraint, value, entity)) return constraint;
  if (!isChecked(rules, value, entity)) return undefined;
  for (const constraint of rules.constraints) if (!meets(constraint, value, entity)) return constraint;
  return rules.nested && !meets(rules.nested, value, entity) ? rules.nested : undefined;
}
