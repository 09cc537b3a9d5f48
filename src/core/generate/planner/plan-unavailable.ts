import type { TypeRef } from '../../model/type-model';
import { NONE } from '../../values/value-generator';
import type { Plan } from '../plan';
import { AbsentPlan, FailingPlan } from '../plans/stand-ins';
import { isCutShort, obstacleTo } from './obstacles';
import { planValueClass } from './on-demand';
import type { Planner, Request } from './request';

/** What stands for a type that cannot be generated: no value, a guess, or a failure. */
export function planUnavailable(planner: Planner, type: TypeRef, request: Request): Plan {
  const problem = obstacleTo(type, request)!;
  if (type.kind === 'unsupported' && type.problem)
    return request.absent === NONE
      ? new FailingPlan(problem)
      : new AbsentPlan(request.absent, problem.reason);
  const isUnknown = type.kind === 'unknown' && !request.nested && request.holder !== undefined;
  const real =
    type.kind === 'object' && !type.obstacle ? planner.later({ ...request, nested: undefined }) : undefined;
  // Any guess would be valid by its constraints and of the wrong type. Only a custom validator could tell.
  const isUnseen =
    type.kind === 'unknown' &&
    type.unseen &&
    !request.keyLike &&
    !request.nested &&
    request.constraints.every(({ requires }) => requires.length > 0);
  if (isUnseen && request.absentIfUnknown !== undefined)
    return new FailingPlan({ ...problem, code: 'UNSUPPORTED_TYPE', isAvoidable: true });
  if (isUnknown && !isUnseen && (request.keyLike || request.unique)) {
    return planner.planType({ ...type, kind: request.keyLike ? 'number' : 'string' }, request);
  }
  const isRequired = request.absent === NONE && !request.nested;
  if (type.kind === 'unsupported' && type.valueClass && isRequired)
    return planValueClass(planner, type.valueClass, request);
  if (isCutShort(type, request, planner.settings))
    return new FailingPlan({ ...problem, code: 'LIMIT_EXCEEDED' });
  const isAnything = planner.settings.strict && type.kind === 'unknown' && !type.unseen && !request.nested;
  if (!isAnything && (planner.settings.onUnsupported === 'throw' || request.holder === undefined)) {
    return new FailingPlan({ ...problem, code: 'UNSUPPORTED_TYPE' }, real);
  }
  const absent = 'absentIfUnknown' in request ? request.absentIfUnknown : request.absent;
  if (absent !== NONE) return new AbsentPlan(absent, problem.reason, real);
  if (isUnknown) return planner.planType({ ...type, kind: 'string' }, request);
  return new FailingPlan({ ...problem, reason: `it must have a value, but ${problem.reason}` }, real);
}
