import type { PathSegment } from '../../errors/path';
import type { Plan, PlanPart } from '../../generate/plan';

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
