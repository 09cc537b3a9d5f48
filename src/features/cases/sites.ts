import type { PathSegment } from '../../core/errors/path';
import { GenerationFailure } from '../../core/errors/generation-failure';
import type { CallContext } from '../../core/generate/call/call-context';
import { MAX_PLANNED_OBJECTS } from '../../core/generate/limits';
import type { PlanPart } from '../../core/generate/plan';
import { TOO_MANY_PATHS } from '../../core/generate/plans/oversize-plan';

/** One node of a plan, at one path. `reach` gives the root's overrides for an override of it. */
export interface Site extends Omit<PlanPart, 'segment'> {
  readonly path: readonly PathSegment[];
  readonly parent?: Site;
}

/** Every place that a call generates by default. Each member of a union counts, so there may be far more than in one value. */
export function sitesOf(call: CallContext): Site[] {
  const sites: Site[] = [];
  const holders = new Set<Site | undefined>();
  return call.reporting(() => {
    for (const site of sitesWithin({ plan: call.plan, path: [], reach: (override) => override })) {
      if (site.property && holders.add(site.parent).size > MAX_PLANNED_OBJECTS)
        throw new GenerationFailure(TOO_MANY_PATHS);
      sites.push(site);
    }
    return sites;
  });
}

function* sitesWithin(site: Site): Generator<Site> {
  yield site;
  for (const { segment, ...part } of site.plan.parts?.() ?? []) {
    const path = segment === undefined ? site.path : [...site.path, segment];
    yield* sitesWithin({
      ...part,
      path,
      parent: site,
      reach: (override) => site.reach(part.reach(override)),
    });
  }
}
