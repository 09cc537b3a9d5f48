import { isAbsent } from '../../errors/guards';
import { beneath } from '../../errors/refusal';
import { readProperty } from '../../model/readers/instance-probe';
import { firstBroken, isChecked } from '../../validate/check-property';
import { NONE } from '../../values/value-source';
import type { Job } from '../objects/job';
import type { ObjectMaker } from '../objects/object-maker';
import type { Slot } from '../objects/slot';
import { candidates, variations } from './candidates';

const SIBLING_VARIATIONS = 12;

/** Looks for a value that meets all of a property's rules. False, with nothing changed, if there is none. */
export function repair(slot: Slot, maker: ObjectMaker, job: Job): boolean {
  const siblings = siblingsRead(slot, maker, job.target);
  try {
    const repaired = [replace, leaveOut, changeSibling].some((attempt) =>
      attempt(slot, siblings, maker, job),
    );
    if (repaired) job.failed?.delete(slot);
    return repaired;
  } catch (error) {
    throw beneath(slot.name, error);
  }
}

function replace(slot: Slot, siblings: readonly Slot[], maker: ObjectMaker, job: Job): boolean {
  return tryValues(slot, candidates(slot, siblings, job), job, () => holds(slot, maker, job));
}

/** A contradiction is only passed over where the class itself says that the property may be missing. */
function leaveOut(slot: Slot, siblings: readonly Slot[], maker: ObjectMaker, job: Job): boolean {
  if (job.run.settings.onUnsupported === 'throw' && siblings.length === 0) return false;
  const mayBeMissing = (): boolean =>
    !isChecked(slot.rules, job.read(slot), job.target) ||
    slot.property.optional ||
    slot.property.nullable ||
    (!job.failed?.has(slot) && siblings.length > 0);
  return tryValues(slot, [undefined, null], job, () => holds(slot, maker, job) && mayBeMissing());
}

/** Another value of a property that this one's rules read may switch them off, or make room. */
function changeSibling(slot: Slot, siblings: readonly Slot[], maker: ObjectMaker, job: Job): boolean {
  const isMended = (): boolean =>
    (!job.failed?.has(slot) && holds(slot, maker, job)) ||
    replace(slot, siblings, maker, job) ||
    leaveOut(slot, siblings, maker, job);
  return siblings.some((sibling) =>
    tryValues(
      sibling,
      variations(sibling, sibling.maker, job, SIBLING_VARIATIONS),
      job,
      () => holds(sibling, maker, job) && isMended(),
    ),
  );
}

function tryValues(slot: Slot, values: Iterable<unknown>, job: Job, isGood: () => boolean): boolean {
  if (!job.isFree(slot)) return false;
  const [had, before] = [slot.name in job.target, job.read(slot)];
  for (const value of values) {
    if (value === NONE || !job.write(slot.name, value) || !isGood()) continue;
    if (value === undefined && !had) Reflect.deleteProperty(job.target, slot.name);
    return true;
  }
  if (had || !isAbsent(before)) job.write(slot.name, before);
  else Reflect.deleteProperty(job.target, slot.name);
  return false;
}

function holds(slot: Slot, maker: ObjectMaker, job: Job): boolean {
  if (firstBroken(slot.rules, job.read(slot), job.target) !== undefined) return false;
  return !maker.uniqueChecks.some((check) => check.slots.includes(slot) && check.isRepeated(job));
}

/** The other properties that a property's validators and conditions look at. */
export function siblingsRead(slot: Slot, maker: ObjectMaker, entity: object): Slot[] {
  const read = new Set<Slot>();
  const spy = new Proxy(Object.create(entity) as object, {
    get: (_, name) => {
      const sibling = maker.slotsByName.get(name as string);
      if (sibling !== undefined && sibling !== slot) read.add(sibling);
      return readProperty(entity, name as string);
    },
  });
  const value = readProperty(entity, slot.name);
  isChecked(slot.rules, value, spy);
  for (const constraint of slot.rules.constraints)
    firstBroken({ ...slot.rules, conditions: [], constraints: [constraint] }, value, spy);
  return [...read];
}
