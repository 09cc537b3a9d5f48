import { locating } from '../../errors/refusal';
import { keyOfText } from '../../random/stream';
import { isArray } from '../../support/guards';
import { define } from '../../support/properties';
import type { ObjectContext } from '../objects/object-context';
import type { ObjectLayout } from '../objects/object-layout';
import { applyOverride, isRule } from '../overrides/apply-override';
import type { PropertyPlan } from '../plan';
import { overrideProperty, storeGenerated } from './fill-property';

/** A rule, alone or as an item. One inside a nested object reads that object instead. */
export function hasRule(given: unknown): boolean {
  return isRule(given) || (isArray(given) && given.some(hasRule));
}

export interface PendingRules {
  /** Properties with a `@Generate` rule. */
  readonly ofClass: readonly PropertyPlan[];
  readonly ofCaller: ReadonlyMap<string, unknown>;
  /** The caller's that come from a later layer than the rest. */
  readonly fromAbove: ReadonlySet<string>;
}

/** Runs the class's rules, then the caller's in order. A rule from a later layer runs early if an earlier one reads it. */
export function runRules(
  { propertiesByName }: ObjectLayout,
  object: ObjectContext,
  { ofClass, ofCaller, fromAbove }: PendingRules,
): void {
  const waiting = new Map<string, () => void>();
  const runNow = (name: string): void => {
    const restore = waiting.get(name);
    if (!waiting.delete(name)) return;
    restore?.();
    const { holder, holderKey } = object.context;
    object.context.hold(object.target, holderKey);
    try {
      overrideProperty(name, propertiesByName.get(name), ofCaller.get(name), object, keyOfText(name));
    } finally {
      object.context.hold(holder, holderKey);
    }
  };
  for (const name of ofCaller.keys()) {
    const mayRunEarly = ofClass.length > 0 || (fromAbove.has(name) && ofCaller.size > 1);
    waiting.set(name, mayRunEarly ? watch(object.target, name, () => runNow(name)) : () => undefined);
  }

  try {
    for (const property of ofClass) runClassRule(property, object);
    for (const name of ofCaller.keys()) runNow(name);
  } finally {
    for (const restore of waiting.values()) restore();
  }
}

function runClassRule(property: PropertyPlan, object: ObjectContext): void {
  const { name, plan, rule } = property;
  const [count, key] = [object.countOf(property), object.keyOf(property)];
  locating(name, () =>
    storeGenerated(property, applyOverride(plan, rule, object.context, count, key), object),
  );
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
