import {
  type Constraint,
  groupConstraints,
  hasRequirement,
  type PropertyConstraints,
} from '../model/constraints/constraint';
import { Requirements } from '../model/constraints/requirements';
import { cached, once } from '../support/cache';
import { solvePatterns } from './pattern/on-demand';

/** Short enough for the worst backtracking to end soon. */
const SAFE_LENGTH = 20;

/** Short enough for it not to be worth a screening. */
const HARMLESS_LENGTH = 8;

const copies = new WeakMap<Constraint, Constraint>();

/**
 * A copy of the constraint that is safe to run on many candidates. A near miss never reaches a user's regular expression,
 * where it could backtrack for hours, and nothing reaches an asynchronous validator.
 */
export function screened(constraint: Constraint): Constraint {
  const needsScreen =
    constraint.enforcedBy === 'validator' &&
    (constraint.seemsAsynchronous || hasRequirement(constraint, 'pattern'));
  return needsScreen
    ? cached(copies, constraint, () => withScreen(unlessAsynchronous(constraint)))
    : constraint;
}

export function screenedConstraints(constraints: PropertyConstraints): PropertyConstraints {
  const { binding, unchecked, conditions, nested } = constraints;
  if (binding.every((each) => screened(each) === each)) return constraints;
  return groupConstraints([...binding.map(screened), ...unchecked], conditions, nested);
}

function unlessAsynchronous(constraint: Constraint): Constraint {
  const { seemsAsynchronous, test } = constraint;
  if (seemsAsynchronous === undefined) return constraint;
  return { ...constraint, test: (value, entity, whole) => seemsAsynchronous() || test(value, entity, whole) };
}

function withScreen(constraint: Constraint): Constraint {
  const pattern = new Requirements([constraint]).patterns[0]?.value;
  if (pattern === undefined) return constraint;
  const space = once(() => solvePatterns([pattern], { min: 0, max: Infinity }));
  const mayMatch = (text: string): boolean => {
    if (text.length <= HARMLESS_LENGTH) return true;
    const solved = space();
    return 'failure' in solved ? text.length <= SAFE_LENGTH : solved.has(text);
  };
  return {
    ...constraint,
    test: (value, entity, whole) =>
      (typeof value !== 'string' || mayMatch(value)) && constraint.test(value, entity, whole),
  };
}
