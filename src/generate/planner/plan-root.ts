import { Refusal } from '../../errors/refusal';
import type { TypeRef } from '../../model/type-model';
import { MOST_PLANNED_OBJECTS } from '../limits';
import type { Settings } from '../options/settings';
import type { Plan } from '../plan';
import { OversizePlan, TOO_MANY_PATHS } from '../plans/oversize-plan';
import { GraphPlanner } from './planner';
import { bareRequest } from './request';

/** Each required object is one of its own, unless the graph would then pass a limit. */
export function planRoot(type: TypeRef, settings: Settings, byFactory: boolean): Plan {
  const request = bareRequest(type, 'string', type);
  const planner = new GraphPlanner(settings, byFactory, false);
  let plan: Plan | undefined;
  try {
    plan = planner.plan(request);
  } catch (error) {
    if (!(error instanceof Refusal && error.problem.aboutRoot && planner.goesPastDepth)) throw error;
  }
  if (
    plan === undefined ||
    (planner.goesPastDepth && (planner.isOversize || plan.paths > MOST_PLANNED_OBJECTS))
  )
    plan = new GraphPlanner(settings, byFactory, true).plan(request);
  return plan.paths > MOST_PLANNED_OBJECTS ? new OversizePlan(plan, TOO_MANY_PATHS) : plan;
}
