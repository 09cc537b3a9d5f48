import { type Constraint, groupConstraints, type PropertyConstraints } from '../model/constraints/constraint';
import { cached } from '../support/cache';

const copies = new WeakMap<Constraint, Constraint>();

/** A copy of the constraint that is safe to run on many candidates, as none reaches an asynchronous validator. */
export function screened(constraint: Constraint): Constraint {
  const { enforcedBy, seemsAsynchronous, test } = constraint;
  if (enforcedBy !== 'validator' || seemsAsynchronous === undefined) return constraint;
  return cached(copies, constraint, () => ({
    ...constraint,
    test: (value, entity, whole) => seemsAsynchronous() || test(value, entity, whole),
  }));
}

export function screenedConstraints(constraints: PropertyConstraints): PropertyConstraints {
  const { binding, unchecked, conditions, nested } = constraints;
  if (binding.every((each) => screened(each) === each)) return constraints;
  return groupConstraints([...binding.map(screened), ...unchecked], conditions, nested);
}
