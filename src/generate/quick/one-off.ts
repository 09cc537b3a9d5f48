import { NONE } from '../../values/value-source';
import { LeafMaker } from '../makers/leaf-maker';
import { AbsentMaker } from '../makers/stand-ins';
import type { Slot } from '../objects/slot';
import type { Assignment } from './shell';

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
  maker,
  offset,
  isUnique,
}: Slot): Assignment<OneOffClock> | undefined {
  if (maker instanceof AbsentMaker) return { name, value: maker.value };
  if (!(maker instanceof LeafMaker)) return undefined;
  const { source } = maker;
  const sure = source.surelyNamed;
  if (source.naming === 'fresh')
    return sure && !isUnique ? { name, produce: (clock) => sure(1, clock) } : undefined;
  const value =
    isUnique && maker.steps === 0
      ? source.nth(0, new OneOffClock())
      : source.named(1 + offset, new OneOffClock());
  return value === NONE ? undefined : { name, value };
}
