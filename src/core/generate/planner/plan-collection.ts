import { forItems } from '../../model/constraints/constraint';
import { Requirements } from '../../model/constraints/requirements';
import type { KeyedType, ListType, TypeRef } from '../../model/type-model';
import { once } from '../../support/cache';
import { passesAll } from '../../validate/check-property';
import { findBroken } from '../../validate/find-issues';
import { crossedBounds, kindClash, nothingMeets } from '../../values/problems';
import { NONE } from '../../values/value-generator';
import type { Plan } from '../plan';
import { KeyedPlan } from '../plans/keyed-plan';
import { ListPlan } from '../plans/list-plan';
import { Sizing } from '../plans/sizing';
import { AbsentPlan, FailingPlan } from '../plans/stand-ins';
import { TuplePlan } from '../plans/tuple-plan';
import { isCutShort, isUsable, limitReached, obstacleTo } from './obstacles';
import { typesFor } from './plan-type-rule';
import { bareRequest, type Planner, type Request } from './request';
import { absenceIn } from './strict-types';

export function planList(planner: Planner, type: ListType, request: Request): Plan {
  const requirements = new Requirements(request.constraints.filter(({ each }) => !each));
  const item = { ...itemRequest(type.item, request, 'item'), excluded: requirements.mustNotContain };
  const ofItems = new Requirements(item.constraints).known;
  const isAllowed = (value: unknown): boolean =>
    !requirements.mustNotContain.includes(value) && passesAll(ofItems, value);
  const problem =
    kindClash(requirements) ??
    crossedBounds(requirements.size, 'item') ??
    (requirements.mustContain.every(isAllowed)
      ? undefined
      : nothingMeets('array', new Requirements(request.constraints).known));
  if (problem) return new FailingPlan(problem);
  const contents = planContents(planner, request, item, requirements);
  return contents instanceof AbsentPlan ? contents : new ListPlan(type.kind, ...contents, requirements);
}

export function planKeyed(planner: Planner, type: KeyedType, request: Request): Plan {
  const requirements = new Requirements(request.constraints.filter(({ each }) => !each));
  const problem = kindClash(requirements);
  if (problem) return new FailingPlan(problem);

  // `each` opens a Map, but not a plain object.
  const item = itemRequest(
    type.value,
    type.kind === 'map' ? request : { ...request, constraints: [] },
    'value',
  );
  const keys = once(() =>
    planner.plan({
      ...item,
      type: type.key,
      constraints: [],
      nested: undefined,
      route: `${request.route}/key`,
    }),
  );
  const contents = planContents(planner, request, item, requirements);
  return contents instanceof AbsentPlan ? contents : new KeyedPlan(type.kind, keys, ...contents);
}

export function planTuple(planner: Planner, items: readonly TypeRef[], request: Request): Plan {
  const requirements = new Requirements(request.constraints.filter(({ each }) => !each));
  // A rest element is listed once, so the last type serves for any more that a constraint asks for.
  const length = Math.min(
    requirements.size.max,
    Math.max(items.length, Math.min(requirements.size.min, items.length * 1000)),
  );
  return new TuplePlan(
    Array.from({ length }, (_, index) => {
      const item = itemRequest(items[index] ?? items.at(-1)!, request, String(index));
      const empty = planner.settings.strict ? absenceIn(item.type) : null;
      const absent =
        request.nested ||
        !passesAll(item.constraints, empty) ||
        findBroken(empty, [], { type: item.type }).length > 0
          ? NONE
          : empty;
      return planner.plan({ ...item, absent, required: absent === NONE && request.required });
    }),
    requirements.distinctBy,
  );
}

function itemRequest(type: TypeRef, request: Request, step: string): Request {
  const { name, holder, nested, forced, anchor, required, inverse } = request;
  const [constraints, route] = [forItems(request.constraints), `${request.route}/${step}`];
  return {
    ...bareRequest(type, name, anchor, holder),
    nested,
    forced,
    required,
    inverse,
    constraints,
    route,
  };
}

/** A collection is as small as it may be when its items lie past the limit, or cannot be made. */
function planContents(
  planner: Planner,
  request: Request,
  item: Request,
  requirements: Requirements,
): [item: () => Plan, sizing: Sizing] | AbsentPlan {
  const { settings } = planner;
  const isRandom = settings.values !== 'named';
  const types = typesFor(item, settings);
  const usable = types.filter((type) => isUsable(type, item, settings));
  const pastDepth =
    request.holder?.isMinimal && !request.forced ? `past maxDepth (${settings.maxDepth})` : undefined;
  const limits = usable.map((type) => pastDepth ?? limitReached(type, item, settings));
  const isError = settings.strict
    ? isCutShort(types[0]!, item, settings)
    : settings.onUnsupported === 'throw';
  const isMissing = usable.length === 0 && !isError && !item.constraints.some(planner.ruleFor);
  const isCut = usable.length > 0 && limits.every((limit) => limit !== undefined);
  const needed = requirements.size.min > requirements.mustContain.length;

  if (!isMissing && !isCut) {
    const plan = once(() => planner.plan({ ...item, required: item.required && needed }));
    // A schema may well rule out every item, as one that is put together from others does.
    const whyEmpty = settings.isInput && !needed ? plan().problem?.reason : undefined;
    return [plan, new Sizing(whyEmpty ? 0 : settings.collectionSize, requirements.size, isRandom, whyEmpty)];
  }
  const reason = limits[0] ? `its items are ${limits[0]}` : obstacleTo(types[0]!, item, 'items')!.reason;
  const sizing = new Sizing(0, requirements.size, isRandom, needed ? undefined : reason);
  if (!needed) return [planner.later({ ...item, nested: undefined }), sizing];
  if (request.absent === NONE) return [once(() => planner.plan(item)), sizing];
  const absent = isMissing && 'absentIfUnknown' in request ? request.absentIfUnknown : request.absent;
  return new AbsentPlan(absent, reason, planner.later({ ...request, absent: NONE }));
}
