import { locating } from '../../errors/refusal';
import { childKey } from '../../random/stream';
import { isArray } from '../../support/guards';
import { NONE } from '../../values/value-source';
import type { EntityContext } from '../context/entity-context';
import { applyOverride, generatedItems } from '../overrides/apply-override';
import { type Given, Plan, type PlanPart } from '../plan';
import { ONE_VALUE, sizeHolding } from '../plan-size';

export class TuplePlan extends Plan {
  constructor(readonly items: readonly Plan[]) {
    super(sizeHolding(ONE_VALUE, items));
  }

  make(context: EntityContext, count: number, key: number): unknown {
    return this.merge(generatedItems(this.items.length), context, count, key);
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
      reach: (item) => generatedItems(this.items.length).with(segment, item),
    }));
  }
}
