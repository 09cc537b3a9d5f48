import { isArray } from '../../support/guards';
import { beneath } from '../../errors/refusal';
import { childKey } from '../../random/stream';
import { NONE } from '../../values/value-source';
import { applyOverride, GENERATED } from '../overrides/apply-override';
import type { EntityContext } from '../context/entity-context';
import type { Given, Plan } from '../plan';

export class TuplePlan implements Plan {
  readonly steps: number;
  readonly weight: number;

  constructor(readonly items: readonly Plan[]) {
    this.steps = items.reduce((total, { steps }) => total + steps, 0);
    this.weight = items.reduce((total, { weight }) => total + weight, 1);
  }

  make(context: EntityContext, count: number, key: number): unknown {
    return this.merge(
      this.items.map(() => GENERATED),
      context,
      count,
      key,
    );
  }

  merge(given: Given, context: EntityContext, count: number, key: number): unknown {
    if (!isArray(given)) return NONE;
    let next = count;
    return Array.from(given, (each, index) => {
      // Anything past the end belongs to a rest element.
      const item = this.items[index] ?? this.items.at(-1);
      const itemCount = index < this.items.length ? next : context.generator.reserve(item?.steps ?? 0);
      next += item?.steps ?? 0;
      try {
        return applyOverride(item, each, context, itemCount, childKey(key, index));
      } catch (error) {
        throw beneath(index, error);
      }
    });
  }
}
