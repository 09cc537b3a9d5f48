import { type Problem, Refusal } from '../../errors/refusal';
import { childKey } from '../../random/stream';
import { NONE, type ValueSource } from '../../values/value-source';
import type { EntityContext } from '../context/entity-context';
import type { Plan } from '../plan';

const RETRY_STREAMS = -100;

/** A string, number, date or other value with no parts. */
export class LeafPlan implements Plan {
  readonly steps: number;
  readonly weight: number = 1;

  constructor(
    readonly source: ValueSource,
    /** Only the source's own values belong to the type, as with an enum. */
    readonly isClosed: boolean,
    /** For when a bound that follows the clock has left no value. */
    readonly problem: () => Problem,
  ) {
    this.steps = source.naming === 'counted' ? 1 : 0;
  }

  make(context: EntityContext, count: number, key: number): unknown {
    const { source } = this;
    let value = context.variant >= 0 ? source.nth(context.variant % source.size(), context) : NONE;
    if (value === NONE)
      value = context.isRandom ? source.random(context.stream(key), context) : source.named(count, context);
    if (value === NONE) throw new Refusal(this.problem());
    return value;
  }
}

/** How many variations a maker has. */
export function variety(plan: Plan): number {
  return plan instanceof LeafPlan ? plan.source.size() : Infinity;
}

/** A value that differs with `index`, or NONE. */
export function variation(
  plan: Plan,
  index: number,
  context: EntityContext,
  count: number,
  key: number,
): unknown {
  if (plan instanceof LeafPlan) return plan.source.nth(index, context);
  return inVariant(context, index, () => plan.make(context, count, key));
}

/** A value from another random stream for each `retry`; the usual one for 0. */
export function redraw(
  plan: Plan,
  retry: number,
  context: EntityContext,
  count: number,
  key: number,
): unknown {
  const outer = context.retry;
  context.retry += retry;
  try {
    return plan.make(context, count, retry === 0 ? key : childKey(key, RETRY_STREAMS - retry));
  } finally {
    context.retry = outer;
  }
}

export function inVariant<T>(context: EntityContext, variant: number, make: () => T): T {
  const outer = context.variant;
  context.variant = variant;
  try {
    return make();
  } finally {
    context.variant = outer;
  }
}
