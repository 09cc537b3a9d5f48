import { locating, Refusal } from '../../errors/refusal';
import type { Constraint } from '../../model/constraints/constraint';
import { isAbsent } from '../../support/guards';
import { readProperty } from '../../support/properties';
import { firstBroken, isChecked, meets, passesAll } from '../../validate/check-property';
import { isDeclaredEmpty } from '../../validate/places';
import { nothingMeets } from '../../values/problems';
import { NONE } from '../../values/value-source';
import type { ObjectContext } from '../objects/object-context';
import { UniqueCheck } from '../objects/unique-check';
import type { PropertyPlan } from '../plan';
import { candidates, variations } from './candidates';

const SIBLING_VARIATIONS = 12;

/** Looks for a value that meets all of a property's constraints. False, with nothing changed, if there is none. */
export function repair(property: PropertyPlan, object: ObjectContext): boolean {
  const siblings = siblingsRead(property, object.layout.properties, object.target);
  const isRepaired = locating(property.name, () =>
    [replace, leaveOut, changeSibling].some((attempt) => attempt(property, siblings, object)),
  );
  if (isRepaired) object.failed?.delete(property);
  return isRepaired;
}

/** Meets a broken constraint on the whole object by exchanging a value that it reads. False if nothing was changed. */
export function repairWhole(object: ObjectContext, mayChange: boolean): boolean {
  const broken = object.layout.type.constraints?.find((each) => !passesAll([each], object.target));
  if (broken === undefined) return false;
  const read = propertiesRead(object.layout.properties, object.target, (spy) => passesAll([broken], spy));
  const mends = (property: PropertyPlan): boolean => {
    const isGood = (): boolean => holds(property, object) && passesAll([broken], object.target);
    const empty = [undefined, null].filter((value) => isDeclaredEmpty(property.model, value));
    const siblings = read.filter((other) => other !== property);
    return [candidates(property, siblings, object), empty].some((values) =>
      tryValues(property, values, object, isGood),
    );
  };
  if (mayChange && read.toReversed().some(mends)) return true;
  // The caller answers for a constraint that reads a value of theirs.
  if (read.some((property) => object.isGiven(property))) return false;
  throw new Refusal(nothingMeets('object', [broken], false));
}

export function brokenConstraint(property: PropertyPlan, object: ObjectContext): Constraint | undefined {
  const value = object.read(property);
  return firstBroken(property.constraints, value, object.target) ?? property.firstBrokenInType(value);
}

function replace(property: PropertyPlan, siblings: readonly PropertyPlan[], object: ObjectContext): boolean {
  return tryValues(property, candidates(property, siblings, object), object, () => holds(property, object));
}

/** A contradiction is only passed over where the class itself says that the property may be missing. */
function leaveOut(property: PropertyPlan, siblings: readonly PropertyPlan[], object: ObjectContext): boolean {
  if (object.context.settings.onUnsupported === 'throw' && siblings.length === 0) return false;
  const mayBeMissing = (): boolean =>
    !isChecked(property.constraints, object.read(property), object.target) ||
    property.model.optional ||
    property.model.nullable ||
    (!object.failed?.has(property) && siblings.length > 0);
  return tryValues(property, [undefined, null], object, () => holds(property, object) && mayBeMissing());
}

/** Another value of a property that this one's constraints read may switch them off, or make room. */
function changeSibling(
  property: PropertyPlan,
  siblings: readonly PropertyPlan[],
  object: ObjectContext,
): boolean {
  const isMended = (): boolean =>
    (!object.failed?.has(property) && holds(property, object)) ||
    replace(property, siblings, object) ||
    leaveOut(property, siblings, object);
  return siblings.some((sibling) =>
    tryValues(
      sibling,
      variations(sibling, sibling.plan, object, SIBLING_VARIATIONS),
      object,
      () => holds(sibling, object) && isMended(),
    ),
  );
}

function tryValues(
  property: PropertyPlan,
  values: Iterable<unknown>,
  object: ObjectContext,
  isGood: () => boolean,
): boolean {
  if (!object.isFree(property)) return false;
  const [had, before] = [property.name in object.target, object.read(property)];
  for (const value of values) {
    if (value === NONE || !object.write(property.name, value) || !isGood()) continue;
    if (value === undefined && !had) Reflect.deleteProperty(object.target, property.name);
    return true;
  }
  if (had || !isAbsent(before)) object.write(property.name, before);
  else Reflect.deleteProperty(object.target, property.name);
  return false;
}

function holds(property: PropertyPlan, object: ObjectContext): boolean {
  if (brokenConstraint(property, object)) return false;
  return !object.layout.uniques.some(
    (unique) => unique.properties.includes(property) && new UniqueCheck(unique, object).isRepeated(),
  );
}

/** The other properties that a property's validators and conditions look at. */
export function siblingsRead(
  property: PropertyPlan,
  all: readonly PropertyPlan[],
  entity: object,
): PropertyPlan[] {
  const value = readProperty(entity, property.name);
  return propertiesRead(all, entity, (spy) => {
    isChecked(property.constraints, value, spy);
    for (const constraint of property.constraints.validated) meets(constraint, value, spy);
  }).filter((other) => other !== property);
}

function propertiesRead(
  all: readonly PropertyPlan[],
  entity: object,
  check: (spy: object) => unknown,
): PropertyPlan[] {
  const read = new Set<unknown>();
  check(
    new Proxy(Object.create(entity) as object, {
      get: (_, name) => (read.add(name), readProperty(entity, name as string)),
    }),
  );
  return [...read].flatMap((name) => all.find((property) => property.name === name) ?? []);
}
