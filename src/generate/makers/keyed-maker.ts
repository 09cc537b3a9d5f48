import { isPlainObject } from '../../errors/guards';
import { beneath } from '../../errors/refusal';
import { childKey, keyOfText } from '../../random/stream';
import { NONE } from '../../values/value-source';
import { applyOverride, define, GENERATED } from '../overrides/apply-override';
import type { Run } from '../run';
import { distinctItems } from './distinct-items';
import type { Given, Maker } from './maker';
import type { Sizing } from './sizing';

const KEY_STREAM = -3;

/** A Map or a Record. Its keys take their numbers first, then its values. */
export class KeyedMaker implements Maker {
  readonly steps: number;
  readonly weight: number;

  constructor(
    readonly kind: 'map' | 'record',
    private readonly keys: () => Maker,
    readonly item: () => Maker,
    private readonly sizing: Sizing,
  ) {
    this.steps = sizing.named === 0 ? 0 : sizing.named * (keys().steps + item().steps);
    this.weight = 1 + (sizing.max === 0 ? 0 : sizing.max * (keys().weight + item().weight));
  }

  make(run: Run, count: number, key: number): unknown {
    const wanted = this.sizing.pick(run, key);
    const names =
      wanted === 0
        ? []
        : distinctItems({ item: this.keys(), wanted, taken: [] }, run, count, childKey(key, KEY_STREAM));
    return this.build(
      names.map((name) => [name, GENERATED]),
      run,
      count,
      key,
    );
  }

  /** The keys given replace the generated ones, as an array's length does. */
  merge(given: Given, run: Run, count: number, key: number): unknown {
    return isPlainObject(given) ? this.build(Object.entries(given), run, count, key) : NONE;
  }

  private build(
    given: readonly (readonly [unknown, unknown])[],
    run: Run,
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
          : run.session.reserve(item.steps);
      try {
        return [name, applyOverride(item, value, run, itemCount, childKey(key, keyOfText(String(segment))))];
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
