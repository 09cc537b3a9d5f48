import { type Problem, Refusal } from '../../errors/refusal';
import { once } from '../../support/cache';
import { NONE } from '../../values/value-source';
import type { EntityContext } from '../context/entity-context';
import { type Given, Plan } from '../plan';

/** Takes the place of a real plan, which is only made if an override reaches in. */
abstract class StandIn extends Plan {
  private readonly real: (() => Plan) | undefined;

  constructor(real?: () => Plan, steps: number = 0) {
    super(steps, 1);
    this.real = real && once(real);
  }

  override repeat(item: unknown, context: EntityContext, _count: number, key: number): unknown {
    const real = this.real?.();
    return real?.repeat ? real.repeat(item, context, context.generator.reserve(real.steps), key) : NONE;
  }

  override merge(given: Given, context: EntityContext, _count: number, key: number): unknown {
    const real = this.real?.();
    return real?.merge ? real.merge(given, context, context.generator.reserve(real.steps), key) : NONE;
  }
}

/** Null or undefined, where nothing is to be generated. */
export class AbsentPlan extends StandIn {
  override readonly isSelfContained: boolean = true;

  constructor(
    override readonly constant: unknown,
    private readonly why: string,
    real?: () => Plan,
  ) {
    super(real);
  }

  make(): unknown {
    return this.constant;
  }

  override guarantees(): boolean {
    return true;
  }

  override reason(): string {
    return `because ${this.why}`;
  }
}

/** A problem found in planning. It is only raised if the value is needed, as an override may supply it. */
export class FailingPlan extends StandIn {
  constructor(
    override readonly problem: Problem,
    real?: () => Plan,
    steps?: number,
  ) {
    super(real, steps);
  }

  make(): never {
    throw new Refusal(this.problem);
  }
}

/** Points at the object being filled at `level`: to end a cycle of required properties, or as a relation's other side. */
export class BackReferencePlan extends StandIn {
  override readonly pointsBack: boolean = true;

  constructor(
    private readonly level: number,
    readonly typeName: string,
    real: () => Plan,
    private readonly inList: boolean = false,
  ) {
    super(real);
  }

  make(context: EntityContext): unknown {
    const above = context.objectAt(this.level);
    return this.inList ? [above] : above;
  }

  override reason(): string {
    return `the ${this.typeName} above it, to which it points back`;
  }
}
