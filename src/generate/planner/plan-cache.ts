import { cached } from '../../support/cache';
import type { TypeRef } from '../../model/type-model';
import { NONE } from '../../values/value-source';
import { TypeRuleEntry } from '../options/type-rule';
import type { Plan } from '../plan';
import { checkAliases } from '../options/conventions';
import type { Settings } from '../options/settings';
import { definitionsRevision } from '../options/define-constraint';
import { Planner } from './planner';
import type { RootType } from '../root-type';

const MOST_PLANS_PER_TYPE = 32;

const plans = new WeakMap<TypeRef, Map<string, Plan>>();
const identities = new WeakMap<object, number>();
let nextIdentity = 0;
const keys = new WeakMap<Settings, string>();

/** The plan for a root type. It is made once for each set of options that bear on it. */
export function planFor(root: RootType, settings: Settings, byFactory: boolean): Plan {
  const plan = lastPlan(root, settings, byFactory) ?? findPlan(root.type, settings, byFactory);
  if (root.last?.plan !== plan || root.last.settings !== settings)
    root.last = { settings, revision: definitionsRevision(), byFactory, plan };
  return plan;
}

/** The plan that the type's last call used, if it still serves. */
export function lastPlan({ last }: RootType, settings: Settings, byFactory: boolean): Plan | undefined {
  return last?.settings === settings &&
    last.revision === definitionsRevision() &&
    last.byFactory === byFactory
    ? last.plan
    : undefined;
}

function findPlan(type: TypeRef, settings: Settings, byFactory: boolean): Plan {
  const ofType = cached(plans, type, () => new Map<string, Plan>());
  return cached(
    ofType,
    `${definitionsRevision()}${byFactory}${cached(keys, settings, () => planKey(settings))}`,
    () => {
      if (ofType.size >= MOST_PLANS_PER_TYPE) ofType.clear();
      checkAliases(settings.conventions);
      return new Planner(settings, byFactory).plan({
        type,
        name: 'string',
        constraints: [],
        holder: undefined,
        absent: NONE,
        required: true,
        nested: false,
        anchor: type,
        route: '',
      });
    },
  );
}

function planKey(settings: Settings): string {
  const { seed: _seed, now: _now, transformOptions: _transform, locale: _locale, ...bearing } = settings;
  return JSON.stringify({ ...bearing, nullProbability: settings.nullProbability > 0 }, (_, value: unknown) =>
    typeof value === 'function' || value instanceof TypeRuleEntry
      ? cached(identities, value, () => nextIdentity++)
      : value === Infinity
        ? 'Infinity'
        : value,
  );
}
