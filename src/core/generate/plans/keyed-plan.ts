import { locating } from '../../errors/generation-failure';
import { childKey, keyOfText } from '../../random/stream';
import { isPlainObject } from '../../support/guards';
import { define } from '../../support/properties';
import { NONE } from '../../values/value-generator';
import type { EntityContext } from '../context/entity-context';
import { applyOverride, GENERATED } from '../overrides/apply-override';
import { ExactValue } from '../overrides/exact';
import { type Given, Plan, type PlanPart } from '../plan';
import { ONE_VALUE, type PlanSize, sizeHolding } from '../plan-size';
import { distinctItems } from './distinct-items';
import type { Sizing } from './sizing';

const KEY_STREAM = -3;

/** A Map or a Record. Its keys take their numbers first, then its values. */
export class KeyedPlan extends Plan {
  constructor(
    readonly kind: 'map' | 'record',
    private readonly keys: () => Plan,
    private readonly values: () => Plan,
    private readonly sizing: Sizing,
  ) {
    super(sizeHolding(ONE_VALUE, sizing.max === 0 ? [] : [keys(), values()], sizing));
  }

  make(context: EntityContext, count: number, key: number): unknown {
    const wanted = this.sizing.pick(context, key);
    const names =
      wanted === 0
        ? []
        : distinctItems(
            { item: this.keys(), wanted, taken: [] },
            context,
            count,
            childKey(key, KEY_STREAM),
            key,
          );
    return this.build(
      names.map((name) => [name, GENERATED]),
      context,
      count,
      key,
    );
  }

  /** The keys given replace the generated ones, as an array's length does. */
  override merge(given: Given, context: EntityContext, count: number, key: number): unknown {
    return isPlainObject(given) ? this.build(Object.entries(given), context, count, key) : NONE;
  }

  override sizeGiven(given: unknown): PlanSize {
    return isPlainObject(given)
      ? sizeHolding(ONE_VALUE, [this.values()], { named: 0, max: Object.keys(given).length })
      : this;
  }

  override parts(): PlanPart[] {
    if (this.sizing.max === 0) return [];
    const keys = this.keys();
    const segment =
      keys.constraints.length > 0 && keys.generator ? String(keys.generator.named(1, { now: 0 })) : 'key';
    const withKey = (key: unknown): unknown => ({
      [key instanceof ExactValue ? String(key.value) : segment]: GENERATED,
    });
    return [
      ...(keys.generator ? [{ plan: keys, segment, reach: withKey }] : []),
      { plan: this.values(), segment, isEntry: true, reach: (value) => ({ [segment]: value }) },
    ];
  }

  private build(
    given: readonly (readonly [unknown, unknown])[],
    context: EntityContext,
    count: number,
    key: number,
  ): unknown {
    const { named } = this.sizing;
    const entries = given.map(([name, value], index): [unknown, unknown] => {
      const item = this.values();
      const segment = typeof name === 'string' || typeof name === 'number' ? name : index;
      const itemCount =
        index < named
          ? count + named * this.keys().steps + index * item.steps
          : context.generator.reserve(item.steps);
      // A value that is being shrunk must not change when its key does.
      const itemKey = childKey(key, context.steering?.item(key, index) ?? keyOfText(String(segment)));
      return [name, locating(segment, () => applyOverride(item, value, context, itemCount, itemKey))];
    });
    if (this.kind === 'map') return new Map(entries);
    const record = {};
    for (const [name, value] of entries)
      define(record, typeof name === 'symbol' ? name : String(name), value);
    return record;
  }
}
