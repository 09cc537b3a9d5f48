import { refreshSources } from '../../model/resolve-type';
import { reportedBeneath, rootType } from '../../model/root-type';
import { isPlainObject } from '../../support/guards';
import { NONE } from '../../values/value-source';
import { EntityClock } from '../context/entity-clock';
import type { Settings } from '../options/settings';
import { GENERATED } from '../overrides/apply-override';
import type { Plan } from '../plan';
import { lastPlan } from '../planner/plan-cache';

/** A static `create` that needs no state, if its plan is known and allows that. Otherwise NONE, with nothing made. */
export function createAlone(settings: Settings, args: readonly unknown[]): unknown {
  const overrides = args[1];
  if (args.length > 2 || settings.now !== undefined || (overrides !== undefined && !isPlainObject(overrides)))
    return NONE;
  refreshSources();
  try {
    return lastPlan(args[0], settings, false)?.makeAlone?.(overrides) ?? NONE;
  } catch (error) {
    throw reportedBeneath(rootType('create', args), error);
  }
}

/** The entities of a static `createMany`, if they need no state. Otherwise undefined, with nothing made. */
export function createManyAlone(
  plan: Plan,
  overrides: unknown,
  size: number,
  { now }: Settings,
): unknown[] | undefined {
  const given = isPlainObject(overrides) ? overrides : undefined;
  const make = plan.makeAlone && (given || overrides === GENERATED) && plan.alone?.(size, given);
  if (!make) return undefined;
  const [entities, clock, { steps }] = [new Array<unknown>(size), new EntityClock(now?.getTime()), plan];
  for (let index = 0; index < size; index++) {
    clock.forgetTime();
    entities[index] = make(1 + index * steps, clock, given);
  }
  return entities;
}
