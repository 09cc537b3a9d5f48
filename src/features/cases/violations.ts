import type { ValidationIssue } from '../../errors/errors';
import { formatPath } from '../../errors/path';
import type { CallContext } from '../../generate/call/call-context';
import { generatedItems } from '../../generate/overrides/apply-override';
import { ExactValue } from '../../generate/overrides/exact';
import { ListPlan } from '../../generate/plans/list-plan';
import type { Constraint } from '../../model/constraints/constraint';
import { Requirements } from '../../model/constraints/requirements';
import { isArray, isMap, isObject, isSet } from '../../support/guards';
import { valueAt } from '../../support/properties';
import { isChecked, meets } from '../../validate/check-property';
import { breakers } from './breakers';
import { siblingSettings } from './sibling-settings';
import { type Site, sitesOf } from './sites';
import { type Trial, Trials } from './trials';

/** An entity that breaks one constraint, and is valid at every other path. */
export interface Violation<T> {
  /** The property, as `validateEntity` writes it: `orders[0].code`. */
  readonly path: string;
  /** The constraint's name, as class-validator reports it: `isEmail`. */
  readonly constraint: string;
  /** The invalid entity. */
  readonly entity: T;
}

const MOST_TRIALS = 60;
const LONGEST_LIST = 10_000;

export function findViolations(call: CallContext): Violation<unknown>[] {
  const cases = new Trials(call, false);
  return [...sitesOf(call.plan)].flatMap((site) => {
    const { validated: constraints, nested } = site.slot.rules;
    const path = formatPath('', [...site.holderPath, site.slot.name]);
    return (nested ? [...constraints, nested] : constraints).flatMap((constraint) => {
      const breaks = ({ entity, issues }: Trial): boolean => {
        const holder = valueAt(entity, site.holderPath);
        const isAlone =
          issues.length > 0 &&
          issues.every((issue) => issue.path === issues[0]!.path) &&
          isAt(issues[0]!, path, constraint);
        return isAlone && isObject(holder) && !meets(constraint, valueAt(holder, [site.slot.name]), holder);
      };
      const trial = bestTrial(site, constraint, cases, breaks);
      return trial
        ? [
            {
              path: trial.issues[0]!.path,
              constraint: constraint.name,
              entity: cases.finish(trial, (own) => breaks(own) && own.issues.length <= trial.issues.length),
            },
          ]
        : [];
    });
  });
}

/** `@ValidateNested` reports an item at its own path; every other constraint reports at the property's. */
function isAt(issue: ValidationIssue, path: string, { name }: Constraint): boolean {
  return (
    issue.path === path ||
    (name === 'nestedValidation' && issue.constraint === name && issue.path.startsWith(`${path}[`))
  );
}

/** The trial that breaks the fewest other constraints of the same property. */
function bestTrial(
  site: Site,
  constraint: Constraint,
  cases: Trials,
  breaks: (trial: Trial) => boolean,
): Trial | undefined {
  const { name, rules } = site.slot;
  const holderIn = (trial: Trial | undefined): unknown => valueAt(trial?.entity, site.holderPath);

  for (const setting of siblingSettings(site, holderIn(cases.rehearse(site.reach({}))))) {
    const holder = holderIn(cases.rehearse(site.reach(setting)));
    if (!isObject(holder)) continue;
    const isBreaking = (value: unknown): boolean => {
      const view = new Proxy(
        {},
        { get: (_, key) => (key === name ? value : valueAt(holder, [key as string])) },
      );
      return isChecked(rules, value, view) && !meets(constraint, value, view);
    };
    let best: Trial | undefined;
    let trials = 0;
    for (const override of overridesAgainst(site, constraint, holder, isBreaking)) {
      const trial = cases.rehearse(site.reach({ ...setting, [name]: override }));
      if (trial && breaks(trial) && trial.issues.length < (best?.issues.length ?? Infinity)) best = trial;
      if (best?.issues.length === 1 || ++trials >= MOST_TRIALS) break;
    }
    if (best) return best;
  }
  return undefined;
}

function* overridesAgainst(
  { slot }: Site,
  constraint: Constraint,
  holder: object,
  isBreaking: (value: unknown) => boolean,
): Generator<unknown, void> {
  const valid = valueAt(holder, [slot.name]);
  const isCollection = isArray(valid) || isSet(valid) || isMap(valid);
  const forItems = isCollection && (constraint.each || constraint === slot.rules.nested);
  const peers = slot.rules.validated.filter(
    (each) => each !== constraint && (!isCollection || each.each === forItems),
  );
  const request = { name: slot.name, constraint, peers, siblings: Object.values(holder) };

  if (slot.plan instanceof ListPlan && !forItems) {
    const { size } = new Requirements([constraint]);
    if (size.minBy) yield generatedItems(Math.ceil(size.min) - 1);
    if (size.max < LONGEST_LIST) yield generatedItems(Math.floor(size.max) + 1);
  }
  const values = forItems
    ? withBadItem(valid, breakers({ ...request, valid: [...valid.values()][0] }))
    : breakers({ ...request, valid });
  for (const value of values) if (isBreaking(value)) yield new ExactValue(value);
}

function* withBadItem(
  valid: unknown[] | Set<unknown> | Map<unknown, unknown>,
  items: Iterable<unknown>,
): Generator<unknown, void> {
  for (const item of items) {
    if (isMap(valid)) yield new Map([...valid, [[...valid.keys()][0] ?? 'key', item]]);
    const kept = isMap(valid) ? undefined : [...valid];
    for (const list of kept
      ? [
          [...kept.slice(0, -1), item],
          [...kept, item],
        ]
      : [])
      yield isSet(valid) ? new Set(list) : list;
  }
}
