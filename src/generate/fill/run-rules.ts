import { locating } from '../../errors/refusal';
import { isArray } from '../../support/guards';
import { define } from '../../support/properties';
import type { ObjectContext } from '../objects/object-context';
import { applyOverride, isRule } from '../overrides/apply-override';
import { settle } from '../settle/settle';
import { overrideProperty, storeGenerated } from './fill-property';

/** An object's overrides by property. `fromAbove` names those that a later layer set. */
export type OverrideEntries = ReadonlyMap<string, unknown> & { fromAbove?: ReadonlySet<string> };

/** A rule, alone or as an item. One inside a nested object reads that object instead. */
export function hasRule(given: unknown): boolean {
  return isRule(given) || (isArray(given) && given.some(hasRule));
}

/** Runs the class's rules, then the caller's in order. A rule from a later layer runs early if an earlier one reads it. */
export function runRules(object: ObjectContext, overrides: OverrideEntries): void {
  const { layout, context, target } = object;
  const ofCaller = new Map([...overrides].filter(([, given]) => hasRule(given)));
  const ofClass = layout.properties.filter((each) => each.rule && object.isFree(each));
  if (ofClass.length + ofCaller.size === 0) return;
  for (const property of ofClass) object.fix(property);
  if (layout.isWatched) settle(object, 'early');

  const waiting = new Map<string, () => void>();
  const runNow = (name: string): void => {
    const restore = waiting.get(name);
    if (!waiting.delete(name)) return;
    restore?.();
    context.holding(target, context.holderKey, () => overrideProperty(name, ofCaller.get(name), object));
  };
  for (const name of ofCaller.keys()) {
    const mayRunEarly = ofClass.length > 0 || (overrides.fromAbove?.has(name) && ofCaller.size > 1);
    waiting.set(name, mayRunEarly ? watch(target, name, () => runNow(name)) : () => undefined);
  }
  try {
    for (const property of ofClass) {
      const { name, plan, rule } = property;
      locating(name, () =>
        storeGenerated(property, applyOverride(plan, rule, ...object.at(property)), object),
      );
    }
    for (const name of ofCaller.keys()) runNow(name);
  } finally {
    for (const restore of waiting.values()) restore();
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
