import { cached } from '../../model/once';
import type { TypeRef } from '../../model/type-model';
import { NONE } from '../../values/value-source';
import type { Maker } from '../makers/maker';
import type { Settings } from '../settings';
import { lessonRevision } from '../taught/define-constraint';
import { Planner } from './planner';

const MOST_PLANS_PER_TYPE = 32;

const plans = new WeakMap<TypeRef, Map<string, Maker>>();
const keys = new WeakMap<Settings, string>();

/** The plan for a root type. It is made once for each set of options that bear on it. */
export function planFor(type: TypeRef, settings: Settings): Maker {
  const ofType = cached(plans, type, () => new Map<string, Maker>());
  return cached(ofType, `${lessonRevision()}${cached(keys, settings, () => planKey(settings))}`, () => {
    if (ofType.size >= MOST_PLANS_PER_TYPE) ofType.clear();
    return new Planner(settings).plan({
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
  });
}

function planKey(settings: Settings): string {
  return JSON.stringify({
    ...settings,
    seed: undefined,
    now: undefined,
    transformOptions: undefined,
    nullProbability: settings.nullProbability > 0,
  });
}
