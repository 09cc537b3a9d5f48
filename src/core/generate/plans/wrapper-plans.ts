import type { MadeType } from '../../model/type-model';
import { childKey } from '../../random/stream';
import { isAbsent, isObject } from '../../support/guards';
import { NONE } from '../../values/value-generator';
import type { EntityContext } from '../context/entity-context';
import { type Given, Plan, type PlanPart } from '../plan';
import { ONE_VALUE, sizeHolding } from '../plan-size';

const EXTRAS_STREAM = -8;

/** A promise, an ArrayBuffer or the like, made from another plan's value. */
export class MadePlan extends Plan {
  constructor(
    private readonly from: Plan,
    private readonly type: MadeType,
  ) {
    super(from);
  }

  make(context: EntityContext, count: number, key: number): unknown {
    return this.type.make(this.from.make(context, count, key) as never);
  }
}

/** A function, a collection or a built-in object that is declared with members of its own. */
export class ExtrasPlan extends Plan {
  constructor(
    private readonly base: Plan,
    private readonly extras: Plan,
  ) {
    super(sizeHolding(ONE_VALUE, [base, extras]));
  }

  make(context: EntityContext, count: number, key: number): unknown {
    return this.extended(this.base.make(context, count, key), undefined, context, count, key);
  }

  /** An array overrides the items, and an object the members. */
  override merge(given: Given, context: EntityContext, count: number, key: number): unknown {
    const merged = this.base.merge ? this.base.merge(given, context, count, key) : NONE;
    return merged === NONE
      ? this.extended(this.base.make(context, count, key), given, context, count, key)
      : this.extended(merged, undefined, context, count, key);
  }

  private extended(
    value: unknown,
    given: Given | undefined,
    context: EntityContext,
    count: number,
    key: number,
  ): unknown {
    const at = [context, count + this.base.steps, childKey(key, EXTRAS_STREAM)] as const;
    const members = given && this.extras.merge ? this.extras.merge(given, ...at) : this.extras.make(...at);
    if (members === NONE) return NONE;
    // Past the depth there may be no value to add them to.
    return isObject(members) && !isAbsent(value)
      ? Object.defineProperties(value, Object.getOwnPropertyDescriptors(members))
      : value;
  }
}

/** The same values as another plan, with numbers from after the rest of the entity. */
export class CountedLastPlan extends Plan {
  constructor(private readonly usual: Plan) {
    super({ steps: 0, extraSteps: usual.steps + usual.extraSteps, weight: usual.weight, paths: usual.paths });
  }

  make(context: EntityContext, _count: number, key: number): unknown {
    return this.usual.make(context, this.takeCount(context), key);
  }

  override merge(given: Given, context: EntityContext, _count: number, key: number): unknown {
    return this.usual.merge ? this.usual.merge(given, context, this.takeCount(context), key) : NONE;
  }

  override parts(): PlanPart[] {
    return [{ plan: this.usual, reach: (given) => given }];
  }

  private takeCount(context: EntityContext): number {
    return (context.extraCount += this.usual.steps) - this.usual.steps;
  }
}
