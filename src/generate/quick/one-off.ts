import { NONE } from '../../values/value-source';
import { LeafPlan } from '../plans/leaf-plan';
import { AbsentPlan } from '../plans/stand-ins';
import type { PropertyPlan } from '../objects/property-plan';
import type { Assignment } from './builder';

/** The time of one entity that is made without a run. */
export class OneOffClock {
  private time: number | undefined = undefined;

  get now(): number {
    return (this.time ??= Date.now());
  }

  date(): Date {
    if (this.time !== undefined) return new Date(this.time);
    const date = new Date();
    this.time = date.getTime();
    return date;
  }
}

/**
 * A static call's first entity has the same named values every time, but for its dates. So a flat one needs no
 * counter, no record of unique values and no run. Undefined for a property of which that is not so.
 */
export function oneOffAssignment({
  name,
  plan,
  offset,
  isUnique,
}: PropertyPlan): Assignment<OneOffClock> | undefined {
  if (plan instanceof AbsentPlan) return { name, value: plan.value };
  if (!(plan instanceof LeafPlan)) return undefined;
  const { source } = plan;
  const sure = source.surelyNamed;
  if (source.naming === 'fresh')
    return sure && !isUnique ? { name, produce: (clock) => sure(1, clock) } : undefined;
  const value =
    isUnique && plan.steps === 0
      ? source.nth(0, new OneOffClock())
      : source.named(1 + offset, new OneOffClock());
  return value === NONE ? undefined : { name, value };
}
