import { type Problem, GenerationFailure } from '../../errors/generation-failure';
import type { ObjectType } from '../../model/type-model';
import { once } from '../../support/cache';
import { isPlainObject } from '../../support/guards';
import { NONE } from '../../values/value-generator';
import type { EntityContext } from '../context/entity-context';
import { type Given, Plan } from '../plan';
import { ONE_VALUE, type PlanSize } from '../plan-size';

/** Takes the place of a real plan, which is only made if an override reaches in. */
export abstract class StandIn extends Plan {
  protected readonly real: (() => Plan) | undefined;

  constructor(real?: () => Plan, size: PlanSize = ONE_VALUE) {
    super(size);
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

  protected makeReal(context: EntityContext, key: number): unknown {
    const real = this.real!();
    return real.make(context, context.generator.reserve(real.steps), key);
  }
}

/** A value that is usually left alone, but must be there to be valid. It takes its numbers from after the rest. */
export class DeferredPlan extends StandIn {
  make(context: EntityContext, _count: number, key: number): unknown {
    return this.makeReal(context, key);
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
    size?: PlanSize,
  ) {
    super(real, size);
  }

  make(): never {
    throw new GenerationFailure(this.problem);
  }
}

/** Points at the object being filled at `level`: to end a cycle of required properties, or as a relation's other side. */
export class BackReferencePlan extends StandIn {
  override readonly pointsBack: boolean = true;

  constructor(
    private readonly level: number,
    private readonly type: ObjectType,
    real: () => Plan,
    private readonly inList: boolean = false,
  ) {
    super(real);
  }

  make(context: EntityContext, _count: number, key: number): unknown {
    const above = context.objectAt(this.level);
    // A class's own rule can reach into a plan that was made for another path.
    if (this.type.class && !isPlainObject(above) && !(above instanceof this.type.class))
      return this.makeReal(context, key);
    return this.inList ? [above] : above;
  }

  override reason(): string {
    return `the ${this.type.name} above it, to which it points back`;
  }
}
