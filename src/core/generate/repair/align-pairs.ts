import { deepClone } from '../../model/instances/clone';
import { passesAll } from '../../validate/check-property';
import { magnitudeOf } from '../../values/realistic/pairs';
import type { ObjectContext } from '../objects/object-context';
import { type PropertyPlan, unlessFailed } from '../plan';
import { holds, tryValues } from './try-values';

const REDRAWS = 10;

/** For realistic values: a confirmation repeats its original, and a minimum is no greater than its maximum. */
export function alignPairs(object: ObjectContext): void {
  const { pairs, propertiesByName } = object.layout;
  for (const pair of pairs) {
    const [first, second] = [propertiesByName.get(pair.first)!, propertiesByName.get(pair.second)!];
    const [one, other] = [object.read(first), object.read(second)];
    if (pair.kind === 'ordered') {
      if (magnitudeOf(one) > magnitudeOf(other)) putInOrder(first, second, object);
    } else if (typeof one === 'string' && typeof other === 'string' && one !== other) {
      exchange(second, [one], object, () => true);
    }
  }
}

function putInOrder(low: PropertyPlan, high: PropertyPlan, object: ObjectContext): void {
  const [greater, lesser] = [object.read(low), object.read(high)];
  const isInOrder = (): boolean => magnitudeOf(object.read(low)) <= magnitudeOf(object.read(high));
  if (exchange(low, [lesser], object, () => exchange(high, [greater], object, isInOrder))) return;
  const redrawn = (property: PropertyPlan, lastResort: unknown): boolean =>
    exchange(property, draws(property, lastResort, object), object, isInOrder);
  if (!redrawn(high, greater)) redrawn(low, lesser);
}

function* draws(
  property: PropertyPlan,
  lastResort: unknown,
  object: ObjectContext,
): Generator<unknown, void> {
  for (let retry = 1; retry <= REDRAWS; retry++)
    yield unlessFailed(() => property.plan.redraw(retry, ...object.at(property)));
  yield deepClone(lastResort);
}

/** A default that the class gave stays, and no exchange may make anything invalid that was valid. */
function exchange(
  property: PropertyPlan,
  values: Iterable<unknown>,
  object: ObjectContext,
  isGood: () => boolean,
): boolean {
  const { plan, model, rule, suppliedBy } = property;
  const isDefault = model.initial !== undefined && object.read(property) === model.initial;
  if (!plan.generator || isDefault || rule || suppliedBy) return false;
  const { properties, constraints } = object.layout;
  const sound = properties.filter((each) => each.watched && holds(each, object));
  const whole = constraints.filter((each) => passesAll([each], object.target));
  const isValid = (): boolean => plan.generator!.accepts!(object.read(property)) && holds(property, object);
  return tryValues(
    property,
    values,
    object,
    () =>
      isValid() && isGood() && sound.every((each) => holds(each, object)) && passesAll(whole, object.target),
  );
}
