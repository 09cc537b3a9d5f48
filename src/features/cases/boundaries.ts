import { formatPath, type PathSegment } from '../../errors/path';
import type { CallContext } from '../../generate/call/call-context';
import type { PropertyPlan } from '../../generate/objects/property-plan';
import { generatedItems } from '../../generate/overrides/apply-override';
import { ExactValue } from '../../generate/overrides/exact';
import type { Plan } from '../../generate/plan';
import { LeafPlan } from '../../generate/plans/leaf-plan';
import { ListPlan } from '../../generate/plans/list-plan';
import { UnionPlan } from '../../generate/plans/union-plan';
import { isArray, isSet } from '../../support/guards';
import { valueAt } from '../../support/properties';
import { isAlwaysExcused } from '../../validate/check-property';
import { siblingSettings } from './sibling-settings';
import { listWith, sitesOf } from './sites';
import { type Trial, Trials } from './trials';

/** A valid entity with one value at an edge of what is allowed. */
export interface Boundary<T> {
  /** The value, as `validateEntity` writes it: `orders[0].code`. */
  readonly path: string;
  /**
   * Which edge: `shortest`, `longest`, `least`, `greatest`, `earliest`, `latest`, `fewest`, `most`, `null`,
   * `undefined`, or an enum member or boolean as it is written in code.
   */
  readonly label: string;
  /** The valid entity. */
  readonly entity: T;
}

interface EdgeOverride {
  readonly label: string;
  readonly override: unknown;
  /** The way from the property to the value, for an item. */
  readonly within?: readonly PathSegment[];
  /** The size that a list must turn out to have. */
  readonly size?: number;
}

const LONGEST_LIST = 10_000;

export function findBoundaries(call: CallContext): Boundary<unknown>[] {
  const cases = new Trials(call, true);
  const now = call.settings.now?.getTime() ?? Date.now();
  return [...sitesOf(call.plan)].flatMap((site) => {
    const { slot, holderPath } = site;
    if (slot.leftAlone !== undefined || slot.name === site.holder.type.tag?.property) return [];
    const settings = siblingSettings(site, valueAt(cases.rehearse(site.reach({}))?.entity, holderPath));

    return [...edgesOf(slot.plan, now), ...emptyEdges(slot)].flatMap(
      ({ label, override, within = [], size }) => {
        const isGood = ({ entity, issues }: Trial): boolean =>
          issues.length === 0 &&
          (size === undefined || sizeOf(valueAt(entity, [...holderPath, slot.name, ...within])) === size);
        for (const setting of settings) {
          const trial = cases.rehearse(site.reach({ ...setting, [slot.name]: override }));
          if (trial && isGood(trial))
            return [
              {
                path: formatPath('', [...holderPath, slot.name, ...within]),
                label,
                entity: cases.finish(trial, isGood),
              },
            ];
        }
        return [];
      },
    );
  });
}

function edgesOf(plan: Plan, now: number): EdgeOverride[] {
  if (plan instanceof LeafPlan)
    return plan.source.edges({ now }).map(({ label, value }) => ({ label, override: new ExactValue(value) }));
  if (plan instanceof UnionPlan)
    return plan.members.slice(0, plan.usual).flatMap((member) => edgesOf(member.plan(), now));
  if (!(plan instanceof ListPlan)) return [];

  const [fewest, most] = [Math.ceil(plan.needs.size.min), Math.floor(plan.needs.size.max)];
  const sized = (label: string, size: number): EdgeOverride => ({
    label,
    size,
    override: generatedItems(size),
  });
  const hasItems = plan.sizing.max > 0;
  const items = (hasItems ? edgesOf(plan.item(), now) : []).map((edge) => ({
    ...edge,
    override: listWith(plan, edge.override),
    within: [plan.needs.mustContain.length, ...(edge.within ?? [])],
  }));
  return [
    sized('fewest', fewest),
    ...(hasItems && most <= LONGEST_LIST ? [sized('most', most)] : []),
    ...items,
  ];
}

/** Null and undefined count only where the class says that it expects them. */
function emptyEdges({ name, rules, model: property }: PropertyPlan): EdgeOverride[] {
  const isConditional = rules.conditions.length > 0;
  const expected = [
    ...(property.nullable || isAlwaysExcused(rules, name, null) ? [null] : []),
    ...(property.optional || isConditional ? [undefined] : []),
  ];
  return expected.map((value) => ({ label: String(value), override: value }));
}

function sizeOf(list: unknown): number | undefined {
  return isArray(list) ? list.length : isSet(list) ? list.size : undefined;
}
