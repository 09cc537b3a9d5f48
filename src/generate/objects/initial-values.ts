import type { Groups } from '../../model/constraints/constraint';
import { resolveType } from '../../model/resolve-type';
import { classOf } from '../../support/class';
import { isAbsent, isArray, isMap, isObject, isPlainObject, isSet } from '../../support/guards';
import { meets } from '../../validate/check-property';
import { findIssues } from '../../validate/find-issues';
import type { ObjectContext } from './object-context';
import type { PropertyPlan } from './property-plan';

/** A value that a class gives a property only so that it has one. */
export function isPlaceholder(value: unknown): boolean {
  if (!isObject(value)) return isAbsent(value) || value === '' || value === 0 || value === 0n;
  if (isArray(value)) return value.length === 0;
  if (isSet(value) || isMap(value)) return value.size === 0;
  if (ArrayBuffer.isView(value)) return value.byteLength === 0;
  return isPlainObject(value) && Object.keys(value).length === 0;
}

/** A variant must differ from the usual entity, so it keeps only functions. */
export function isWorthKeeping(
  slot: PropertyPlan,
  value: unknown,
  { context, target }: ObjectContext,
): boolean {
  return context.variant < 0
    ? isValidDefault(slot, value, target, context.settings.groups)
    : typeof value === 'function';
}

/** Whether a value from the class is a real default, and valid. */
export function isValidDefault(slot: PropertyPlan, value: unknown, holder: object, groups: Groups): boolean {
  if (value === undefined) return false;
  if (typeof value === 'function') return true;
  if (!slot.mayKeep || isPlaceholder(value)) return false;
  const { validated: constraints, stored: columns, nested } = slot.rules;
  if (!columns.every((column) => meets(column, value, holder))) return false;
  // The other properties are not all there yet, so a rule that may read them is left for later.
  if (!constraints.every((constraint) => !slot.isKnown(constraint) || meets(constraint, value, holder)))
    return false;
  if (nested && !meets(nested, value, holder)) return false;
  return !isObject(value) || (!isBlank(value) && findIssues(value, groups).length === 0);
}

/** `address = new Address()` is a placeholder too, while `price = new Money(0, 'EUR')` is meant. */
function isBlank(value: Record<string, unknown>): boolean {
  if (isArray(value)) return value.some((item) => isObject(item) && isBlank(item));
  const constructor = classOf(value);
  const type = constructor && resolveType(constructor);
  if (type?.kind !== 'object') return false;
  const fields = type.model().properties.filter(({ access, hidden }) => access === 'field' && !hidden);
  return (
    fields.some(({ name }) => isPlaceholder(value[name])) &&
    (type.model().parameters.length === 0 || fields.every(({ name }) => isPlaceholder(value[name])))
  );
}

/** For `populate`: whether the caller gave the property this value. */
export function isSetByCaller(value: unknown, initial: unknown): boolean {
  const isClassPlaceholder =
    isPlaceholder(value) &&
    isPlaceholder(initial) &&
    (isObject(value) ? isObject(initial) : value === initial);
  return value !== undefined && !isClassPlaceholder;
}
