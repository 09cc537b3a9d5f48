import { Refusal } from '../../errors/refusal';
import type { Constraint } from '../../model/constraints/constraint';
import { childKey } from '../../random/stream';
import { NONE } from '../../values/value-source';
import type { EntityContext } from '../context/entity-context';
import type { ConstraintRule } from '../options/define-constraint';
import { applyOverride, callRule } from '../overrides/apply-override';
import type { Given, Plan } from '../plan';

/** A value from the rule that `defineConstraint` gave for one of its validators. */
export class DefinedConstraintPlan implements Plan {
  readonly steps: number;
  readonly weight: number;

  constructor(
    private readonly usual: Plan,
    private readonly constraint: Constraint,
    private readonly rule: ConstraintRule,
    private readonly property: string,
  ) {
    this.steps = usual.steps;
    this.weight = usual.weight;
  }

  make(context: EntityContext, count: number, key: number): unknown {
    const told = {
      args: this.constraint.args,
      property: this.property,
      value: this.usualValue(context, count, key),
    };
    const result = callRule(
      this.rule as (context: object) => unknown,
      context,
      childKey(key, context.variant),
      told,
    );
    return typeof result === 'function' ? result : applyOverride(this.usual, result, context, count, key);
  }

  merge(given: Given, context: EntityContext, count: number, key: number): unknown {
    return this.usual.merge ? this.usual.merge(given, context, count, key) : NONE;
  }

  repeat(item: unknown, context: EntityContext, count: number, key: number): unknown {
    return this.usual.repeat ? this.usual.repeat(item, context, count, key) : NONE;
  }

  private usualValue(context: EntityContext, count: number, key: number): unknown {
    try {
      return this.usual.make(context, count, key);
    } catch (error) {
      if (error instanceof Refusal && error.recoverable) return undefined;
      throw error;
    }
  }
}
