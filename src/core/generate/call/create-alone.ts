import { refreshSources } from '../../model/resolve-type';
import { reportedBeneath, rootType } from '../../model/root-type';
import { isPlainObject } from '../../support/guards';
import { NONE } from '../../values/value-generator';
import type { GeneratorContext } from '../context/generator-context';
import type { Settings } from '../options/settings';
import type { GivenValues } from '../plan';
import { lastPlan } from '../planner/plan-cache';

/** A static `create` that needs no state, if its plan is known and allows that. Otherwise NONE, with nothing made. */
export function createAlone(settings: Settings, args: readonly unknown[]): unknown {
  const overrides = args[1];
  if (args.length > 2 || settings.now !== undefined || (overrides !== undefined && !isPlainObject(overrides)))
    return NONE;
  refreshSources();
  try {
    return lastPlan(args[0], settings, false)?.plan.makeAlone?.(overrides) ?? NONE;
  } catch (error) {
    throw reportedBeneath(rootType('create', args), error);
  }
}

/** The same for a generator or a factory, whose counters move on. `rules` are a factory's, and lie beneath the overrides. */
export function createCounted(
  generator: GeneratorContext,
  settings: Settings,
  subject: unknown,
  overrides: unknown,
  rules?: GivenValues,
): unknown {
  if (settings.now !== undefined || (overrides !== undefined && !isPlainObject(overrides))) return NONE;
  refreshSources();
  const last = lastPlan(subject, settings, false);
  if (last?.plan.makeCounted === undefined) return NONE;
  let entity: unknown;
  try {
    entity = last.plan.makeCounted(generator, rules, overrides);
  } catch (error) {
    throw reportedBeneath(last.root, error);
  }
  if (entity !== NONE) generator.passEntity(last.root.identity);
  return entity;
}
