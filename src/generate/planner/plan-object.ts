import { beneath } from '../../errors/refusal';
import { isSolvable, type PropertyConstraints } from '../../model/constraints/constraint';
import { isVague } from '../../model/merge/merge-types';
import {
  type ParameterModel,
  propertiesPassedBy,
  type PropertyModel,
  type TypeModel,
} from '../../model/type-model';
import { keyOfText } from '../../random/stream';
import { cached } from '../../support/cache';
import { readsSiblings } from '../../support/reads-siblings';
import { firstBroken, isAlwaysExcused } from '../../validate/check-property';
import { screenedConstraints } from '../../values/screening';
import { NONE } from '../../values/value-source';
import type { PropertyPlan } from '../objects/property-plan';
import { definedRule } from '../options/define-constraint';
import { isSkipped } from '../options/find-type-rule';
import type { Settings } from '../options/settings';
import type { Plan } from '../plan';
import { LeafPlan } from '../plans/leaf-plan';
import { ObjectPlan } from '../plans/object-plan';
import { RealisticPlan } from '../plans/realistic-plan';
import { AbsentPlan } from '../plans/stand-ins';
import { TypeRulePlan } from '../plans/type-rule-plan';
import { planMapped } from './plan-mapped';
import type { Planner } from './planner';
import type { Ancestor, Request } from './request';

export function planObject(planner: Planner, holder: Ancestor): ObjectPlan {
  const model = holder.type.model();
  let offset = 0;
  const slots = model.properties.map((property) => {
    try {
      const slot = planProperty(planner, holder, model, property, offset);
      offset += slot.plan.steps;
      return slot;
    } catch (error) {
      throw beneath(property.name, error);
    }
  });
  return new ObjectPlan(
    holder.type,
    slots,
    holder.level,
    model.parameters.map((parameter) => planArgument(planner, holder, parameter)),
  );
}

function planProperty(
  planner: Planner,
  holder: Ancestor,
  model: TypeModel,
  property: PropertyModel,
  offset: number,
): PropertyPlan {
  const { settings } = planner;
  const { name } = property;
  const rules = screenedConstraints(property.constraints(settings.groups));
  const parameter = model.parameters.find((each) => propertiesPassedBy(each).includes(name));
  const isUnique =
    model.uniqueGroups.some(({ properties }) => properties.includes(name)) && property.relation === undefined;
  const isOptional = isAlwaysExcused(rules, name, undefined);
  const absent = property.key ? NONE : firstValid(rules, name, [null, undefined]);

  const request: Request = {
    type: property.type,
    name,
    constraints: [...rules.validated, ...rules.stored, ...rules.unchecked.filter(definedRule)],
    inverse: property.relation?.inverse,
    holder,
    absent,
    absentIfUnknown: isOptional ? undefined : absent,
    required: absent === NONE,
    nested: rules.nested,
    eachNested: rules.nested?.each,
    unique: isUnique,
    keyLike: property.key || property.reference !== undefined,
    anchor: property,
    route: '',
  };
  const waived = isSkipped(settings.typeRules, holder.type, property);
  // Nothing is known of what a factory's `construct` takes, so it is offered every getter that has a type.
  const passed =
    parameter !== undefined ||
    (planner.byFactory &&
      holder.level === 1 &&
      property.access === 'getter' &&
      (!isVague(property.type) || rules.validated.length > 0));
  const leftAlone = waived ? 'the option skip covers it' : whyLeftAlone(property, passed, settings);
  const plan =
    leftAlone === undefined
      ? (planMapped(planner, holder, property, request) ?? planner.plan(request))
      : new AbsentPlan(undefined, leftAlone, planner.later(request));
  const isKnown = isSolvable;
  const isVouchedFor =
    plan instanceof LeafPlan && property.access === 'field' && rules.validated.every(isKnown);
  const suppliedBy = request.constraints.some(definedRule)
    ? 'defineConstraint'
    : plan instanceof TypeRulePlan
      ? 'typeRules'
      : undefined;
  const subsets = new Map<string, Plan>();

  return {
    name,
    model: property,
    rules,
    plan,
    offset,
    streamKey: keyOfText(name),
    leftAlone,
    waived,
    rule: property.skip ? undefined : property.generate,
    passed,
    mayKeep:
      settings.keepDefaults &&
      !isUnique &&
      suppliedBy !== 'typeRules' &&
      !(passed && !parameter) &&
      (parameter === undefined || parameter.kind === 'bag' || parameter.hasDefault),
    isUnique,
    isJoinColumn: model.properties.some(({ relation }) =>
      relation?.joins.some((join) => join.property === name),
    ),
    suppliedBy,
    isLate: suppliedBy === 'defineConstraint' || (plan instanceof RealisticPlan && plan.isLate),
    empty:
      settings.nullProbability > 0 && !property.key
        ? firstValid(rules, name, emptyValues(property, isOptional))
        : NONE,
    watched:
      (request.constraints.length > 0 || rules.nested !== undefined) &&
      (!isVouchedFor || property.generate !== undefined),
    isKnown,
    planFor: (constraints) => {
      const route = `only ${constraints.map((each) => rules.validated.indexOf(each)).join()}`;
      return cached(subsets, route, () =>
        planner.plan({ ...request, constraints: [...constraints, ...rules.stored], route }),
      );
    },
  };
}

function whyLeftAlone(property: PropertyModel, passed: boolean, settings: Settings): string | undefined {
  if (property.skip) return 'it is marked @Skip()';
  if (property.derivedBy) return `${property.derivedBy} works it out`;
  if (property.access === 'getter' && !passed) return 'it is a getter with no setter';
  return property.hidden && !settings.includePrivate ? 'it is private' : undefined;
}

/** What the property's declaration allows in place of a value. */
function emptyValues({ nullable, optional }: PropertyModel, isOptional: boolean): unknown[] {
  return [
    ...(nullable || (isOptional && !optional) ? [null] : []),
    ...(optional || isOptional ? [undefined] : []),
  ];
}

/** The first of the values that is valid whatever the other properties hold, or NONE. */
function firstValid(rules: PropertyConstraints, name: string, values: readonly unknown[]): unknown {
  for (const value of values) {
    if (isAlwaysExcused(rules, name, value)) return value;
    let valid = false;
    const check = (entity: object): unknown =>
      (valid = firstBroken({ ...rules, conditions: [] }, value, entity) === undefined);
    if (!readsSiblings(check, { [name]: value }) && valid) return value;
  }
  return NONE;
}

function planArgument(planner: Planner, holder: Ancestor, parameter: ParameterModel): Plan | undefined {
  if (parameter.kind !== 'other' || parameter.hasDefault || isVague(parameter.type)) return undefined;
  const { type, name = 'value' } = parameter;
  return planner.plan({
    type,
    name,
    constraints: [],
    holder,
    absent: undefined,
    required: false,
    anchor: parameter,
    route: '',
  });
}
