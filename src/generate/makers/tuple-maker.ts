import { isArray } from '../../errors/guards';
import { beneath } from '../../errors/refusal';
import { childKey } from '../../random/stream';
import { NONE } from '../../values/value-source';
import { applyOverride, GENERATED } from '../overrides/apply-override';
import type { Run } from '../run';
import type { Given, Maker } from './maker';

export class TupleMaker implements Maker {
  readonly steps: number;
  readonly weight: number;

  constructor(readonly items: readonly Maker[]) {
    this.steps = items.reduce((total, { steps }) => total + steps, 0);
    this.weight = items.reduce((total, { weight }) => total + weight, 1);
  }

  make(run: Run, count: number, key: number): unknown {
    return this.merge(
      this.items.map(() => GENERATED),
      run,
      count,
      key,
    );
  }

  merge(given: Given, run: Run, count: number, key: number): unknown {
    if (!isArray(given)) return NONE;
    let next = count;
    return Array.from(given, (each, index) => {
      // Anything past the end belongs to a rest element.
      const item = this.items[index] ?? this.items.at(-1);
      const itemCount = index < this.items.length ? next : run.session.reserve(item?.steps ?? 0);
      next += item?.steps ?? 0;
      try {
        return applyOverride(item, each, run, itemCount, childKey(key, index));
      } catch (error) {
        throw beneath(index, error);
      }
    });
  }
}
