import type { PathSegment } from '../../errors/path';
import { ExactValue } from '../../generate/overrides/exact';
import type { Plan, PlanPart } from '../../generate/plan';
import { siblingsRead } from '../../generate/settle/repair';
import { NO_CONSTRAINTS } from '../../model/constraints/constraint';
import { isObject } from '../../support/guards';
import { valueAt } from '../../support/properties';
import { NONE } from '../../values/value-source';
import type { Trials } from './trials';

const VALUES_PER_SIBLING = 12;
const MOST_SETTINGS = 200;

/** One node of a plan, at one path. `reach` gives the root's overrides for an override of it. */
export interface Site extends Omit<PlanPart, 'segment'> {
  readonly path: readonly PathSegment[];
  readonly parent?: Site;
}

/** Every place that a plan generates unasked, itself included. */
export function* sitesOf(
  plan: Plan,
  site: Site = { plan, path: [], reach: (override) => override },
): Generator<Site> {
  yield site;
  for (const { segment, ...part } of plan.parts?.() ?? []) {
    const path = segment === undefined ? site.path : [...site.path, segment];
    yield* sitesOf(part.plan, {
      ...part,
      path,
      parent: site,
      reach: (override) => site.reach(part.reach(override)),
    });
  }
}

/** Overrides of the siblings that a property's conditions read, which may switch its constraints on or off. None comes first. */
export function siblingSettings({ property, parent }: Site, trials: Trials): Record<string, unknown>[] {
  const { conditions, validated } = property?.constraints ?? NO_CONSTRAINTS;
  const isConditional = conditions.length > 0 || validated.some(({ when }) => when);
  const example = isConditional && valueAt(trials.rehearse(parent!.reach({}))?.entity, parent!.path);
  if (!isObject(example)) return [{}];
  const properties = parent!.plan.parts!().map((part) => part.property!);
  const clock = { now: Date.now() };
  let settings: Record<string, unknown>[] = [{}];
  for (const { name, plan } of siblingsRead(property!, properties, example)) {
    const ordinary = Array.from(
      { length: VALUES_PER_SIBLING },
      (_, index) => plan.source?.nth(index, clock) ?? NONE,
    );
    const values = new Set([
      ...ordinary,
      ...(plan.source?.edges(clock) ?? []).map(({ value }) => value),
      undefined,
    ]);
    values.delete(NONE);
    const added = [...values].flatMap((value) =>
      settings.map((setting) => ({ ...setting, [name]: new ExactValue(value) })),
    );
    settings = [...settings, ...added].slice(0, MOST_SETTINGS);
  }
  return settings.sort((a, b) => Object.keys(a).length - Object.keys(b).length);
}
