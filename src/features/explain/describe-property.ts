import { show } from '../../errors/show';
import type { PropertyPlan } from '../../generate/objects/property-plan';
import type { Settings } from '../../generate/options/settings';
import { LeafPlan } from '../../generate/plans/leaf-plan';
import { ListPlan } from '../../generate/plans/list-plan';
import { RealisticPlan } from '../../generate/plans/realistic-plan';
import { AbsentPlan, BackReferencePlan } from '../../generate/plans/stand-ins';
import type { Condition, Constraint } from '../../model/constraints/constraint';
import { describeType } from '../../model/describe-type';
import { mergeUniqueGroups } from '../../model/merge/merge-constraints';
import { factsOf } from '../../model/resolve-type';
import { groupLabel } from '../../model/unique-values';
import { isObject } from '../../support/guards';
import { chooseTypes } from '../../values/choose-types';

/** The lines that say what a property is, what it must meet and why it has its value. */
export function describeProperty(
  slot: PropertyPlan,
  value: unknown,
  note: string | undefined,
  settings: Settings,
): string[] {
  const rules = describeRules(slot);
  const shown =
    isObject(value) && !(slot.plan instanceof LeafPlan)
      ? show(value, Array.isArray(value) ? 1 : 0)
      : show(value);
  return [
    `type:  ${describeOrigin(slot)}`,
    ...(rules.length > 0 ? [`rules: ${rules.join(', ')}`] : []),
    `value: ${shown}, ${note ?? usualReason(slot, settings)}`,
  ];
}

function describeOrigin({ model: property, rules }: PropertyPlan): string {
  const declared = describeType(property.type);
  const chosen = chooseTypes(
    property.type,
    [...rules.validated, ...rules.stored],
    rules.nested?.each === true,
  )
    .map(describeType)
    .join(' | ');
  if (chosen === declared.replace(/ \| null$/, ''))
    return declared === 'unknown' ? declared : `${declared}, from ${property.typeSource}`;
  return declared === 'unknown'
    ? `${chosen}, from its rules`
    : `${chosen}, from its rules; ${property.typeSource} says ${declared}`;
}

function describeRules({ name, model, rules, isUnique }: PropertyPlan): string[] {
  const written = ({ label, source }: Condition | Constraint): string => `${label()} (${source})`;
  const groups = isUnique && model.owner ? mergeUniqueGroups(factsOf(model.owner)) : [];
  return [
    ...new Set(
      groups
        .filter(({ properties }) => properties.includes(name))
        .map((group) => `${groupLabel(group)} (${group.source})`),
    ),
    ...rules.conditions.map(written),
    ...rules.validated.map((each) =>
      each.means.length > 0 || each.when ? written(each) : `${each.label()} (custom)`,
    ),
    ...new Set(rules.stored.map(written)),
    ...(rules.nested ? [written(rules.nested)] : []),
    ...rules.unchecked.map((each) => `${each.label()} (asynchronous, never run)`),
  ];
}

function usualReason({ plan, rule, suppliedBy }: PropertyPlan, settings: Settings): string {
  if (rule !== undefined) return 'from its @Generate rule';
  if (plan instanceof AbsentPlan) return `because ${plan.reason}`;
  if (suppliedBy) return `from ${suppliedBy}`;
  if (plan instanceof RealisticPlan) {
    const { convention } = plan.plan;
    return `by ${typeof convention === 'function' ? 'your convention' : `the convention ${convention.id}`}, if its rules allow`;
  }
  if (plan instanceof BackReferencePlan) return `the ${plan.typeName} above it, to which it points back`;
  if (plan instanceof ListPlan && plan.sizing.whyEmpty !== undefined)
    return `because ${plan.sizing.whyEmpty}`;
  if (!(plan instanceof LeafPlan)) return 'generated';
  if (settings.values !== 'named') return 'a random value';
  return plan.steps > 0 ? 'from the counter' : 'its named value';
}
