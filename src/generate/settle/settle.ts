import { adviceOf, beneath, Refusal } from '../../errors/refusal';
import { passesAll } from '../../validate/check-property';
import { nothingMeets } from '../../values/problems';
import type { ObjectContext } from '../objects/object-context';
import type { ObjectLayout } from '../objects/object-layout';
import type { PropertyPlan } from '../plan';
import { brokenProblem } from './broken-problem';
import { brokenConstraint, repair, repairWhole } from './repair';

const MOST_ROUNDS = 6;

/**
 * Checks what no plan could vouch for, and exchanges values until it all holds: uniqueness, custom validators,
 * conditions, and values that could not be made. `'early'` does what it can before rules run, and never throws;
 * `'all'` also checks the properties that their plans vouched for.
 */
export function settle(
  layout: ObjectLayout,
  object: ObjectContext,
  scope: 'early' | 'watched' | 'all' = 'watched',
): void {
  const isDoubted = (property: PropertyPlan): boolean =>
    scope === 'all' ||
    property.watched ||
    object.unwritten ||
    object.failed?.has(property) === true ||
    !object.isFree(property);
  const properties = layout.properties.filter(
    (property) =>
      isAnswerable(property, object) && isDoubted(property) && (scope !== 'early' || object.isFree(property)),
  );
  const isSound = (property: PropertyPlan): boolean => brokenConstraint(property, object) === undefined;
  const isFaulty = (property: PropertyPlan): boolean =>
    object.failed?.has(property) === true || !isSound(property);

  for (let round = 0; ; round++) {
    let changed = false;
    for (const check of layout.uniqueChecks) {
      if (
        !check.isRepeated(object) ||
        (scope === 'early' && !check.properties.every((property) => object.isFree(property)))
      )
        continue;
      if (round === MOST_ROUNDS || !check.findUnused(object, isSound)) {
        throw beneath(
          (check.properties.find((property) => !object.isGiven(property)) ?? check.properties[0]!).name,
          check.exhausted(object),
        );
      }
      changed = true;
    }
    const stuck: PropertyPlan[] = [];
    for (const property of properties) {
      if (!isFaulty(property)) continue;
      const failure = object.failed?.get(property)?.problem.reason;
      const broken = failure === undefined ? brokenConstraint(property, object) : undefined;
      if (round < MOST_ROUNDS && repair(property, layout, object)) {
        changed = true;
        object.note(property, () => `since ${failure ?? `${broken?.label()} refused the usual value`}`);
      } else {
        stuck.push(property);
      }
    }
    const broken =
      scope === 'early'
        ? undefined
        : layout.type.constraints?.find((each) => !passesAll([each], object.target));
    if (changed || (broken && round < MOST_ROUNDS && repairWhole(broken, layout, object))) continue;
    if (scope !== 'early') for (const property of stuck) giveUp(property, object);
    // The caller answers for an object that holds values of theirs.
    if (broken && !object.given) throw new Refusal(nothingMeets('object', [broken], false));
    return;
  }
}

/** Throws, unless `explain` is asking: it wants to hear of every failure. */
function giveUp(property: PropertyPlan, object: ObjectContext): void {
  const refusal =
    object.failed?.get(property) ??
    new Refusal(brokenProblem(property, brokenConstraint(property, object)!, object));
  if (object.context.purpose.trace === undefined) throw beneath(property.name, refusal);
  object.note(property, () => `which FAILS: ${refusal.problem.reason}. ${adviceOf(refusal.problem)}.`);
}

/** The caller answers for what they gave, and for a getter that may be worked out from it. */
function isAnswerable(property: PropertyPlan, object: ObjectContext): boolean {
  if (object.isGiven(property) || property.waived) return false;
  return property.model.access !== 'getter' || property.passed || object.given === undefined;
}
