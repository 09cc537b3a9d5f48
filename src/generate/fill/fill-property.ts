import { beneath, Refusal } from '../../errors/refusal';
import { showThrown } from '../../errors/show';
import { childKey } from '../../random/stream';
import { isObject, isPlainObject } from '../../support/guards';
import { NONE } from '../../values/value-source';
import { isWorthKeeping } from '../objects/initial-values';
import type { ObjectContext } from '../objects/object-context';
import type { ObjectLayout } from '../objects/object-layout';
import type { UniqueCheck } from '../objects/unique-check';
import { applyOverride } from '../overrides/apply-override';
import { overExisting } from '../overrides/layer-overrides';
import type { PropertyPlan } from '../plan';
import { awaitConstruction } from './relations';

const NULL_STREAM = -5;

/** Generates one property. */
export function generateProperty(property: PropertyPlan, layout: ObjectLayout, object: ObjectContext): void {
  let value: unknown;
  try {
    value = generated(property, object, layout.ownChecks.get(property));
  } catch (error) {
    return object.fail(property, error);
  }
  awaitConstruction(property, value, object);
  storeGenerated(property, value, object);
}

function generated(property: PropertyPlan, object: ObjectContext, unique: UniqueCheck | undefined): unknown {
  const { context } = object;
  const { plan } = property;
  const key = object.keyOf(property);
  if (
    property.empty !== NONE &&
    !plan.pointsBack &&
    context.stream(childKey(key, NULL_STREAM)).chance(context.settings.nullProbability)
  ) {
    object.note(property, () => 'by nullProbability');
    return property.empty;
  }
  if (unique && !context.isRandom && plan.source && plan.steps === 0) {
    const numbered = plan.source.nth(unique.cursor(object, [property]).next++, context);
    if (numbered !== NONE) return numbered;
  }
  return plan.make(context, object.countOf(property), key);
}

export function storeGenerated(property: PropertyPlan, value: unknown, object: ObjectContext): void {
  if (object.write(property.name, value)) return;
  const cause = object.writeError;
  if (object.context.settings.onUnsupported === 'throw') {
    const reason = `setting it threw ${showThrown(cause)}`;
    throw beneath(
      property.name,
      new Refusal({ code: 'UNSUPPORTED_TYPE', reason, fix: 'Mark it with @Skip()', cause }),
    );
  }
  object.write(property.name, null);
  object.unwritten = true;
}

/** Sets one property from an override. `slot` is missing for a property that cannot be seen at run time. */
export function overrideProperty(
  name: string,
  property: PropertyPlan | undefined,
  given: unknown,
  object: ObjectContext,
  streamKey: number,
): void {
  const { context } = object;
  const [count, key] = [property ? object.countOf(property) : 0, object.keyOf({ streamKey })];
  try {
    const current = isPlainObject(given) ? object.read({ name }) : undefined;
    let override = given;
    if (isPlainObject(given) && isObject(current) && name !== '__proto__' && property) {
      if (object.isExisting && property.plan.populate?.(current, given, context, count, key)) return;
      if (!('length' in current) && isWorthKeeping(property, current, object))
        override = overExisting(current, given);
    }
    storeOverride(name, applyOverride(property?.plan, override, context, count, key), object);
  } catch (error) {
    throw beneath(name, error);
  }
}

export function storeOverride(name: string, value: unknown, object: ObjectContext): void {
  if (object.write(name, value)) return;
  const cause = object.writeError;
  throw new Refusal({
    code: 'INVALID_OVERRIDE',
    reason: `setting it threw ${showThrown(cause)}, and the constructor does not take it`,
    fix: 'Override the properties it comes from instead, or give it a value its setter accepts',
    cause,
  });
}
