import { ExactValue } from '../../core/generate/overrides/exact';
import type { PropertyPlan } from '../../core/generate/plan';
import { siblingsRead } from '../../core/generate/repair/properties-read';
import { type Constraint, NO_CONSTRAINTS } from '../../core/model/constraints/constraint';
import { unlessThrown } from '../../core/support/attempt';
import { isObject } from '../../core/support/guards';
import { readProperty, valueAt } from '../../core/support/properties';
import { isChecked } from '../../core/validate/check-property';
import { NONE } from '../../core/values/value-generator';
import type { Site } from './sites';
import type { Trials } from './trials';

const VALUES_PER_SIBLING = 12;
const MAX_SETTINGS = 200;
const MAX_PROBES = 5000;
const MAX_FOUND = 20;

/** Values for some of an object's properties, as overrides. */
export type Setting = Readonly<Record<string, ExactValue>>;

/** Overrides of the siblings that a property's conditions read, which may switch its constraints on or off. The fewest come first. */
export function siblingSettings(site: Site, trials: Trials): Setting[] {
  const example = conditionalHolder(site, trials);
  let settings: Setting[] = [{}];
  for (const sibling of example ? siblingsOf(site, example) : []) {
    const added = valuesFor(sibling).flatMap((value) =>
      settings.map((setting) => ({ ...setting, [sibling.name]: value })),
    );
    settings = [...settings, ...added].slice(0, MAX_SETTINGS);
  }
  return settings.sort((a, b) => Object.keys(a).length - Object.keys(b).length);
}

/** Settings under which a constraint applies. A condition such as `!a && !b` only reads b once a is set right. */
export function switchingOn(site: Site, { when }: Constraint, trials: Trials): Setting[] {
  const example = conditionalHolder(site, trials);
  const found: Setting[] = [];
  if (example === undefined) return found;
  const { name, constraints } = site.property!;
  const value = readProperty(example, name) ?? '';
  let probes = 0;
  const search = (setting: Setting): void => {
    if (found.length === MAX_FOUND || probes++ > MAX_PROBES) return;
    const view = viewWith(example, setting);
    if (isChecked(constraints, value, view) && unlessThrown(() => when?.(view, value)) !== false)
      return void found.push(setting);
    const next = siblingsOf(site, view).findLast((each) => !Object.hasOwn(setting, each.name));
    for (const each of next ? valuesFor(next).reverse() : []) search({ ...setting, [next!.name]: each });
  };
  search({});
  return found.filter((setting) => Object.keys(setting).length > 0);
}

/** A view of the object with these values in place of its own. */
export function viewWith(holder: object, setting: Setting): object {
  return new Proxy(
    {},
    {
      get: (_, key: string) =>
        Object.hasOwn(setting, key) ? setting[key]!.value : readProperty(holder, key),
    },
  );
}

function conditionalHolder({ property, parent }: Site, trials: Trials): object | undefined {
  const { conditions, validated } = property?.constraints ?? NO_CONSTRAINTS;
  const isConditional = conditions.length > 0 || validated.some(({ when }) => when);
  const example = isConditional && valueAt(trials.example(parent!, {}), parent!.path);
  return isObject(example) ? example : undefined;
}

function siblingsOf({ property, parent }: Site, holder: object): PropertyPlan[] {
  return siblingsRead(
    property!,
    parent!.plan.parts!().map((part) => part.property!),
    holder,
  );
}

function valuesFor({ plan: { generator } }: PropertyPlan): ExactValue[] {
  const clock = { now: Date.now() };
  const ordinary = Array.from(
    { length: VALUES_PER_SIBLING },
    (_, index) => generator?.nth(index, clock) ?? NONE,
  );
  const values = new Set([
    ...ordinary,
    ...(generator?.edges(clock) ?? []).map(({ value }) => value),
    undefined,
  ]);
  return [...values].flatMap((value) => (value === NONE ? [] : [new ExactValue(value)]));
}
