import { isVague } from '../../model/merge/merge-types';
import { resolveType } from '../../model/resolve-type';
import type { PropertyModel, TypeRef } from '../../model/type-model';
import { partsOf } from '../../model/type-queries';
import { once } from '../../support/cache';
import { isClass } from '../../support/class';
import { isArray, isPlainObject } from '../../support/guards';
import { chooseTypes } from '../../values/choose-types';
import { NONE } from '../../values/value-generator';
import { supplyFor, supplyForProperty } from '../options/find-type-rule';
import type { Settings } from '../options/settings';
import { isRule } from '../overrides/apply-override';
import { Delegate } from '../overrides/delegate';
import type { Plan } from '../plan';
import { AbsentPlan } from '../plans/stand-ins';
import { TypeRulePlan } from '../plans/type-rule-plan';
import type { Ancestor } from './ancestry';
import { limitReached, obstacleTo } from './obstacles';
import type { Planner, Request } from './request';
import { strictForm } from './strict-types';

/** The types that may be made for a request, best first. Where `typeRules` names a class, that stands in for one. */
export function typesFor({ type, constraints, eachNested }: Request, settings: Settings): TypeRef[] {
  const chosen = chooseTypes(settings.strict ? strictForm(type, settings) : type, constraints, eachNested);
  if (!settings.strict && chosen.length > 1)
    chosen.sort((a, b) => Number(a.isCountedLast ?? 0) - Number(b.isCountedLast ?? 0));
  return chosen.map((each) => {
    const given = supplyFor(settings.typeRules, each)?.given;
    return isClass(given) && !isRule(given) ? resolveType(given) : each;
  });
}

/** The plan for a type that `typeRules` speaks for, or undefined if it does not. */
export function planTypeRule(type: TypeRef, request: Request, planner: Planner): Plan | undefined {
  const supply = supplyFor(planner.settings.typeRules, type);
  if (supply === undefined || (isClass(supply.given) && !isRule(supply.given))) return undefined;
  const usual = once(() => planner.planUsual(type, { ...request, forced: true }));
  const { given } = supply;
  const isMock = (value: unknown): boolean =>
    isPlainObject(value) && (obstacleTo(type, request) !== undefined || hasMethods(value, type));

  // Partial values and factories are ways to generate, so depth still ends them. A value is there for the taking.
  const isPartial = isPlainObject(given) && !isMock(given);
  const generates = isPartial || isArray(given) || Delegate.from(given) !== undefined;
  const limit = limitReached(
    type,
    request,
    generates ? planner.settings : { ...planner.settings, maxDepth: Infinity },
  );
  if (limit !== undefined && (generates || isRule(given))) {
    const real = (): Plan => new TypeRulePlan(usual, given, false, isMock);
    return request.absent === NONE
      ? planner.planUsual(type, request)
      : new AbsentPlan(request.absent, `it is ${limit}`, real);
  }
  return new TypeRulePlan(usual, given, type.kind !== 'object' || isPartial, isMock);
}

/** The plan for a property that a `propertyRule` accepts, or undefined if none does. */
export function planPropertyRule(
  planner: Planner,
  holder: Ancestor,
  property: PropertyModel,
  request: Request,
  generated: () => Plan,
): Plan | undefined {
  const action = supplyForProperty(planner.settings, holder.type, property);
  if (!action) return undefined;
  const usual = generated();
  // Partial values and factories are ways to generate, so depth still ends them.
  const generates = isPlainObject(action.given) || Delegate.from(action.given) !== undefined;
  const isPast = typesFor(request, planner.settings).some((type) =>
    [type, ...partsOf(type)].some((each) => limitReached(each, request, planner.settings)),
  );
  if (generates && isPast) return usual;
  const plan = new TypeRulePlan(
    () => usual,
    action.given,
    true,
    () => false,
  );
  plan.takesPromise = usual.takesPromise;
  return plan;
}

/** A function under the name of a data property is a rule for it; under any other name it is a method. */
function hasMethods(value: Record<string, unknown>, type: TypeRef): boolean {
  if (type.kind !== 'object') return false;
  const isData = (name: string): boolean =>
    type.model().properties.some((each) => each.name === name && !isVague(each.type));
  return Object.entries(value).some(([name, part]) => typeof part === 'function' && !isData(name));
}
