import { beneath } from '../../errors/refusal';
import { childKey, keyOfText } from '../../random/stream';
import { isPlainObject } from '../../support/guards';
import { define } from '../../support/properties';
import { NONE } from '../../values/value-source';
import type { EntityContext } from '../context/entity-context';
import { applyOverride, GENERATED } from '../overrides/apply-override';
import type { Given, Plan } from '../plan';
import { distinctItems } from './distinct-items';
import type { Sizing } from './sizing';

const KEY_STREAM = -3;

/** A Map or a Record. Its keys take their numbers first, then its values. */
export class KeyedPlan implements Plan {
  readonly steps: number;
  readonly weight: number;

  constructor(
    readonly kind: 'map' | 'record',
    private readonly keys: () => Plan,
    readonly item: () => Plan,
    private readonly sizing: Sizing,
  ) {
    this.steps = sizing.named === 0 ? 0 : sizing.named * (keys().steps + item().steps);
    this.weight = 1 + (sizing.max === 0 ? 0 : sizing.max * (keys().weight + item().weight));
  }

  make(context: EntityContext, count: number, key: number): unknown {
    const wanted = this.sizing.pick(context, key);
    const names =
      wanted === 0
        ? []
        : distinctItems({ item: this.keys(), wanted, taken: [] }, context, count, childKey(key, KEY_STREAM));
    return this.build(
      names.map((name) => [name, GENERATED]),
      context,
      count,
      key,
    );
  }

  /** The keys given replace the generated ones, as an array's length does. */
  merge(given: Given, context: EntityContext, count: number, key: number): unknown {
    return isPlainObject(given) ? this.build(Object.entries(given), context, count, key) : NONE;
  }

  private build(
    given: readonly (readonly [unknown, unknown])[],
    context: EntityContext,
    count: number,
    key: number,
  ): unknown {
    const { named } = this.sizing;
    const entries = given.map(([name, value], index): [unknown, unknown] => {
      const item = this.item();
      const segment = typeof name === 'string' || typeof name === 'number' ? name : index;
      const itemCount =
        index < named
          ? count + named * this.keys().steps + index * item.steps
          : context.generator.reserve(item.steps);
      try {
        return [
          name,
          applyOverride(item, value, context, itemCount, childKey(key, keyOfText(String(segment)))),
        ];
      } catch (error) {
        throw beneath(segment, error);
      }
    });
    if (this.kind === 'map') return new Map(entries);
    const record = {};
    for (const [name, value] of entries) define(record, String(name), value);
    return record;
  }
}
