import type { ValidationIssue } from '../errors/errors';
import { formatPath } from '../errors/path';
import { showThrown } from '../errors/show';
import type { Constraint, Groups } from '../model/rules';
import { evaluate } from './check-property';
import { segmentsOf, walkGraph } from './walk-graph';

export function findIssues(root: unknown, groups: Groups): ValidationIssue[] {
  const issues: ValidationIssue[] = [];
  walkGraph(root, groups, (property) => {
    const { value, entity, rules, checked } = property;
    if (!checked) return;
    for (const constraint of rules.nested ? [...rules.constraints, rules.nested] : rules.constraints) {
      const message = complaint(constraint, value, entity);
      if (message === undefined) continue;
      issues.push({
        path: formatPath('', segmentsOf(property)),
        constraint: constraint.name,
        message,
        value,
      });
    }
  });
  return issues;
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
