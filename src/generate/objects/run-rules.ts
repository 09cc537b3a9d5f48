import { isArray } from '../../errors/guards';
import { beneath } from '../../errors/refusal';
import { keyOfText } from '../../random/stream';
import { applyOverride, define, isRule } from '../overrides/apply-override';
import { overrideSlot, storeGenerated } from './fill-slot';
import type { Job } from './job';
import type { ObjectMaker } from './object-maker';
import type { Slot } from './slot';

/** A rule, alone or as an item. One inside a nested object reads that object instead. */
export function hasRule(given: unknown): boolean {
  return isRule(given) || (isArray(given) && given.some(hasRule));
}

export interface PendingRules {
  /** Properties with a `@Generate` rule. */
  readonly ofClass: readonly Slot[];
  readonly ofCaller: ReadonlyMap<string, unknown>;
  /** The caller's that come from a later layer than the rest. */
  readonly fromAbove: ReadonlySet<string>;
}

/** Runs the class's rules, then the caller's in order. A rule from a later layer runs early if an earlier one reads it. */
export function runRules(
  { slotsByName }: ObjectMaker,
  job: Job,
  { ofClass, ofCaller, fromAbove }: PendingRules,
): void {
  const waiting = new Map<string, () => void>();
  const runNow = (name: string): void => {
    const restore = waiting.get(name);
    if (!waiting.delete(name)) return;
    restore?.();
    const outer = job.run.holder;
    job.run.holder = job.target;
    try {
      overrideSlot(name, slotsByName.get(name), ofCaller.get(name), job, keyOfText(name));
    } finally {
      job.run.holder = outer;
    }
  };
  for (const name of ofCaller.keys()) {
    const mayRunEarly = ofClass.length > 0 || (fromAbove.has(name) && ofCaller.size > 1);
    waiting.set(name, mayRunEarly ? watch(job.target, name, () => runNow(name)) : () => undefined);
  }

  try {
    for (const slot of ofClass) runClassRule(slot, job);
    for (const name of ofCaller.keys()) runNow(name);
  } finally {
    for (const restore of waiting.values()) restore();
  }
}

function runClassRule(slot: Slot, job: Job): void {
  try {
    storeGenerated(
      slot,
      applyOverride(slot.maker, slot.rule, job.run, job.countOf(slot), job.keyOf(slot)),
      job,
    );
  } catch (error) {
    throw beneath(slot.name, error);
  }
}

/** Calls `onRead` before a plain property is read. The function returned puts the property back. */
function watch(target: object, name: string, onRead: () => void): () => void {
  const before = Object.getOwnPropertyDescriptor(target, name);
  if (before ? !before.configurable || !before.writable : name in target || !Object.isExtensible(target))
    return () => undefined;
  Object.defineProperty(target, name, {
    configurable: true,
    enumerable: true,
    get: (): unknown => (onRead(), Reflect.get(target, name)),
    set: (value: unknown) => define(target, name, value),
  });
  return () => define(target, name, before?.value);
}
