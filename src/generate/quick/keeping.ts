import type { Groups } from '../../model/constraints/constraint';
import { isObject } from '../../support/guards';
import { NONE } from '../../values/value-source';
import { isValidDefault } from '../objects/initial-values';
import type { PropertyPlan } from '../objects/property-plan';
import type { Assignment } from './builder';

/** The assignment, unless the constructor has left a value that is worth keeping. */
export function keepingDefault<State>(
  slot: PropertyPlan,
  assignment: Assignment<State>,
  groups: Groups,
): Assignment<State> {
  if (slot.model.initial === undefined) return assignment;
  const { name } = slot;
  const generate = 'produce' in assignment ? assignment.produce : (): unknown => assignment.value;
  // Most defaults are the same primitive every time, so the last verdict is remembered.
  let [judged, isKept]: [unknown, boolean] = [NONE, false];
  return {
    name,
    produce: (state, count, key, entity) => {
      const current = entity[name];
      if (current !== judged) {
        isKept = isValidDefault(slot, current, entity, groups);
        judged = isObject(current) ? NONE : current;
      }
      return isKept ? current : generate(state, count, key, entity);
    },
  };
}
