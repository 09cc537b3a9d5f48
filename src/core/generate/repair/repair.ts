import { locating, GenerationFailure } from '../../errors/generation-failure';
import { isChecked, passesAll } from '../../validate/check-property';
import { nothingMeets } from '../../values/problems';
import type { ObjectContext } from '../objects/object-context';
import type { PropertyPlan } from '../plan';
import { meetChecks } from './meet-checks';
import { candidates, variations } from './candidates';
import { changeOthers } from './change-others';
import { allRead, propertiesBehind, siblingsRead } from './properties-read';
import { holds, tryValues } from './try-values';

const SIBLING_VARIATIONS = 12;
const LIKELIEST_VALUES = 6;

/** Looks for a value that meets all of a property's constraints. False, with nothing changed, if there is none. */
export function repair(property: PropertyPlan, object: ObjectContext): boolean {
  const siblings = siblingsRead(property, object.layout.properties, object.target);
  const isRepaired = locating(property.name, () =>
    [replace, leaveOut, changeSibling, changeAnyRead].some((attempt) => attempt(property, siblings, object)),
  );
  if (isRepaired) object.failed?.delete(property);
  return isRepaired;
}

/** Meets a broken constraint on the whole object by exchanging a value that it reads. False if nothing was changed. */
export function repairWhole(object: ObjectContext, mayChange: boolean): boolean {
  const broken = object.layout.constraints.find((each) => !passesAll([each], object.target));
  if (broken === undefined) return false;
  if (mayChange && broken.enforcedBy === 'database' && meetChecks(object)) return true;
  const read = allRead((spy) => passesAll([broken], spy), object);
  // No change of the other values can satisfy a summary while one of the caller's is invalid.
  const isHopeless =
    broken.isSummary === true &&
    object.layout.properties.some((each) => object.isGiven(each) && !holds(each, object));
  if (mayChange && lessenFaults(object, isHopeless ? [LIKELIEST_VALUES] : [LIKELIEST_VALUES, Infinity]))
    return true;
  if (isHopeless) return false;
  if (mayChange && changeOthers(read, object, () => passesAll([broken], object.target))) return true;

  // The caller answers for a constraint that reads a value of theirs.
  if (read.some((property) => object.isGiven(property))) return false;
  // Meeting a CHECK and making a combination unique may have undone each other in every round.
  if (broken.enforcedBy === 'database' && meetChecks(object, true)) return true;
  throw new GenerationFailure({
    ...nothingMeets('object', [broken], false),
    fix: ['Override the properties that it reads', 'relax it'],
  });
}

/** Where constraints count their faults, any change that leaves fewer in all is a step forward. */
function lessenFaults(object: ObjectContext, efforts: readonly number[]): boolean {
  const { constraints, properties } = object.layout;
  if (!constraints.some(({ faults }) => faults)) return false;
  const count = (): number =>
    constraints.reduce(
      (total, each) => total + (each.faults?.(object.target) ?? Number(!passesAll([each], object.target))),
      0,
    );
  const first = count();
  let left = first;
  // It is not known which properties matter, so each has its likeliest values tried before any has all of them.
  const lessens = (most: number): boolean => changeOthers(properties, object, () => count() < left, most);
  while (left > 0 && efforts.some(lessens)) left = count();
  return left < first;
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

/** A getter is mended through what it is worked out from, and a guard through the properties that it guards. */
function changeAnyRead(property: PropertyPlan, _siblings: unknown, object: ObjectContext): boolean {
  const read = propertiesBehind(property, object);
  const isMended = (): boolean =>
    (!object.failed?.has(property) && holds(property, object)) || leaveOut(property, read, object);
  return changeOthers(read, object, isMended);
}
