import type { CallContext } from '../../core/generate/call/call-context';
import { MAX_CASE_LIST_LENGTH } from '../../core/generate/limits';
import { GENERATED, generatedItems } from '../../core/generate/overrides/apply-override';
import { ExactValue } from '../../core/generate/overrides/exact';
import { type Constraint, NO_CONSTRAINTS } from '../../core/model/constraints/constraint';
import { Requirements } from '../../core/model/constraints/requirements';
import { isArray, isMap, isObject, isSet } from '../../core/support/guards';
import { valueAt } from '../../core/support/properties';
import { isChecked, meets } from '../../core/validate/check-property';
import { screened } from '../../core/values/screening';
import { breakers, objectBreakers } from './breakers';
import { isRefusedByPipe, isSeenByPipe } from './pipe-verdict';
import { type Setting, siblingSettings, switchingOn, viewWith } from './sibling-settings';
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

const MAX_TRIALS = 60;

/** `asReceived` gives the instance that a pipe would make of an entity. */
export function findViolations(
  call: CallContext,
  asReceived: (entity: unknown) => unknown,
): Violation<unknown>[] {
  const trials = new Trials(call, false);
  const { validatorOptions } = call.settings;
  const wanted = sitesOf(call).flatMap((site) => {
    const { validated, nested } = site.property?.constraints ?? NO_CONSTRAINTS;
    return [...validated, ...(nested ? [nested] : []), ...site.plan.constraints].map((constraint) => ({
      site,
      constraint,
    }));
  });
  return trials.collect(wanted, ({ site, constraint }) => {
    if (validatorOptions && !isSeenByPipe(site)) return [];
    const breaks = ({ entity, findings }: Trial): boolean =>
      findings.every(({ issue }) => issue.path === findings[0]!.issue.path) &&
      findings.some(
        (finding) => screened(finding.constraint) === constraint || finding.constraint === constraint,
      ) &&
      trials.isRefusedAsJson(entity) &&
      (!validatorOptions ||
        isRefusedByPipe(entity, findings[0]!.issue.path, constraint, validatorOptions, asReceived));
    const trial = bestTrial(site, constraint, trials, breaks);
    if (trial === undefined) return [];
    const entity = trials.finish(trial, (own) => breaks(own) && own.findings.length <= trial.findings.length);
    return [{ path: trial.findings[0]!.issue.path, constraint: constraint.name, entity }];
  });
}

/** The trial that breaks the fewest other constraints of the same value. */
function bestTrial(
  site: Site,
  constraint: Constraint,
  trials: Trials,
  breaks: (trial: Trial) => boolean,
): Trial | undefined {
  const { property, parent, plan, path } = site;
  const { name, constraints } = property ?? { name: 'value', constraints: NO_CONSTRAINTS };
  for (const setting of settingsFor(site, constraint, trials)) {
    const entity = property
      ? trials.example(parent!, setting)
      : trials.rehearse(site.reach(GENERATED))?.entity;
    // A value that is no property, such as an item or a key, has no siblings.
    const holder = property
      ? valueAt(entity, parent!.path)
      : { value: plan.generator?.named(1, { now: Date.now() }) ?? valueAt(entity, path) };
    if (!isObject(holder)) continue;
    let best: Trial | undefined;
    const isBreaking = (value: unknown): boolean => {
      const view = viewWith(holder, { [name]: new ExactValue(value) });
      if (!isChecked(constraints, value, view) || meets(constraint, value, view)) return false;
      // A whole entity is only made for a value that may do better.
      return (
        !best ||
        constraints.validated.filter((each) => !meets(each, value, view)).length < best.findings.length
      );
    };
    let tries = 0;
    for (const override of overridesAgainst(site, constraint, holder, isBreaking)) {
      const trial = trials.rehearse(
        property ? parent!.reach({ ...setting, [name]: override }) : site.reach(override),
      );
      if (trial && trial.findings.length < (best?.findings.length ?? Infinity) && breaks(trial)) best = trial;
      if (best?.findings.length === 1 || ++tries >= MAX_TRIALS) break;
    }
    if (best) return best;
  }
  return undefined;
}

function* settingsFor(site: Site, constraint: Constraint, trials: Trials): Generator<Setting, void> {
  yield* siblingSettings(site, trials);
  yield* switchingOn(site, constraint, trials);
}

function* overridesAgainst(
  { property, plan }: Site,
  constraint: Constraint,
  holder: object,
  isBreaking: (value: unknown) => boolean,
): Generator<unknown, void> {
  const { name, constraints } = property ?? { name: 'value', constraints: NO_CONSTRAINTS };
  const valid = valueAt(holder, [name]);
  const isCollection = isArray(valid) || isSet(valid) || isMap(valid);
  const ofItems = isCollection && (constraint.each || constraint === constraints.nested);
  const peers = [...constraints.validated, ...plan.constraints].filter(
    (each) => each !== constraint && (!isCollection || each.each === ofItems),
  );
  const request = { name, constraint, peers, siblings: Object.values(holder) };

  if (plan.item && !ofItems) {
    const { size } = new Requirements([constraint]);
    if (size.minBy) yield generatedItems(Math.ceil(size.min) - 1);
    if (size.max < MAX_CASE_LIST_LENGTH) yield generatedItems(Math.floor(size.max) + 1);
  }
  const values = ofItems
    ? withBadItem(valid, breakers({ ...request, valid: [...valid.values()][0] }))
    : breakers({ ...request, valid });
  // A constraint on a whole object is best broken by one of its values.
  const isOnWhole = isObject(valid) && !isCollection && plan.constraints.includes(constraint);
  for (const each of [isOnWhole ? objectBreakers(valid, constraint) : [], values])
    for (const value of each) if (isBreaking(value)) yield new ExactValue(value);
}

function* withBadItem(
  valid: unknown[] | Set<unknown> | Map<unknown, unknown>,
  items: Iterable<unknown>,
): Generator<unknown, void> {
  for (const item of items) {
    if (isMap(valid)) {
      yield new Map([...valid, [[...valid.keys()][0] ?? 'key', item]]);
      continue;
    }
    for (const kept of [[...valid].slice(0, -1), valid])
      yield isSet(valid) ? new Set([...kept, item]) : [...kept, item];
  }
}
