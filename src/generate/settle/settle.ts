import { adviceOf, beneath, Refusal } from '../../errors/refusal';
import type { Constraint } from '../../model/rules';
import { firstBroken } from '../../validate/check-property';
import type { Job } from '../objects/job';
import type { ObjectMaker } from '../objects/object-maker';
import type { Slot } from '../objects/slot';
import { brokenProblem } from './broken-problem';
import { repair } from './repair';

const MOST_ROUNDS = 6;

/**
 * Checks what no maker could vouch for, and exchanges values until it all holds: uniqueness, custom validators,
 * conditions, and values that could not be made. `'early'` does what it can before rules run, and never throws;
 * `'all'` also checks the properties that their makers vouched for.
 */
export function settle(maker: ObjectMaker, job: Job, scope: 'early' | 'watched' | 'all' = 'watched'): void {
  const isDoubted = (slot: Slot): boolean =>
    scope === 'all' || slot.watched || job.unwritten || job.failed?.has(slot) === true || !job.isFree(slot);
  const slots = maker.slots.filter(
    (slot) => isAnswerable(slot, job) && isDoubted(slot) && (scope !== 'early' || job.isFree(slot)),
  );
  const isSound = (slot: Slot): boolean => brokenRule(slot, job) === undefined;
  const isFaulty = (slot: Slot): boolean => job.failed?.has(slot) === true || !isSound(slot);

  for (let round = 0; ; round++) {
    let changed = false;
    for (const check of maker.uniqueChecks) {
      if (!check.isRepeated(job) || (scope === 'early' && !check.slots.every((slot) => job.isFree(slot))))
        continue;
      if (round === MOST_ROUNDS || !check.findUnused(job, isSound)) {
        throw beneath(
          (check.slots.find((slot) => !job.isGiven(slot)) ?? check.slots[0]!).name,
          check.exhausted(job),
        );
      }
      changed = true;
    }
    const stuck: Slot[] = [];
    for (const slot of slots) {
      if (!isFaulty(slot)) continue;
      const failure = job.failed?.get(slot)?.problem.reason;
      const broken = failure === undefined ? brokenRule(slot, job) : undefined;
      if (round < MOST_ROUNDS && repair(slot, maker, job)) {
        changed = true;
        job.note(slot, () => `since ${failure ?? `${broken?.label()} refused the usual value`}`);
      } else {
        stuck.push(slot);
      }
    }
    if (changed) continue;
    if (scope !== 'early') for (const slot of stuck) giveUp(slot, job);
    return;
  }
}

/** Throws, unless `explain` is asking: it wants to hear of every failure. */
function giveUp(slot: Slot, job: Job): void {
  const refusal = job.failed?.get(slot) ?? new Refusal(brokenProblem(slot, brokenRule(slot, job)!, job));
  if (job.run.trace === undefined) throw beneath(slot.name, refusal);
  job.note(slot, () => `which FAILS: ${refusal.problem.reason}. ${adviceOf(refusal.problem)}.`);
}

export function brokenRule(slot: Slot, job: Job): Constraint | undefined {
  return firstBroken(slot.rules, job.read(slot), job.target);
}

/** The caller answers for what they gave, and for a getter that may be worked out from it. */
function isAnswerable(slot: Slot, job: Job): boolean {
  if (job.isGiven(slot) || slot.waived) return false;
  return slot.property.access !== 'getter' || slot.passed || job.given === undefined;
}
