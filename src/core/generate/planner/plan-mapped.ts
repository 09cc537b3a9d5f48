import type { PropertyModel } from '../../model/type-model';
import { isValidAlone } from '../../values/property-facts';
import { NONE } from '../../values/value-generator';
import { isPlaceholder } from '../overrides/placeholders';
import type { Plan } from '../plan';
import { AbsentPlan, BackReferencePlan } from '../plans/stand-ins';
import type { Ancestor } from './ancestry';
import type { Planner, Request } from './request';

/** The plan for a property that a mapping gives a special part, or undefined if it has none. */
export function planMapped(
  planner: Planner,
  holder: Ancestor,
  property: PropertyModel,
  request: Request,
): Plan | undefined {
  const { name, column, relation } = property;
  const { parent, link } = holder;
  // A validator would never return from a cycle that it follows both ways.
  if (relation && parent && link.inverse === name && !(link.nested && request.nested)) {
    return new BackReferencePlan(parent.level, parent.type, planner.later(request), relation.toMany);
  }
  const notDeleted = planner.settings.strict && property.isTypeCertain ? request.absent : null;
  if (column?.role === 'deleted' && notDeleted !== NONE && isValidAlone(property, notDeleted)) {
    return new AbsentPlan(notDeleted, 'a date there would hide the row', planner.later(request));
  }
  const preset = column?.role === 'version' ? 1 : column?.default;
  if (preset === undefined || isPlaceholder(preset) || request.unique || !planner.settings.keepDefaults)
    return undefined;
  const usual = planner.plan(request);
  return (typeof preset !== 'object' && usual.preferring?.(preset)) || usual;
}
