import { beneath, locating, GenerationFailure, threw } from '../../errors/generation-failure';
import { showThrown } from '../../errors/show';
import { childKey, keyOfText } from '../../random/stream';
import { isObject, isPlainObject } from '../../support/guards';
import { NONE } from '../../values/value-generator';
import type { EntityContext } from '../context/entity-context';
import { isWorthKeeping } from '../objects/initial-values';
import type { ObjectContext } from '../objects/object-context';
import { UniqueCheck } from '../objects/unique-check';
import { applyOverride } from '../overrides/apply-override';
import { METHOD } from '../overrides/function-values';
import { overExisting } from '../overrides/layer-overrides';
import type { PropertyPlan } from '../plan';
import { awaitConstruction } from './relations';

const NULL_STREAM = -5;

/** Generates one property. */
export function generateProperty(property: PropertyPlan, object: ObjectContext): void {
  let value: unknown;
  try {
    value = generated(property, object);
  } catch (error) {
    return object.fail(property, error);
  }
  awaitConstruction(property, value, object);
  storeGenerated(property, value, object);
  const unique = object.claimsEarly && object.layout.ownUniques.get(property);
  if (unique) locating(property.name, () => new UniqueCheck(unique, object).claim());
}

function drawsEmpty(context: EntityContext, key: number): boolean {
  const [stream, { nullProbability }] = [context.stream(key), context.settings];
  return context.steering?.isEmpty(key, stream, nullProbability) ?? stream.chance(nullProbability);
}

function generated(property: PropertyPlan, object: ObjectContext): unknown {
  const { plan } = property;
  const [context, count, key] = object.at(property);
  const unique = object.layout.ownUniques.get(property);
  if (property.empty !== NONE && !plan.pointsBack && drawsEmpty(context, childKey(key, NULL_STREAM))) {
    object.note(property, () => 'by nullProbability');
    return property.empty;
  }
  if (unique && !unique.group.isCorrection && !context.isRandom && plan.generator && plan.steps === 0) {
    const numbered = plan.generator.nth(new UniqueCheck(unique, object).cursor([property]).next++, context);
    if (numbered !== NONE) return numbered;
  }
  return plan.make(context, count, key);
}

export function storeGenerated(property: PropertyPlan, value: unknown, object: ObjectContext): void {
  const { strict, onUnsupported } = object.context.settings;
  const { name, model } = property;
  const mayOmit = (strict && model.omittable) || model.uncorrected?.skip || model.uncorrected?.hidden;
  if (value === undefined && mayOmit && !(name in object.target)) return;
  if (object.write(name, value) || property.isFilledInPlace) return;
  if (strict || onUnsupported === 'throw')
    throw beneath(
      property.name,
      threw('UNSUPPORTED_TYPE', 'setting it', object.writeError, 'Mark it with @Skip()'),
    );
  object.write(property.name, null);
  object.unwritten = true;
}

/** Sets one property from an override. It has no plan if it cannot be seen at run time. */
export function overrideProperty(
  name: string,
  given: unknown,
  object: ObjectContext,
  retry: number = 0,
): void {
  const property = object.layout.propertiesByName.get(name);
  const at = object.at(property ?? { position: 0, streamKey: keyOfText(name) }, retry);
  locating(name, () => {
    const current = isPlainObject(given) ? object.read({ name }) : undefined;
    let override = given;
    if (isPlainObject(given) && isObject(current) && name !== '__proto__' && property) {
      if (object.isExisting && property.plan.populate?.(current, given, ...at)) return;
      if (!('length' in current) && isWorthKeeping(property, current, object))
        override = overExisting(current, given);
    }
    const method = property === undefined && object.layout.model.methods.has(name) ? METHOD : undefined;
    storeOverride(name, applyOverride(property?.plan, override, ...at, method), object);
  });
}

export function storeOverride(name: string, value: unknown, object: ObjectContext): void {
  if (object.write(name, value)) return;
  const cause = object.writeError;
  throw new GenerationFailure({
    code: 'INVALID_OVERRIDE',
    reason: `setting it threw ${showThrown(cause)}, and the constructor does not take it`,
    fix: 'Override the properties it comes from instead, or give it a value its setter accepts',
    cause,
  });
}
