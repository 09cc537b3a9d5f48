import { isSolvable } from '../../model/constraints/constraint';
import { isVague } from '../../model/merge/merge-types';
import type { TypeRef } from '../../model/type-model';
import { partsOf } from '../../model/type-queries';
import { isAbsent } from '../../support/guards';
import { passesAll } from '../../validate/check-property';
import type { PropertyPlan } from '../plan';
import { CorrectedPlan } from '../plans/corrected-plan';

/** For named values: keeps the property's usual value wherever its corrections allow that. */
export function planCorrected(usual: PropertyPlan, corrected: PropertyPlan): PropertyPlan {
  if (corrected.leftAlone !== undefined) return { ...corrected, plan: usual.plan };
  // The other sources' constraints, and any that read other properties, are checked in the finished object.
  const known = new Set(usual.constraints.binding.map(({ source }) => source));
  const added = corrected.constraints.binding.filter((each) => isSolvable(each) && !known.has(each.source));
  const isValid = (value: unknown): boolean =>
    !(corrected.isUnique && isAbsent(value)) &&
    passesAll(added, value) &&
    !corrected.firstBrokenInType(value);
  const isTyped = usual.leftAlone === undefined && hasNoGaps(usual.model.type);
  return {
    ...corrected,
    plan: new CorrectedPlan(usual.plan, corrected.plan, isValid, isTyped),
    mayKeep: usual.mayKeep,
    watched: true,
  };
}

function hasNoGaps(type: TypeRef): boolean {
  return !isVague(type) && partsOf(type).every(hasNoGaps);
}
