import { isPlainObject, isObject } from '../../support/guards';
import { beneath, Refusal } from '../../errors/refusal';
import { showThrown } from '../../errors/show';
import { childKey } from '../../random/stream';
import { NONE } from '../../values/value-source';
import { LeafPlan } from '../plans/leaf-plan';
import { applyOverride } from '../overrides/apply-override';
import { overExisting } from '../overrides/layer-overrides';
import type { UniqueCheck } from './unique-check';
import { isWorthKeeping } from './initial-values';
import type { ObjectContext } from './object-context';
import type { PropertyPlan } from './property-plan';
import { awaitConstruction } from './relations';
import { BackReferencePlan } from '../plans/stand-ins';

const NULL_STREAM = -5;

/** Generates one property. A failure that the finished object may yet get round is noted, not thrown. */
export function generateProperty(
  slot: PropertyPlan,
  object: ObjectContext,
  unique: UniqueCheck | undefined,
): void {
  let value: unknown;
  try {
    value = produce(slot, object, unique);
  } catch (error) {
    if (!(error instanceof Refusal && (error.recoverable || object.context.trace)))
      throw beneath(slot.name, error);
    return object.fail(slot, error);
  }
  if (object.context.drafts) awaitConstruction(slot, value, object);
  storeGenerated(slot, value, object);
}

function produce(slot: PropertyPlan, object: ObjectContext, unique: UniqueCheck | undefined): unknown {
  const { context } = object;
  const { plan } = slot;
  const key = object.keyOf(slot);
  if (
    slot.empty !== NONE &&
    !(plan instanceof BackReferencePlan) &&
    context.stream(childKey(key, NULL_STREAM)).chance(context.settings.nullProbability)
  ) {
    object.note(slot, () => 'by nullProbability');
    return slot.empty;
  }
  if (unique && !context.isRandom && plan instanceof LeafPlan && plan.steps === 0) {
    const numbered = plan.source.nth(unique.cursor(object, [slot]).next++, context);
    if (numbered !== NONE) return numbered;
  }
  return plan.make(context, object.countOf(slot), key);
}

export function storeGenerated(slot: PropertyPlan, value: unknown, object: ObjectContext): void {
  if (object.write(slot.name, value)) return;
  const cause = object.writeError;
  if (object.context.settings.onUnsupported === 'throw') {
    const reason = `setting it threw ${showThrown(cause)}`;
    throw beneath(
      slot.name,
      new Refusal({ code: 'UNSUPPORTED_TYPE', reason, fix: 'Mark it with @Skip()', cause }),
    );
  }
  object.write(slot.name, null);
  object.unwritten = true;
}

/** Sets one property from an override. `slot` is missing for a property that cannot be seen at run time. */
export function overrideProperty(
  name: string,
  slot: PropertyPlan | undefined,
  given: unknown,
  object: ObjectContext,
  streamKey: number,
): void {
  const { context } = object;
  const [count, key] = [slot ? object.countOf(slot) : 0, object.keyOf({ streamKey })];
  try {
    const current = isPlainObject(given) ? object.read({ name }) : undefined;
    let override = given;
    if (isPlainObject(given) && isObject(current) && name !== '__proto__' && slot) {
      if (object.isExisting && slot.plan.populate?.(current, given, context, count, key)) return;
      if (!('length' in current) && isWorthKeeping(slot, current, object))
        override = overExisting(current, given);
    }
    storeOverride(name, applyOverride(slot?.plan, override, context, count, key), object);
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
