import { locating } from '../../errors/refusal';
import { checkExtraKey } from '../../model/instances/check-keys';
import { instantiate } from '../../model/instances/construct';
import { keyOfText } from '../../random/stream';
import { isObject } from '../../support/guards';
import { NONE } from '../../values/value-source';
import type { EntityContext, PropertyTrace } from '../context/entity-context';
import { isWorthKeeping } from '../objects/initial-values';
import { ObjectContext } from '../objects/object-context';
import type { ObjectLayout } from '../objects/object-layout';
import { namesFromAbove } from '../overrides/layer-overrides';
import { isSetByCaller } from '../overrides/placeholders';
import type { PropertyPlan } from '../plan';
import { settle } from '../settle/settle';
import { constructByFactory } from './construct-by-factory';
import { constructFromDraft, makeDraft } from './draft';
import { generateProperty, overrideProperty, storeGenerated } from './fill-property';
import { alignJoins } from './relations';
import { hasRule, runRules } from './run-rules';

/** An object's overrides by property. `fromAbove` names those that a later layer set. */
type OverrideEntries = ReadonlyMap<string, unknown> & { fromAbove?: ReadonlySet<string> };

const NO_ENTRIES: OverrideEntries = new Map<string, unknown>();
const KEPT = 'kept, as the class gave it';

/** Makes an object and fills it, or fills what is unset in an existing one. */
export function fillObject(
  layout: ObjectLayout,
  given: Record<string, unknown> | undefined,
  context: EntityContext,
  count: number,
  key: number,
  existing?: object,
): object {
  const overrides = entriesOf(layout, given);
  const construct = layout.level === 1 && existing === undefined ? context.purpose.construct : undefined;
  const isDraft = existing === undefined && (layout.model.parameters.length > 0 || construct !== undefined);
  const target =
    existing ?? (isDraft ? makeDraft(layout, construct !== undefined) : instantiate(layout.model, []));
  const object = new ObjectContext(target, context, count, key, existing !== undefined);
  const waiting = isDraft ? context.addDraft(target) : undefined;
  return complete(
    layout,
    object,
    overrides,
    [],
    waiting &&
      (() => {
        if (construct) constructByFactory(layout, object, construct);
        else constructFromDraft(layout, object);
        for (const putRight of waiting) putRight(object.target);
      }),
  );
}

/** Goes on with an object whose `generated` properties have had their turn. */
export function resumeObject(
  layout: ObjectLayout,
  object: ObjectContext,
  given: Record<string, unknown> | undefined,
  generated: readonly PropertyPlan[],
): object {
  return complete(layout, object, entriesOf(layout, given), generated);
}

function complete(
  layout: ObjectLayout,
  object: ObjectContext,
  overrides: OverrideEntries,
  generated: readonly PropertyPlan[],
  construct?: () => void,
): object {
  const { context } = object;
  const { holder, holderKey } = context;
  context.hold(object.target, object.key, layout.level);
  try {
    fillProperties(layout, object, overrides, generated);
    if (overrides.size > 0 || layout.hasRules) applyRules(layout, object, overrides);
    if (layout.joined.length > 0) alignJoins(layout, object);
    if (layout.isWatched || layout.type.constraints || object.failed || object.unwritten)
      settle(layout, object);
    construct?.();
    // The key of an object above may not be final yet.
    if (layout.joined.length > 0) context.whenFinished(() => alignJoins(layout, object));
    for (const check of layout.uniqueChecks) check.record(object);
    context.purpose.trace?.set(
      object.target,
      layout.properties.map((property) => traceOf(property, layout, object)),
    );
    return object.target;
  } finally {
    context.hold(holder, holderKey);
  }
}

function entriesOf(
  { model, type: { tag }, propertiesByName }: ObjectLayout,
  given: Record<string, unknown> | undefined,
): OverrideEntries {
  if (given === undefined) return NO_ENTRIES;
  const entries = new Map<string, unknown>();
  for (const [key, value] of Object.entries(given)) {
    const name = model.aliases.get(key) ?? key;
    if (name === tag?.property && !propertiesByName.has(name) && !tag.kept) continue;
    if (!propertiesByName.has(name) && name !== tag?.property) checkExtraKey(model, name);
    entries.set(name, value);
  }
  return Object.assign(entries, { fromAbove: namesFromAbove(given) });
}

function fillProperties(
  layout: ObjectLayout,
  object: ObjectContext,
  overrides: OverrideEntries,
  generated: readonly PropertyPlan[],
): void {
  const { tag } = layout.type;
  let late: PropertyPlan[] | undefined;
  for (const property of layout.properties) {
    const { name } = property;
    if (overrides.has(name)) takeOverride(property, overrides.get(name), layout, object);
    else if (object.isExisting && isSetByCaller(object.read(property), property.model.initial))
      keepExisting(property, object);
    else if (property.leftAlone !== undefined || property.rule !== undefined || generated.includes(property))
      continue;
    else if (name === tag?.property) {
      object.fix(property);
      storeGenerated(property, tag.value, object);
    } else if (isWorthKeeping(property, object.read(property), object)) object.note(property, () => KEPT);
    else if (property.isLate) (late ??= []).push(property);
    else generateProperty(property, layout, object);
  }
  // These come last, so that they can read the other properties.
  for (const property of late ?? []) generateProperty(property, layout, object);
  if (tag?.kept && !layout.propertiesByName.has(tag.property)) object.write(tag.property, tag.value);
}

function takeOverride(
  property: PropertyPlan,
  given: unknown,
  layout: ObjectLayout,
  object: ObjectContext,
): void {
  const { name, plan, leftAlone, isUnique, model, streamKey } = property;
  object.give(name);
  object.note(property, () => 'from a rule or an override');
  // A rule may build on the value that would have been there.
  const isCheap = plan.weight === 1 && leftAlone === undefined && !isUnique && model.access === 'field';
  if (!hasRule(given)) overrideProperty(name, property, given, object, streamKey);
  else if (isCheap && !object.isExisting && !isWorthKeeping(property, object.read(property), object))
    generateProperty(property, layout, object);
  object.failed?.delete(property);
}

function keepExisting(property: PropertyPlan, object: ObjectContext): void {
  const { name, plan } = property;
  const [value, count, key] = [object.read(property), object.countOf(property), object.keyOf(property)];
  object.give(name);
  if (isObject(value)) locating(name, () => plan.populate?.(value, undefined, object.context, count, key));
}

function applyRules(layout: ObjectLayout, object: ObjectContext, overrides: OverrideEntries): void {
  const ofCaller = new Map<string, unknown>();
  for (const [name, given] of overrides) {
    object.give(name);
    if (hasRule(given)) ofCaller.set(name, given);
    else if (!layout.propertiesByName.has(name))
      overrideProperty(name, undefined, given, object, keyOfText(name));
  }
  const ofClass = layout.hasRules ? layout.properties.filter((each) => each.rule && object.isFree(each)) : [];
  if (ofClass.length + ofCaller.size === 0) return;

  for (const property of ofClass) object.fix(property);
  if (layout.isWatched) settle(layout, object, 'early');
  runRules(layout, object, { ofClass, ofCaller, fromAbove: overrides.fromAbove ?? new Set<string>() });
}

function traceOf(
  property: PropertyPlan,
  layout: ObjectLayout,
  { notes, context }: ObjectContext,
): PropertyTrace {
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
    isLeaf: plan.source !== undefined,
    isFromClass: leftAlone !== undefined || reason === KEPT,
  };
}
