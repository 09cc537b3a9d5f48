import { cached, once } from '../support/cache';
import type { Constraint, PropertyRules } from '../model/rules';
import { gatherNeeds } from './gather-needs';
import { solvePatterns } from './on-demand';

/** Short enough for the worst backtracking to end soon. */
const SAFE_LENGTH = 20;

/** Short enough for it not to be worth a screening. */
const HARMLESS_LENGTH = 8;

const safeCopies = new WeakMap<PropertyRules, PropertyRules>();

/** The same rules, but a near miss never reaches a user's regular expression, where it could backtrack for hours. */
export function safeRules(rules: PropertyRules): PropertyRules {
  return cached(safeCopies, rules, () => ({ ...rules, constraints: rules.constraints.map(screened) }));
}

function screened(constraint: Constraint): Constraint {
  const pattern = gatherNeeds([constraint]).patterns[0]?.value;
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
