import { isObject } from '../../support/guards';
import { show } from '../../errors/show';
import { uniqueGroupsOf } from '../../model/readers/own-decorators';
import { groupLabel } from '../../model/unique-values';
import { chooseTypes } from '../../values/choose-types';
import { isAlwaysExcused } from '../../values/self-contained';
import { LeafPlan } from '../../generate/plans/leaf-plan';
import { ListPlan } from '../../generate/plans/list-plan';
import { AbsentPlan, BackReferencePlan } from '../../generate/plans/stand-ins';
import type { PropertyPlan } from '../../generate/objects/property-plan';
import { RealisticPlan } from '../../generate/plans/realistic-plan';
import type { Settings } from '../../generate/options/settings';
import { describeType } from '../../model/describe-type';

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
    [...rules.constraints, ...rules.columns],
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

function describeRules(slot: PropertyPlan): string[] {
  const { name, model: property, rules } = slot;
  const conditions = rules.conditions.map((condition) =>
    [null, undefined].every((value) => isAlwaysExcused({ ...rules, conditions: [condition] }, name, value))
      ? '@IsOptional()'
      : '@ValidateIf(…)',
  );
  return [
    ...new Set(
      (slot.isUnique && property.owner ? uniqueGroupsOf(property.owner) : [])
        .filter(({ properties }) => properties.includes(name))
        .map((group) => `${groupLabel(group)} (${group.isMapped ? 'TypeORM' : 'entity-generator'})`),
    ),
    ...conditions.map((label) => `${label} (class-validator)`),
    ...rules.constraints.map(
      (each) =>
        `${each.label()} (${each.own ? 'entity-generator' : slot.isKnown(each) || each.applies ? 'class-validator' : 'custom'})`,
    ),
    ...[...new Set(rules.columns.map((each) => `${each.label()} (TypeORM)`))],
    ...(rules.nested ? [`${rules.nested.label()} (class-validator)`] : []),
    ...rules.asynchronous.map((each) => `${each.label()} (asynchronous, never run)`),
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
