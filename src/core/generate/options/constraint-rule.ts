import type { Constraint } from '../../model/constraints/constraint';
import type { RuleContext } from '../../model/rule';
import type { Class } from '../../support/class';

/** What the rule given to {@link defineConstraint} is told. */
export interface ConstraintContext extends RuleContext<Record<string, unknown>> {
  /** The arguments of the decorator, which its validator sees as `constraints`. */
  readonly args: readonly unknown[];
  /** The name of the property. */
  readonly property: string;
  /** What would have been generated otherwise. It meets the built-in constraints, and varies where it must. */
  readonly value: unknown;
}

export type ConstraintRule = (context: ConstraintContext) => unknown;

/** What one call of `defineConstraint` said. */
export interface ConstraintRuleEntry {
  readonly validator: string | Class;
  readonly rule: ConstraintRule;
}

export function definedRule(
  { name, validator }: Constraint,
  entries: readonly ConstraintRuleEntry[],
): ConstraintRule | undefined {
  return entries.findLast((each) => validator !== undefined && [name, validator].includes(each.validator))
    ?.rule;
}
