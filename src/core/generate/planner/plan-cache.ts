import type { RootType } from '../../model/root-type';
import { SubjectCache } from '../../model/subject-cache';
import type { TypeRef } from '../../model/type-model';
import { cached } from '../../support/cache';
import { checkAliases } from '../options/conventions';
import type { Settings } from '../options/settings';
import { TypeRuleEntry } from '../options/type-rule';
import type { Plan } from '../plan';
import { planRoot } from './plan-root';

interface LastPlan {
  readonly root: RootType;
  readonly settings: Settings;
  readonly byFactory: boolean;
  readonly plan: Plan;
}

const MAX_PLANS_PER_TYPE = 32;

const plans = new WeakMap<TypeRef, Map<string, Plan>>();
const identities = new WeakMap<object, number>();
let nextIdentity = 0;
const keys = new WeakMap<Settings, string>();

/** The plan that was last used for a subject, which is nearly always the next one wanted. */
const lastPlans = new SubjectCache<LastPlan>();

/** The plan for a root type. It is made once for each set of options that bear on it. */
export function planFor(root: RootType, settings: Settings, byFactory: boolean): Plan {
  const { subject, type } = root;
  const last = lastPlan(subject, settings, byFactory);
  if (last) return last.plan;
  const plan = findPlan(type, settings, byFactory);
  lastPlans.set(subject, { root, settings, byFactory, plan });
  return plan;
}

export function lastPlan(subject: unknown, settings: Settings, byFactory: boolean): LastPlan | undefined {
  const last = lastPlans.get(subject as object);
  return last?.settings === settings && last.byFactory === byFactory ? last : undefined;
}

function findPlan(type: TypeRef, settings: Settings, byFactory: boolean): Plan {
  const ofType = cached(plans, type, () => new Map<string, Plan>());
  const plan = (): Plan => {
    checkAliases(settings.conventions);
    return planRoot(type, settings, byFactory);
  };
  return cached(
    ofType,
    byFactory + cached(keys, settings, () => planKey(settings)),
    plan,
    MAX_PLANS_PER_TYPE,
  );
}

function planKey(settings: Settings): string {
  const {
    seed: _seed,
    now: _now,
    transformOptions: _transform,
    validatorOptions: _validator,
    locale: _locale,
    faker,
    ...bearing
  } = settings;
  return JSON.stringify(
    { ...bearing, hasFaker: faker !== undefined, nullProbability: settings.nullProbability > 0 },
    (_, value: unknown) =>
      typeof value === 'function' || value instanceof TypeRuleEntry
        ? cached(identities, value, () => nextIdentity++)
        : value === Infinity
          ? 'Infinity'
          : value,
  );
}
