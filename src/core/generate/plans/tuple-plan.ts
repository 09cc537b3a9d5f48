import { locating } from '../../errors/generation-failure';
import type { Constraint } from '../../model/constraints/constraint';
import { childKey } from '../../random/stream';
import { isArray } from '../../support/guards';
import { passesAll } from '../../validate/check-property';
import { NONE } from '../../values/value-generator';
import type { EntityContext } from '../context/entity-context';
import { applyOverride, generatedItems } from '../overrides/apply-override';
import { type Given, Plan, type PlanPart } from '../plan';
import { ONE_VALUE, sizeHolding } from '../plan-size';

const SPARE_VARIATIONS = 50;

export class TuplePlan extends Plan {
  constructor(
    readonly items: readonly Plan[],
    private readonly distinctBy?: Constraint,
  ) {
    super(sizeHolding(ONE_VALUE, items));
  }

  make(context: EntityContext, count: number, key: number): unknown {
    const items = this.merge(generatedItems(this.items.length), context, count, key) as unknown[];
    const { distinctBy } = this;
    if (distinctBy === undefined) return items;
    for (const [index, plan] of this.items.entries()) {
      const isRepeat = (): boolean => !passesAll([distinctBy], items.slice(0, index + 1));
      const most = Math.min(plan.variety(), index + SPARE_VARIATIONS);
      for (let variation = 0; variation < most && isRepeat(); variation++) {
        const other = plan.variation(variation, context, count, childKey(key, index));
        if (other !== NONE) items[index] = other;
      }
    }
    return items;
  }

  override merge(given: Given, context: EntityContext, count: number, key: number): unknown {
    if (!isArray(given)) return NONE;
    let next = count;
    return Array.from(given, (each, index) => {
      // Anything past the end belongs to a rest element.
      const item = this.items[index] ?? this.items.at(-1);
      const itemCount = index < this.items.length ? next : context.generator.reserve(item?.steps ?? 0);
      next += item?.steps ?? 0;
      return locating(index, () => applyOverride(item, each, context, itemCount, childKey(key, index)));
    });
  }

  override parts(): PlanPart[] {
    return this.items.map((plan, segment) => ({
      plan,
      segment,
      isEntry: true,
      reach: (item) => generatedItems(this.items.length).with(segment, item),
    }));
  }
}
