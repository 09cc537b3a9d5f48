import { isPlainObject, isObject } from '../../errors/guards';
import { beneath, Refusal } from '../../errors/refusal';
import { showThrown } from '../../errors/show';
import { childKey } from '../../random/stream';
import { NONE } from '../../values/value-source';
import { LeafMaker } from '../makers/leaf-maker';
import { applyOverride } from '../overrides/apply-override';
import { overExisting } from '../overrides/layer-overrides';
import type { UniqueCheck } from '../unique/unique-check';
import { isWorthKeeping } from './initial-values';
import type { Job } from './job';
import type { Slot } from './slot';
import { awaitConstruction } from './relations';
import { BackReferenceMaker } from '../makers/stand-ins';

const NULL_STREAM = -5;

/** Generates one property. A failure that the finished object may yet get round is noted, not thrown. */
export function generateSlot(slot: Slot, job: Job, unique: UniqueCheck | undefined): void {
  let value: unknown;
  try {
    value = produce(slot, job, unique);
  } catch (error) {
    if (!(error instanceof Refusal && (error.recoverable || job.run.trace))) throw beneath(slot.name, error);
    return job.fail(slot, error);
  }
  if (job.run.drafts) awaitConstruction(slot, value, job);
  storeGenerated(slot, value, job);
}

function produce(slot: Slot, job: Job, unique: UniqueCheck | undefined): unknown {
  const { run } = job;
  const { maker } = slot;
  const key = job.keyOf(slot);
  if (
    slot.empty !== NONE &&
    !(maker instanceof BackReferenceMaker) &&
    run.stream(childKey(key, NULL_STREAM)).chance(run.settings.nullProbability)
  ) {
    job.note(slot, () => 'by nullProbability');
    return slot.empty;
  }
  if (unique && !run.isRandom && maker instanceof LeafMaker && maker.steps === 0) {
    const numbered = maker.source.nth(unique.cursor(job, [slot]).next++, run);
    if (numbered !== NONE) return numbered;
  }
  return maker.make(run, job.countOf(slot), key);
}

export function storeGenerated(slot: Slot, value: unknown, job: Job): void {
  if (job.write(slot.name, value)) return;
  const cause = job.writeError;
  if (job.run.settings.onUnsupported === 'throw') {
    const reason = `setting it threw ${showThrown(cause)}`;
    throw beneath(
      slot.name,
      new Refusal({ code: 'UNSUPPORTED_TYPE', reason, fix: 'Mark it with @Skip()', cause }),
    );
  }
  job.write(slot.name, null);
  job.unwritten = true;
}

/** Sets one property from an override. `slot` is missing for a property that cannot be seen at run time. */
export function overrideSlot(
  name: string,
  slot: Slot | undefined,
  given: unknown,
  job: Job,
  streamKey: number,
): void {
  const { run } = job;
  const [count, key] = [slot ? job.countOf(slot) : 0, job.keyOf({ streamKey })];
  try {
    const current = isPlainObject(given) ? job.read({ name }) : undefined;
    let override = given;
    if (isPlainObject(given) && isObject(current) && name !== '__proto__' && slot) {
      if (job.isExisting && slot.maker.populate?.(current, given, run, count, key)) return;
      if (!('length' in current) && isWorthKeeping(slot, current, job))
        override = overExisting(current, given);
    }
    storeOverride(name, applyOverride(slot?.maker, override, run, count, key), job);
  } catch (error) {
    throw beneath(name, error);
  }
}

export function storeOverride(name: string, value: unknown, job: Job): void {
  if (job.write(name, value)) return;
  const cause = job.writeError;
  throw new Refusal({
    code: 'INVALID_OVERRIDE',
    reason: `setting it threw ${showThrown(cause)}, and the constructor does not take it`,
    fix: 'Override the properties it comes from instead, or give it a value its setter accepts',
    cause,
  });
}
