import type { ValidationIssue } from '../errors/errors';
import { formatPath } from '../errors/path';
import { showThrown } from '../errors/show';
import type { Constraint, Groups, PropertyRules } from '../model/rules';
import { evaluate } from './check-property';
import { itemsOf, type Place, segmentsOf, walkGraph } from './walk-graph';
import { rulesOf, storedRulesOf } from '../model/readers/class-validator';
import { isObject } from '../support/guards';
import { QuickPass } from './quick-pass';

const [WITH_COLUMNS, WITHOUT_COLUMNS] = [new QuickPass(true), new QuickPass(false)];

export interface Scope {
  /** Puts equivalent rules in place of each property's own. */
  readonly adapt?: (rules: PropertyRules) => PropertyRules;
  /** Also checks what mapped columns demand. */
  readonly columns?: boolean;
}

export function findIssues(root: unknown, groups: Groups, { adapt, columns }: Scope = {}): ValidationIssue[] {
  const quickPass = columns ? WITH_COLUMNS : WITHOUT_COLUMNS;
  if (groups.length === 0 && !adapt && isObject(root) && quickPass.passes(root)) return [];
  const issues: ValidationIssue[] = [];
  walkGraph(
    root,
    (type) => (columns ? storedRulesOf : rulesOf)(type, groups),
    (property) => {
      const { entity, checked } = property;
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
      for (const constraint of rules.columns) check(constraint, property);
      if (!checked) return;
      for (const constraint of rules.constraints) check(constraint, property);
      if (rules.nested) for (const item of leavesOf(property)) check(rules.nested, item);
    },
  );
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
