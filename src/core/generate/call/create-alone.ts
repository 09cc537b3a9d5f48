import { refreshSources } from '../../model/resolve-type';
import { reportedBeneath, rootType } from '../../model/root-type';
import { isPlainObject } from '../../support/guards';
import { NONE } from '../../values/value-generator';
import type { Settings } from '../options/settings';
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
