import { type Problem, Refusal } from '../../errors/refusal';
import { once } from '../../support/cache';
import { NONE } from '../../values/value-source';
import type { EntityContext } from '../context/entity-context';
import type { Given, Plan } from '../plan';

/** Takes the place of a real plan, which is only made if an override reaches in. */
abstract class StandIn implements Plan {
  readonly steps: number = 0;
  readonly weight: number = 1;
  private readonly real: (() => Plan) | undefined;

  constructor(real?: () => Plan) {
    this.real = real && once(real);
  }

  abstract make(context: EntityContext): unknown;

  repeat(item: unknown, context: EntityContext, _count: number, key: number): unknown {
    const real = this.real?.();
    return real?.repeat ? real.repeat(item, context, context.generator.reserve(real.steps), key) : NONE;
  }

  merge(given: Given, context: EntityContext, _count: number, key: number): unknown {
    const real = this.real?.();
    return real?.merge ? real.merge(given, context, context.generator.reserve(real.steps), key) : NONE;
  }
}

/** Null or undefined, where nothing is to be generated. `reason` says why. */
export class AbsentPlan extends StandIn {
  constructor(
    readonly value: unknown,
    readonly reason: string,
    real?: () => Plan,
  ) {
    super(real);
  }

  make(): unknown {
    return this.value;
  }
}

/** A problem found in planning. It is only raised if the value is needed, as an override may supply it. */
export class FailingPlan extends StandIn {
  constructor(
    readonly problem: Problem,
    real?: () => Plan,
    override readonly steps: number = 0,
  ) {
    super(real);
  }

  make(): never {
    throw new Refusal(this.problem);
  }
}

/** Points at the object being filled at `level`: to end a cycle of required properties, or as a relation's other side. */
export class BackReferencePlan extends StandIn {
  constructor(
    private readonly level: number,
    readonly typeName: string,
    real: () => Plan,
    private readonly inList: boolean = false,
  ) {
    super(real);
  }

  make(context: EntityContext): unknown {
    return this.inList ? [context.open[this.level]] : context.open[this.level];
  }
}
