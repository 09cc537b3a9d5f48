import { type Groups, isSolvable } from '../../model/constraints/constraint';
import { classTypeOf } from '../../model/resolve-type';
import { isArray, isObject } from '../../support/guards';
import { meets } from '../../validate/check-property';
import { findIssues } from '../../validate/on-demand';
import { isPlaceholder } from '../overrides/placeholders';
import type { PropertyPlan } from '../plan';
import type { ObjectContext } from './object-context';

/** A variant must differ from the usual entity, so it keeps only functions. */
export function isWorthKeeping(
  property: PropertyPlan,
  value: unknown,
  { context, target }: ObjectContext,
): boolean {
  // Every object has a `valueOf` and a `constructor`, which are no default for a member of that name.
  if (typeof value === 'function' && value === Reflect.get(Object.prototype, property.name))
    return !context.settings.strict && property.plan.functionType !== undefined;
  return context.variant < 0
    ? isValidDefault(property, value, target, context.settings.groups)
    : typeof value === 'function';
}

/** Whether a value from the class is a real default, and valid. */
export function isValidDefault(
  property: PropertyPlan,
  value: unknown,
  holder: object,
  groups: Groups,
): boolean {
  if (value === undefined) return false;
  if (typeof value === 'function') return true;
  if (!property.mayKeep || isPlaceholder(value)) return false;
  const { binding, nested } = property.constraints;
  // The other properties are not all there yet, so a constraint that may read them is left for later.
  if (!binding.every((constraint) => !isSolvable(constraint) || meets(constraint, value, holder)))
    return false;
  if (property.firstBrokenInType(value)) return false;
  if (nested && !meets(nested, value, holder)) return false;
  return !isObject(value) || (!isBlank(value) && findIssues(value, groups).length === 0);
}

/** `address = new Address()` is a placeholder too, while `price = new Money(0, 'EUR')` is meant. */
function isBlank(value: Record<string, unknown>): boolean {
  if (isArray(value)) return value.some((item) => isObject(item) && isBlank(item));
  const type = classTypeOf(value);
  if (type === undefined || type.valueClass) return false;
  const fields = type.model().properties.filter(({ access, hidden }) => access === 'field' && !hidden);
  return (
    fields.some(({ name }) => isPlaceholder(value[name])) &&
    (type.model().parameters.length === 0 || fields.every(({ name }) => isPlaceholder(value[name])))
  );
}
