import { Refusal } from '../../errors/refusal';
import type { Constraint } from '../../model/rules';
import { childKey } from '../../random/stream';
import { NONE } from '../../values/value-source';
import type { Given, Maker } from '../makers/maker';
import { applyOverride, callRule } from '../overrides/apply-override';
import type { Run } from '../run';
import type { ConstraintRule } from './define-constraint';

/** A value from the rule that `defineConstraint` gave for one of its validators. */
export class TaughtMaker implements Maker {
  readonly steps: number;
  readonly weight: number;

  constructor(
    private readonly usual: Maker,
    private readonly constraint: Constraint,
    private readonly rule: ConstraintRule,
    private readonly property: string,
  ) {
    this.steps = usual.steps;
    this.weight = usual.weight;
  }

  make(run: Run, count: number, key: number): unknown {
    const told = {
      args: this.constraint.args,
      property: this.property,
      value: this.usualValue(run, count, key),
    };
    const result = callRule(this.rule as (context: object) => unknown, run, childKey(key, run.variant), told);
    return typeof result === 'function' ? result : applyOverride(this.usual, result, run, count, key);
  }

  merge(given: Given, run: Run, count: number, key: number): unknown {
    return this.usual.merge ? this.usual.merge(given, run, count, key) : NONE;
  }

  repeat(item: unknown, run: Run, count: number, key: number): unknown {
    return this.usual.repeat ? this.usual.repeat(item, run, count, key) : NONE;
  }

  private usualValue(run: Run, count: number, key: number): unknown {
    try {
      return this.usual.make(run, count, key);
    } catch (error) {
      if (error instanceof Refusal && error.recoverable) return undefined;
      throw error;
    }
  }
}
