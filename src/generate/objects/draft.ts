import { beneath } from '../../errors/refusal';
import { readProperty, tryConstruct } from '../../model/readers/instance-probe';
import { define } from '../overrides/apply-override';
import { settle } from '../settle/settle';
import { argumentsFor, instantiate } from './construct';
import { storeGenerated, storeOverride } from './fill-slot';
import { isWorthKeeping } from './initial-values';
import type { Job } from './job';
import type { ObjectMaker } from './object-maker';
import type { Slot } from './slot';

/**
 * A stand-in for an instance whose constructor takes its values. It is filled like any object, so rules and
 * validators can read it, and starts with the defaults that the class showed when made with no arguments.
 */
export function makeDraft({ model, slots }: ObjectMaker, byFactory: boolean): object {
  const draft = Object.create(model.class?.prototype ?? Object.prototype) as object;
  // A factory's `construct` is handed the defaults too, so they must be this entity's own.
  const fresh = byFactory && model.class ? tryConstruct(model.class) : undefined;
  for (const { name, property, passed } of slots) {
    if (property.access !== 'getter' || passed)
      define(draft, name, byFactory ? fresh && readProperty(fresh, name) : property.initial);
  }
  return draft;
}

/** Makes the real instance from the job's draft, and sets whatever the constructor did not. */
export function constructFromDraft(maker: ObjectMaker, job: Job): void {
  const { model, slots, slotsByName, otherArguments } = maker;
  const { run } = job;
  // A default is left for the constructor to make again, or every entity would share one.
  const isDefault = (slot: Slot): boolean =>
    !job.isGiven(slot) &&
    job.read(slot) === slot.property.initial &&
    (slot.leftAlone !== undefined || isWorthKeeping(slot, slot.property.initial, job));
  const values = new Map(
    Object.entries(job.target).filter(
      ([name]) => !slotsByName.has(name) || !isDefault(slotsByName.get(name)!),
    ),
  );
  const args = argumentsFor(model.parameters, values, (index) => {
    const other = otherArguments[index];
    return other?.make(run, run.session.reserve(other.steps), job.keyOf({ streamKey: index }));
  });
  job.target = run.holder = instantiate(model, args);

  for (const [name, value] of values) {
    if (job.given?.has(name) !== true || job.read({ name }) === value) continue;
    // The constructor may tidy what it is given; that stands.
    if (slotsByName.get(name)?.passed && (job.read({ name }) !== undefined || value === undefined)) continue;
    try {
      storeOverride(name, value, job);
    } catch (error) {
      throw beneath(name, error);
    }
  }
  for (const slot of slots) {
    if (job.isGiven(slot) || slot.leftAlone !== undefined) continue;
    const current = job.read(slot);
    if (slot.passed && values.has(slot.name) && current !== undefined) job.fix(slot);
    else if (job.isFree(slot) && isWorthKeeping(slot, current, job)) continue;
    else if (!values.has(slot.name)) maker.generate(slot, job);
    else if (current !== values.get(slot.name)) storeGenerated(slot, values.get(slot.name), job);
  }
  settle(maker, job, 'all');
}
