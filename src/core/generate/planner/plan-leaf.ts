import type { Problem } from '../../errors/generation-failure';
import { Requirements } from '../../model/constraints/requirements';
import { cached } from '../../support/cache';
import { isObject } from '../../support/guards';
import { SmallMap } from '../../support/small-map';
import { isProblem, nothingMeets } from '../../values/problems';
import { type ScalarType, solveScalar } from '../../values/solve-scalar';
import type { ValueGenerator } from '../../values/value-generator';
import type { Settings } from '../options/settings';
import { isPlaceholder } from '../overrides/placeholders';
import type { Plan } from '../plan';
import { ONE_NUMBER, ONE_VALUE } from '../plan-size';
import { LeafPlan } from '../plans/leaf-plan';
import { FailingPlan } from '../plans/stand-ins';
import { planRealistic } from './on-demand';
import type { Request } from './request';

/** A property is solved once, however many places and plans it turns up in. */
const generators = new WeakMap<object, SmallMap<string, ValueGenerator | Problem>>();

export function planLeaf(type: ScalarType, request: Request, settings: Settings): Plan {
  const { name, constraints, excluded, anchor, route, unique = false } = request;
  const solve = (): ValueGenerator | Problem => solveScalar({ type, name, constraints, unique, excluded });
  const key = `${route} ${type.kind} ${unique} ${settings.groups.length > 0 ? JSON.stringify(settings.groups) : ''}`;
  const solved = cached(
    cached(generators, anchor, () => new SmallMap<string, ValueGenerator | Problem>()),
    key,
    solve,
  );
  if (isProblem(solved))
    return new FailingPlan(
      solved,
      undefined,
      type.kind === 'number' || type.kind === 'bigint' ? ONE_NUMBER : ONE_VALUE,
    );

  const plain = new LeafPlan(solved, () => nothingMeets(type.kind, new Requirements(constraints).known));
  const hasDefault = settings.keepDefaults && !isPlaceholder(type.default) && !isObject(type.default);
  const preferring = hasDefault ? plain.preferring(type.default) : plain;
  if (preferring !== plain) return preferring;
  return settings.values === 'realistic' ? planRealistic(plain, type, request, settings) : plain;
}
