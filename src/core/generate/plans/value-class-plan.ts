import type { ValueClass } from '../../model/value-class';
import type { ValueGenerator } from '../../values/value-generator';
import type { EntityContext } from '../context/entity-context';
import type { Plan } from '../plan';
import { ONE_VALUE } from '../plan-size';
import { StandIn } from './stand-ins';

/** An instance of a value class, made from the scalar that it stands for. */
export class ValueClassPlan extends StandIn {
  override readonly isLate: boolean;

  /** `asObject` fills it property by property, for an override that gives some of them. */
  constructor(
    private readonly held: Plan,
    private readonly valueClass: ValueClass,
    override readonly generator: ValueGenerator,
    asObject: Plan | undefined,
  ) {
    // Its properties have their steps of the counter, as those of any class do.
    super(asObject && (() => asObject), {
      ...ONE_VALUE,
      steps: asObject?.steps ?? 0,
      extraSteps: held.steps,
    });
    this.isLate = held.isLate;
  }

  make(context: EntityContext, _count: number, key: number): unknown {
    const count = context.extraCount;
    context.extraCount += this.extraSteps;
    const value = this.valueClass.from(this.held.make(context, count, key) as never);
    return this.generator.accepts!(value) ? value : this.generator.named(count, context);
  }

  override reason(context: EntityContext): string | undefined {
    return this.held.reason?.(context);
  }
}
