import { isClass } from '../../decorators/class';
import { isArray, isPlainObject } from '../../errors/guards';
import { isVague } from '../../model/merge-types';
import { once } from '../../model/once';
import { typeOfConstructor } from '../../model/readers/runtime-type';
import type { TypeRef } from '../../model/type-model';
import { NONE } from '../../values/value-source';
import type { Maker } from '../makers/maker';
import { AbsentMaker } from '../makers/stand-ins';
import { isRule } from '../overrides/apply-override';
import { Delegate } from '../overrides/delegate';
import { limitReached } from '../plan/obstacles';
import type { Planner } from '../plan/planner';
import type { Request } from '../plan/request';
import { supplyFor } from './find-directive';
import { SuppliedMaker } from './supplied-maker';

/** The type to make in place of one for which `typeRules` names a class. */
export function substituted(type: TypeRef, planner: Planner): TypeRef {
  const given = supplyFor(planner.settings.directives, type)?.given;
  return isClass(given) && !isRule(given) ? typeOfConstructor(given) : type;
}

/** The plan for a type that `typeRules` speaks for, or undefined if it does not. */
export function planSupplied(type: TypeRef, request: Request, planner: Planner): Maker | undefined {
  const supply = supplyFor(planner.settings.directives, type);
  if (supply === undefined || (isClass(supply.given) && !isRule(supply.given))) return undefined;
  const usual = once(() => planner.planUsual(type, { ...request, forced: true }));
  const { given } = supply;
  const isMock = (value: unknown): boolean =>
    isPlainObject(value) && (planner.isUnavailable(type, request) || hasMethods(value, type));

  // Partial values and factories are ways to generate, so depth still ends them. A value is there for the taking.
  const isPartial = isPlainObject(given) && !isMock(given);
  const generates = isPartial || isArray(given) || Delegate.from(given) !== undefined;
  const limit = limitReached(
    type,
    request,
    generates ? planner.settings : { ...planner.settings, maxDepth: Infinity },
  );
  if (limit !== undefined && (generates || isRule(given))) {
    const real = (): Maker => new SuppliedMaker(usual, given, false, isMock);
    return request.absent === NONE
      ? planner.planUsual(type, request)
      : new AbsentMaker(request.absent, limit, real);
  }
  return new SuppliedMaker(usual, given, type.kind !== 'object' || isPartial, isMock);
}

/** A function under the name of a data property is a rule for it; under any other name it is a method. */
function hasMethods(value: Record<string, unknown>, type: TypeRef): boolean {
  if (type.kind !== 'object') return false;
  const isData = (name: string): boolean =>
    type.model().properties.some((each) => each.name === name && !isVague(each.type));
  return Object.entries(value).some(([name, part]) => typeof part === 'function' && !isData(name));
}
