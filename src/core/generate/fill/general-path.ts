import { constructionFailed } from '../../model/instances/construct';
import { singleEntry } from '../../model/sameness';
import { NONE } from '../../values/value-generator';
import type { EntityContext } from '../context/entity-context';
import { ObjectContext } from '../objects/object-context';
import type { ObjectLayout } from '../objects/object-layout';
import { UniqueCheck } from '../objects/unique-check';
import { isRule } from '../overrides/apply-override';
import { namesFromAbove } from '../overrides/layer-overrides';
import type { GivenValues, PropertyPlan } from '../plan';
import { beginObject } from './draft';
import { entriesOf, fillObject } from './fill-object';
import { overrideProperty, storeGenerated } from './fill-property';
import { runRules } from './run-rules';

// The ways into the general path, which can fill any object.

/** How far the quick path had got with an object when something threw. */
export interface Interruption {
  readonly error: unknown;
  readonly entity: object | undefined;
  /** The position of the assignment, or their number if it was an override. */
  readonly at: number;
  /** The value that could not be set, or NONE. */
  readonly value: unknown;
}

/** `claimsEarly` is for an object whose class could have taken the quick path. */
export function makeObject(
  layout: ObjectLayout,
  given: GivenValues | undefined,
  claimsEarly: boolean,
  context: EntityContext,
  count: number,
  key: number,
): object {
  const overrides = entriesOf(layout, context, given);
  const object = new ObjectContext(layout, beginObject(layout, context), context, count, key);
  object.claimsEarly = claimsEarly;
  return fillObject(object, overrides);
}

export function populateObject(
  layout: ObjectLayout,
  existing: object,
  given: GivenValues | undefined,
  ...at: ReturnType<ObjectContext['at']>
): void {
  fillObject(new ObjectContext(layout, existing, ...at, true), entriesOf(layout, at[0], given));
}

/**
 * Takes over an object as far as the quick path has got, with its failure. Nothing is made twice, and no error is
 * lost. `order` is that of the quick path's assignments.
 */
export function resumeObject(
  layout: ObjectLayout,
  order: readonly PropertyPlan[],
  stop: Interruption,
  given: GivenValues | undefined,
  ...at: ReturnType<ObjectContext['at']>
): object {
  if (stop.entity === undefined) throw constructionFailed(layout.model, stop.error);
  const object = new ObjectContext(layout, stop.entity, ...at);
  const [generated, last] = [order.slice(0, stop.at + 1), order[stop.at]];
  object.claimsEarly = true;
  // The general path records unique values itself, once the object is finished.
  for (const each of generated) {
    const unique = layout.ownUniques.get(each);
    if (unique)
      object.context.generator
        .usedValuesFor(unique.token)
        .claim(singleEntry(each === last ? stop.value : object.read(each)), object);
  }

  if (last && stop.value === NONE) object.fail(last, stop.error);
  else if (last) storeGenerated(last, stop.value, object);
  return fillObject(object, entriesOf(layout, at[0], given), generated);
}

/** Runs the rules among the overrides of an object that the quick path has filled. */
export function applyRules(
  layout: ObjectLayout,
  entity: object,
  given: GivenValues,
  context: EntityContext,
  count: number,
  key: number,
): object {
  const object = new ObjectContext(layout, entity, context, count, key);
  context.hold(entity, key, layout.level);
  // Only where layers meet may a rule have to run out of turn.
  if (namesFromAbove(given).size > 0) {
    for (const name in given) object.give(name);
    runRules(object, entriesOf(layout, context, given));
  } else {
    for (const name in given) if (isRule(given[name])) overrideProperty(name, given[name], object);
  }
  return entity;
}

/** Finds and records an unused value, for a property to which the quick path would have given a duplicate. */
export function replaceDuplicate(
  layout: ObjectLayout,
  entity: object,
  property: PropertyPlan,
  duplicate: unknown,
  ...at: ReturnType<ObjectContext['at']>
): unknown {
  const object = new ObjectContext(layout, entity, ...at);
  object.write(property.name, duplicate);
  const check = new UniqueCheck(layout.ownUniques.get(property)!, object);
  check.findUnused(() => true);
  check.record();
  return object.read(property);
}
