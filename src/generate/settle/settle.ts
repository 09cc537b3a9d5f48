import { adviceOf, beneath, Refusal } from '../../errors/refusal';
import type { Constraint } from '../../model/constraints/constraint';
import { firstBroken } from '../../validate/check-property';
import type { ObjectContext } from '../objects/object-context';
import type { PropertyPlan } from '../objects/property-plan';
import type { ObjectPlan } from '../plans/object-plan';
import { brokenProblem } from './broken-problem';
import { repair } from './repair';

const MOST_ROUNDS = 6;

/**
 * Checks what no maker could vouch for, and exchanges values until it all holds: uniqueness, custom validators,
 * conditions, and values that could not be made. `'early'` does what it can before rules run, and never throws;
 * `'all'` also checks the properties that their makers vouched for.
 */
export function settle(
  plan: ObjectPlan,
  object: ObjectContext,
  scope: 'early' | 'watched' | 'all' = 'watched',
): void {
  const isDoubted = (slot: PropertyPlan): boolean =>
    scope === 'all' ||
    slot.watched ||
    object.unwritten ||
    object.failed?.has(slot) === true ||
    !object.isFree(slot);
  const slots = plan.slots.filter(
    (slot) => isAnswerable(slot, object) && isDoubted(slot) && (scope !== 'early' || object.isFree(slot)),
  );
  const isSound = (slot: PropertyPlan): boolean => brokenConstraint(slot, object) === undefined;
  const isFaulty = (slot: PropertyPlan): boolean => object.failed?.has(slot) === true || !isSound(slot);

  for (let round = 0; ; round++) {
    let changed = false;
    for (const check of plan.uniqueChecks) {
      if (
        !check.isRepeated(object) ||
        (scope === 'early' && !check.slots.every((slot) => object.isFree(slot)))
      )
        continue;
      if (round === MOST_ROUNDS || !check.findUnused(object, isSound)) {
        throw beneath(
          (check.slots.find((slot) => !object.isGiven(slot)) ?? check.slots[0]!).name,
          check.exhausted(object),
        );
      }
      changed = true;
    }
    const stuck: PropertyPlan[] = [];
    for (const slot of slots) {
      if (!isFaulty(slot)) continue;
      const failure = object.failed?.get(slot)?.problem.reason;
      const broken = failure === undefined ? brokenConstraint(slot, object) : undefined;
      if (round < MOST_ROUNDS && repair(slot, plan, object)) {
        changed = true;
        object.note(slot, () => `since ${failure ?? `${broken?.label()} refused the usual value`}`);
      } else {
        stuck.push(slot);
      }
    }
    if (changed) continue;
    if (scope !== 'early') for (const slot of stuck) giveUp(slot, object);
    return;
  }
}

/** Throws, unless `explain` is asking: it wants to hear of every failure. */
function giveUp(slot: PropertyPlan, object: ObjectContext): void {
  const refusal =
    object.failed?.get(slot) ?? new Refusal(brokenProblem(slot, brokenConstraint(slot, object)!, object));
  if (object.context.trace === undefined) throw beneath(slot.name, refusal);
  object.note(slot, () => `which FAILS: ${refusal.problem.reason}. ${adviceOf(refusal.problem)}.`);
}

export function brokenConstraint(slot: PropertyPlan, object: ObjectContext): Constraint | undefined {
  return firstBroken(slot.rules, object.read(slot), object.target);
}

/** The caller answers for what they gave, and for a getter that may be worked out from it. */
function isAnswerable(slot: PropertyPlan, object: ObjectContext): boolean {
  if (object.isGiven(slot) || slot.waived) return false;
  return slot.model.access !== 'getter' || slot.passed || object.given === undefined;
}
