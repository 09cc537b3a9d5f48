import type { PathSegment } from '../../errors/path';
import type { PropertyPlan } from '../../generate/objects/property-plan';
import { GENERATED, generatedItems, MadeBy } from '../../generate/overrides/apply-override';
import type { Plan } from '../../generate/plan';
import { KeyedPlan } from '../../generate/plans/keyed-plan';
import { ListPlan } from '../../generate/plans/list-plan';
import { ObjectPlan } from '../../generate/plans/object-plan';
import { TuplePlan } from '../../generate/plans/tuple-plan';
import { TypeRulePlan } from '../../generate/plans/type-rule-plan';
import { UnionPlan } from '../../generate/plans/union-plan';

/** One property, at one path of a plan. */
export interface Site {
  readonly slot: PropertyPlan;
  readonly holder: ObjectPlan;
  /** The way to its holder. */
  readonly holderPath: readonly PathSegment[];
  /** The root's overrides that give the holder these properties. */
  readonly reach: (properties: Record<string, unknown>) => unknown;
}

type Wrap = (override: unknown) => unknown;

/** Every property that a plan generates: in the first item of each collection, and in each member of a union. */
export function* sitesOf(
  plan: Plan,
  path: readonly PathSegment[] = [],
  wrap: Wrap = (override) => override,
): Generator<Site> {
  if (plan instanceof ObjectPlan) {
    for (const slot of plan.slots) {
      if (slot.model.access === 'getter' && !slot.passed) continue;
      yield { slot, holder: plan, holderPath: path, reach: wrap };
      yield* sitesOf(slot.plan, [...path, slot.name], (override) => wrap({ [slot.name]: override }));
    }
  } else if (plan instanceof ListPlan && plan.sizing.max > 0) {
    const index = plan.needs.mustContain.length;
    yield* sitesOf(plan.item(), [...path, index], (override) => wrap(listWith(plan, override)));
  } else if (plan instanceof KeyedPlan && plan.weight > 1) {
    yield* sitesOf(plan.item(), [...path, 'key'], (override) => wrap({ key: override }));
  } else if (plan instanceof TuplePlan) {
    for (const [index, item] of plan.items.entries()) {
      yield* sitesOf(item, [...path, index], (override) =>
        wrap(plan.items.map((_, at) => (at === index ? override : GENERATED))),
      );
    }
  } else if (plan instanceof TypeRulePlan && plan.isPlanned) {
    yield* sitesOf(plan.usual(), path, wrap);
  } else if (plan instanceof UnionPlan) {
    for (const member of plan.members.slice(0, plan.usual)) {
      yield* sitesOf(member.plan(), path, (override) => wrap(new MadeBy(member.plan(), override)));
    }
  }
}

/** Overrides for a list of the usual size, whose first free item is given. */
export function listWith({ needs, sizing }: ListPlan, item: unknown): unknown[] {
  const given = [...needs.mustContain, item];
  return [...given, ...generatedItems(sizing.named - given.length)];
}
