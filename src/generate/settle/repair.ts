import { beneath } from '../../errors/refusal';
import { isAbsent } from '../../support/guards';
import { readProperty } from '../../support/properties';
import { firstBroken, isChecked, meets } from '../../validate/check-property';
import { NONE } from '../../values/value-source';
import type { ObjectContext } from '../objects/object-context';
import type { PropertyPlan } from '../objects/property-plan';
import type { ObjectPlan } from '../plans/object-plan';
import { candidates, variations } from './candidates';

const SIBLING_VARIATIONS = 12;

/** Looks for a value that meets all of a property's rules. False, with nothing changed, if there is none. */
export function repair(slot: PropertyPlan, plan: ObjectPlan, object: ObjectContext): boolean {
  const siblings = siblingsRead(slot, plan, object.target);
  try {
    const repaired = [replace, leaveOut, changeSibling].some((attempt) =>
      attempt(slot, siblings, plan, object),
    );
    if (repaired) object.failed?.delete(slot);
    return repaired;
  } catch (error) {
    throw beneath(slot.name, error);
  }
}

function replace(
  slot: PropertyPlan,
  siblings: readonly PropertyPlan[],
  plan: ObjectPlan,
  object: ObjectContext,
): boolean {
  return tryValues(slot, candidates(slot, siblings, object), object, () => holds(slot, plan, object));
}

/** A contradiction is only passed over where the class itself says that the property may be missing. */
function leaveOut(
  slot: PropertyPlan,
  siblings: readonly PropertyPlan[],
  plan: ObjectPlan,
  object: ObjectContext,
): boolean {
  if (object.context.settings.onUnsupported === 'throw' && siblings.length === 0) return false;
  const mayBeMissing = (): boolean =>
    !isChecked(slot.rules, object.read(slot), object.target) ||
    slot.model.optional ||
    slot.model.nullable ||
    (!object.failed?.has(slot) && siblings.length > 0);
  return tryValues(slot, [undefined, null], object, () => holds(slot, plan, object) && mayBeMissing());
}

/** Another value of a property that this one's rules read may switch them off, or make room. */
function changeSibling(
  slot: PropertyPlan,
  siblings: readonly PropertyPlan[],
  plan: ObjectPlan,
  object: ObjectContext,
): boolean {
  const isMended = (): boolean =>
    (!object.failed?.has(slot) && holds(slot, plan, object)) ||
    replace(slot, siblings, plan, object) ||
    leaveOut(slot, siblings, plan, object);
  return siblings.some((sibling) =>
    tryValues(
      sibling,
      variations(sibling, sibling.plan, object, SIBLING_VARIATIONS),
      object,
      () => holds(sibling, plan, object) && isMended(),
    ),
  );
}

function tryValues(
  slot: PropertyPlan,
  values: Iterable<unknown>,
  object: ObjectContext,
  isGood: () => boolean,
): boolean {
  if (!object.isFree(slot)) return false;
  const [had, before] = [slot.name in object.target, object.read(slot)];
  for (const value of values) {
    if (value === NONE || !object.write(slot.name, value) || !isGood()) continue;
    if (value === undefined && !had) Reflect.deleteProperty(object.target, slot.name);
    return true;
  }
  if (had || !isAbsent(before)) object.write(slot.name, before);
  else Reflect.deleteProperty(object.target, slot.name);
  return false;
}

function holds(slot: PropertyPlan, plan: ObjectPlan, object: ObjectContext): boolean {
  if (firstBroken(slot.rules, object.read(slot), object.target) !== undefined) return false;
  return !plan.uniqueChecks.some((check) => check.slots.includes(slot) && check.isRepeated(object));
}

/** The other properties that a property's validators and conditions look at. */
export function siblingsRead(slot: PropertyPlan, plan: ObjectPlan, entity: object): PropertyPlan[] {
  const read = new Set<PropertyPlan>();
  const spy = new Proxy(Object.create(entity) as object, {
    get: (_, name) => {
      const sibling = plan.propertiesByName.get(name as string);
      if (sibling !== undefined && sibling !== slot) read.add(sibling);
      return readProperty(entity, name as string);
    },
  });
  const value = readProperty(entity, slot.name);
  isChecked(slot.rules, value, spy);
  for (const constraint of slot.rules.validated) meets(constraint, value, spy);
  return [...read];
}
