import { GenerationFailure } from '../../errors/generation-failure';
import type { TypeRef } from '../../model/type-model';
import { NONE } from '../../values/value-generator';
import { MAX_PLANNED_OBJECTS } from '../limits';
import type { Settings } from '../options/settings';
import type { Plan } from '../plan';
import { OversizePlan, TOO_MANY_PATHS } from '../plans/oversize-plan';
import { GraphPlanner } from './planner';
import { bareRequest } from './request';
import { absenceIn } from './strict-types';

/** Each required object is one of its own, unless the graph would then pass a limit. */
export function planRoot(
  type: TypeRef,
  settings: Settings,
  byFactory: boolean,
  name: string = 'string',
): Plan {
  // Strings are solved once for each anchor, and the results of stubs share types but not names.
  const request = {
    ...bareRequest(type, name, type),
    route: name,
    absent: settings.strict ? absenceIn(type) : NONE,
  };
  const planApart = (other: TypeRef, called: string): Plan => planRoot(other, settings, false, called);
  const planner = new GraphPlanner(settings, byFactory, false, planApart);
  let plan: Plan | undefined;
  try {
    plan = planner.plan(request);
  } catch (error) {
    if (!(error instanceof GenerationFailure && error.problem.aboutRoot && planner.goesPastDepth))
      throw error;
  }
  if (
    plan === undefined ||
    (planner.goesPastDepth && (planner.isOversize || plan.paths > MAX_PLANNED_OBJECTS))
  )
    plan = new GraphPlanner(settings, byFactory, true, planApart).plan(request);
  return plan.paths > MAX_PLANNED_OBJECTS ? new OversizePlan(plan, TOO_MANY_PATHS) : plan;
}
