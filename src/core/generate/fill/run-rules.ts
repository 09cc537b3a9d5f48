import { locating } from '../../errors/generation-failure';
import type { RuleContext } from '../../model/rule';
import { isArray } from '../../support/guards';
import { define } from '../../support/properties';
import type { ObjectContext } from '../objects/object-context';
import { applyOverride, isRule } from '../overrides/apply-override';
import { ownRule } from '../overrides/function-values';
import { enforceConstraints } from '../repair/on-demand';
import { generateProperty, overrideProperty, storeGenerated } from './fill-property';
import { drawUntilUnused } from './unique-rules';

/** An object's overrides by property. `fromAbove` names those that a later layer set. */
export type OverrideEntries = ReadonlyMap<string, unknown> & { fromAbove?: ReadonlySet<string> };

/** A rule, alone or as an item. One inside a nested object reads that object instead. */
export function hasRule(given: unknown): boolean {
  return isRule(given) || (isArray(given) && given.some(hasRule));
}

/** Runs the class's rules, then each layer's in order. One runs early if a rule of another layer reads its property. */
export function runRules(object: ObjectContext, overrides: OverrideEntries): void {
  const { layout, context, target } = object;
  const ruled = [...overrides.keys()].filter((name) => hasRule(overrides.get(name)));
  const ofClass = layout.properties.filter((each) => each.rule && object.isFree(each));
  if (ofClass.length + ruled.length === 0) return;
  for (const property of ofClass) object.fix(property);
  if (layout.isWatched) enforceConstraints(object, 'early');
  const above = [...(overrides.fromAbove ?? [])].filter((name) => ruled.includes(name));
  const order = [...ruled.filter((name) => !above.includes(name)), ...above];
  const pending = new Set([...ofClass.map(({ name }) => name), ...order]);
  const restorers = new Map<string, () => void>();
  let running = -1;
  const runNow = (name: string): void => {
    if (!pending.delete(name)) return;
    restorers.get(name)?.();
    const outer = running;
    running = order.indexOf(name);
    context.holding(target, context.holderKey, () =>
      drawUntilUnused(name, object, pending, (retry) =>
        overrideProperty(name, overrides.get(name), object, retry),
      ),
    );
    running = outer;
    catchUpWith(name, object);
  };
  const mayRunEarly = (name: string): boolean => ofClass.length > 0 || above.includes(name);
  if (ofClass.length > 0 || (above.length > 0 && order.length > 1)) {
    for (const name of new Set([...ruled.filter(mayRunEarly), ...ruled]))
      restorers.set(
        name,
        watch(target, name, () => (mayRunEarly(name) || order.indexOf(name) < running) && runNow(name)),
      );
  }
  try {
    for (const property of ofClass) {
      const { name, plan, rule } = property;
      const asRule = plan.functionType ? ownRule((told: RuleContext) => rule!(told)) : rule;
      pending.delete(name);
      drawUntilUnused(name, object, pending, (retry) =>
        locating(name, () =>
          storeGenerated(property, applyOverride(plan, asRule, ...object.at(property, retry)), object),
        ),
      );
      catchUpWith(name, object);
    }
    for (const name of order) runNow(name);
  } finally {
    for (const name of pending) restorers.get(name)?.();
  }
}

/** Makes the values again that must agree with what a rule has given. A default of the class stays. */
function catchUpWith(name: string, object: ObjectContext): void {
  if (object.context.settings.values !== 'realistic') return;
  for (const each of object.layout.properties)
    if (each.plan.follows?.includes(name) && object.isFree(each) && object.read(each) !== each.model.initial)
      generateProperty(each, object);
}

/** Calls `onRead` before a plain property is read. The function returned puts the property back. */
function watch(target: object, name: string, onRead: () => unknown): () => void {
  const before = Object.getOwnPropertyDescriptor(target, name);
  if (before ? !before.configurable || !before.writable : name in target || !Object.isExtensible(target))
    return () => undefined;
  let isWatched = true;
  Object.defineProperty(target, name, {
    configurable: true,
    enumerable: true,
    get: (): unknown => (onRead(), isWatched ? before?.value : Reflect.get(target, name)),
    set: (value: unknown) => define(target, name, value),
  });
  return () => {
    isWatched = false;
    define(target, name, before?.value);
  };
}
