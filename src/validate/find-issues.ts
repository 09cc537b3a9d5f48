import type { ValidationIssue } from '../errors/errors';
import { formatPath } from '../errors/path';
import { showThrown } from '../errors/show';
import type { Constraint, Groups, PropertyRules } from '../model/rules';
import { evaluate } from './check-property';
import { itemsOf, type Place, segmentsOf, walkGraph } from './walk-graph';

/** `adapt` may put equivalent rules in place of each property's own. */
export function findIssues(
  root: unknown,
  groups: Groups,
  adapt?: (rules: PropertyRules) => PropertyRules,
): ValidationIssue[] {
  const issues: ValidationIssue[] = [];
  walkGraph(root, groups, (property) => {
    const { entity, checked } = property;
    if (!checked) return;
    const rules = adapt?.(property.rules) ?? property.rules;
    const check = (constraint: Constraint, place: Place): void => {
      const message = complaint(constraint, place.value, entity);
      if (message === undefined) return;
      issues.push({
        path: formatPath('', segmentsOf(place)),
        constraint: constraint.name,
        message,
        value: place.value,
      });
    };
    for (const constraint of rules.constraints) check(constraint, property);
    if (rules.nested) for (const item of leavesOf(property)) check(rules.nested, item);
  });
  return issues;
}

function leavesOf(place: Place): Place[] {
  return itemsOf(place)?.flatMap(leavesOf) ?? [place];
}

function complaint(constraint: Constraint, value: unknown, entity: object): string | undefined {
  try {
    return evaluate(constraint, value, entity)
      ? undefined
      : constraint.message(value, entity) || `it breaks ${constraint.label()}`;
  } catch (error) {
    return `${constraint.label()} threw ${showThrown(error)}`;
  }
}
