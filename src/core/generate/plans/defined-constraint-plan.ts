import type { Constraint } from '../../model/constraints/constraint';
import { childKey } from '../../random/stream';
import { NONE } from '../../values/value-generator';
import type { EntityContext } from '../context/entity-context';
import type { ConstraintRule } from '../options/constraint-rule';
import { applyOverride, callRule, unlessPromised } from '../overrides/apply-override';
import { type Given, Plan, unlessFailed } from '../plan';

/** A value from the rule that `defineConstraint` gave for one of its validators. */
export class DefinedConstraintPlan extends Plan {
  constructor(
    private readonly usual: Plan,
    private readonly constraint: Constraint,
    private readonly rule: ConstraintRule,
    private readonly property: string,
  ) {
    super(usual);
  }

  make(context: EntityContext, count: number, key: number): unknown {
    const value = unlessFailed(() => this.usual.make(context, count, key));
    const told = {
      args: this.constraint.args,
      property: this.property,
      value: value === NONE ? undefined : value,
    };
    const result = callRule(
      this.rule as (context: object) => unknown,
      context,
      childKey(key, context.variant),
      told,
    );
    return typeof result === 'function'
      ? result
      : applyOverride(this.usual, unlessPromised(result, this), context, count, key);
  }

  override merge(given: Given, context: EntityContext, count: number, key: number): unknown {
    return this.usual.merge ? this.usual.merge(given, context, count, key) : NONE;
  }

  override repeat(item: unknown, context: EntityContext, count: number, key: number): unknown {
    return this.usual.repeat ? this.usual.repeat(item, context, count, key) : NONE;
  }
}
