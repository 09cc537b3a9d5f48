import { locating } from '../../errors/generation-failure';
import { checkExtraKey } from '../../model/instances/check-keys';
import { isObject } from '../../support/guards';
import { NONE } from '../../values/value-generator';
import type { EntityContext, PropertyTrace } from '../context/entity-context';
import { isWorthKeeping } from '../objects/initial-values';
import type { ObjectContext } from '../objects/object-context';
import type { ObjectLayout } from '../objects/object-layout';
import { UniqueCheck } from '../objects/unique-check';
import { namesFromAbove } from '../overrides/layer-overrides';
import { isSetByCaller } from '../overrides/placeholders';
import { isOption, isValidOption } from '../options/settings';
import type { GivenValues, PropertyPlan } from '../plan';
import { alignPairs, enforceConstraints } from '../repair/on-demand';
import { finishDraft } from './draft';
import { generateProperty, overrideProperty, storeGenerated } from './fill-property';
import { warnOfMisplacedOption } from './misplaced-options';
import { alignJoins } from './relations';
import { hasRule, type OverrideEntries, runRules } from './run-rules';

const OPTIONS_COME_LAST = 'pass options after the overrides, with {} in place of none';
const KEPT = 'kept, as the class gave it';

/**
 * Fills an object that has been begun, and gives the finished one. `generated` lists the properties that have had their
 * turn already.
 */
export function fillObject(
  object: ObjectContext,
  overrides: OverrideEntries,
  generated: readonly PropertyPlan[] = [],
): object {
  try {
    return object.context.holding(object.target, object.key, () => fill(object, overrides, generated));
  } finally {
    if (object.claimsEarly)
      for (const { token } of object.layout.uniques)
        object.context.generator.usedValuesFor(token).release(object);
  }
}

function fill(object: ObjectContext, overrides: OverrideEntries, generated: readonly PropertyPlan[]): object {
  const { layout, context, target, key } = object;
  context.hold(target, key, layout.level);
  fillProperties(object, overrides, generated);
  alignPairs(object);
  if (overrides.size > 0 || layout.hasRules) runRules(object, overrides);
  alignJoins(object);
  if (layout.isWatched || object.failed || object.unwritten) enforceConstraints(object);
  // A rule or a repair may have changed one of a pair.
  alignPairs(object);
  const waiting = context.waitingFor(target);
  if (waiting) finishDraft(object);
  for (const putRight of waiting ?? []) putRight(object.target);
  // The key of an object above may not be final yet.
  if (layout.joined.length > 0) context.whenFinished(() => alignJoins(object));
  for (const unique of layout.uniques) new UniqueCheck(unique, object).record();
  if (context.settings.strict) moveToSymbols(object);
  context.purpose.trace?.set(
    object.target,
    layout.properties.map((each) => traceOf(each, object)),
  );
  return object.target;
}

/** Such a member is filled under a name, as all others are. */
function moveToSymbols({ layout, target }: ObjectContext): void {
  for (const { name, model } of layout.properties) {
    if (model.symbol === undefined || !Object.hasOwn(target, name)) continue;
    Object.defineProperty(target, model.symbol, {
      value: Reflect.get(target, name),
      writable: true,
      configurable: true,
    });
    Reflect.deleteProperty(target, name);
  }
}

export function entriesOf(
  layout: ObjectLayout,
  { settings }: EntityContext,
  given: GivenValues = {},
): OverrideEntries {
  const { model, propertiesByName } = layout;
  const { tag } = layout.type;
  const entries = new Map<string, unknown>();
  for (const [key, value] of Object.entries(given)) {
    const name = model.aliases.get(key) ?? key;
    if (name === tag?.property && !propertiesByName.has(name) && !tag.kept && value === tag.value) continue;
    if (!propertiesByName.has(name) && name !== tag?.property) {
      checkExtraKey(model, name, layout.level === 1 && isOption(name) ? [OPTIONS_COME_LAST] : []);
      const isListed = model.completeness !== 'open' || (settings.isInput && model.properties.length > 0);
      if (layout.level === 1 && isListed && !model.methods.has(name) && isValidOption(name, value))
        warnOfMisplacedOption(model, name, value);
    }
    entries.set(name, value);
  }
  return Object.assign(entries, { fromAbove: namesFromAbove(given) });
}

function fillProperties(
  object: ObjectContext,
  overrides: OverrideEntries,
  generated: readonly PropertyPlan[],
): void {
  const { layout } = object;
  const { tag } = layout.type;
  let late: PropertyPlan[] | undefined;
  const { context } = object;
  for (const property of layout.properties) {
    const extraCount = context.extraCount + property.plan.extraSteps;
    const isDone = generated.includes(property);
    if (takeTurn(property, object, overrides, isDone) === 'late') (late ??= []).push(property);
    if (property.plan.extraSteps > 0) context.extraCount = extraCount;
  }

  // These come last, so that they can read the other properties.
  for (const property of late ?? []) generateProperty(property, object);
  if (tag?.kept && !layout.propertiesByName.has(tag.property)) object.write(tag.property, tag.value);
  for (const [name, given] of overrides) {
    object.give(name);
    if (!hasRule(given) && !layout.propertiesByName.has(name)) overrideProperty(name, given, object);
  }
}

function takeTurn(
  property: PropertyPlan,
  object: ObjectContext,
  overrides: OverrideEntries,
  isDone: boolean,
): 'late' | void {
  const { name } = property;
  const { tag } = object.layout.type;
  if (overrides.has(name)) takeOverride(property, overrides.get(name), object);
  else if (object.isExisting && isSetByCaller(object.read(property), property.model.initial))
    keepExisting(property, object);
  else if (property.leftAlone !== undefined || property.rule !== undefined || isDone) return;
  else if (name === tag?.property) {
    object.fix(property);
    storeGenerated(property, tag.value, object);
  } else if (isWorthKeeping(property, object.read(property), object)) object.note(property, () => KEPT);
  else if (property.isLate) return 'late';
  else generateProperty(property, object);
}

function takeOverride(property: PropertyPlan, given: unknown, object: ObjectContext): void {
  const { name, plan, leftAlone, isUnique, model } = property;
  object.give(name);
  object.note(property, () => 'from a rule or an override');
  // A rule may build on the value that would have been there.
  const isCheap = plan.weight === 1 && leftAlone === undefined && !isUnique && model.access === 'field';
  if (!hasRule(given)) overrideProperty(name, given, object);
  else if (isCheap && !object.isExisting && !isWorthKeeping(property, object.read(property), object))
    generateProperty(property, object);
  object.failed?.delete(property);
}

function keepExisting(property: PropertyPlan, object: ObjectContext): void {
  const { name, plan } = property;
  const value = object.read(property);
  object.give(name);
  if (isObject(value)) locating(name, () => plan.populate?.(value, undefined, ...object.at(property)));
}

function traceOf(property: PropertyPlan, { layout, notes, context }: ObjectContext): PropertyTrace {
  const { model, plan, rule, suppliedBy, leftAlone, isUnique } = property;
  const supplier = rule ? 'its @Generate rule' : plan.constant === NONE && suppliedBy;
  const reason =
    notes?.get(property) ?? (supplier ? `from ${supplier}` : (plan.reason?.(context) ?? 'generated'));
  const uniqueGroups = layout.model.uniqueGroups.filter(
    ({ properties }) => isUnique && properties.includes(model.name),
  );
  return {
    model,
    uniqueGroups,
    reason,
    isLeaf: plan.generator !== undefined,
    isFromClass: leftAlone !== undefined || reason === KEPT,
  };
}
