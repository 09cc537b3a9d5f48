import { isObject } from '../../errors/guards';
import { show } from '../../errors/show';
import { uniqueGroupsOf } from '../../model/readers/own-decorators';
import { groupLabel } from '../../model/unique-values';
import { chooseTypes } from '../../values/choose-types';
import { isAlwaysExcused } from '../../values/self-contained';
import { LeafMaker } from '../makers/leaf-maker';
import { ListMaker } from '../makers/list-maker';
import { AbsentMaker, BackReferenceMaker } from '../makers/stand-ins';
import type { Slot } from '../objects/slot';
import { RealisticMaker } from '../realistic/realistic-maker';
import type { Settings } from '../settings';
import { describeType } from './describe-type';

/** The lines that say what a property is, what it must meet and why it has its value. */
export function describeSlot(
  slot: Slot,
  value: unknown,
  note: string | undefined,
  settings: Settings,
): string[] {
  const rules = describeRules(slot);
  const shown =
    isObject(value) && !(slot.maker instanceof LeafMaker)
      ? show(value, Array.isArray(value) ? 1 : 0)
      : show(value);
  return [
    `type:  ${describeOrigin(slot)}`,
    ...(rules.length > 0 ? [`rules: ${rules.join(', ')}`] : []),
    `value: ${shown}, ${note ?? usualReason(slot, settings)}`,
  ];
}

function describeOrigin({ property, rules }: Slot): string {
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

function describeRules(slot: Slot): string[] {
  const { name, property, rules } = slot;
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

function usualReason({ maker, rule, suppliedBy }: Slot, settings: Settings): string {
  if (rule !== undefined) return 'from its @Generate rule';
  if (maker instanceof AbsentMaker) return `because ${maker.reason}`;
  if (suppliedBy) return `from ${suppliedBy}`;
  if (maker instanceof RealisticMaker) {
    const { convention } = maker.plan;
    return `by ${typeof convention === 'function' ? 'your convention' : `the convention ${convention.id}`}, if its rules allow`;
  }
  if (maker instanceof BackReferenceMaker) return `the ${maker.typeName} above it, to which it points back`;
  if (maker instanceof ListMaker && maker.sizing.whyEmpty !== undefined)
    return `because ${maker.sizing.whyEmpty}`;
  if (!(maker instanceof LeafMaker)) return 'generated';
  if (settings.values !== 'named') return 'a random value';
  return maker.steps > 0 ? 'from the counter' : 'its named value';
}
