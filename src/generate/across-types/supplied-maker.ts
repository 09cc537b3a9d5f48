import { isArray, isPlainObject } from '../../errors/guards';
import { once } from '../../model/once';
import { childKey } from '../../random/stream';
import type { Given, Maker } from '../makers/maker';
import { applyOverride, callRule, GENERATED, isRule } from '../overrides/apply-override';
import { ExactValue } from '../overrides/exact';
import { layerOverrides } from '../overrides/layer-overrides';
import type { Run } from '../run';

/** A value of a type that `typeRules` speaks for. */
export class SuppliedMaker implements Maker {
  readonly steps: number;
  readonly weight: number;

  /** A type that is supplied whole, such as a Decimal, is only planned if its generated value is asked for. */
  constructor(
    readonly usual: () => Maker,
    private readonly given: unknown,
    readonly isPlanned: boolean,
    private readonly isMock: (value: unknown) => boolean,
  ) {
    this.steps = isPlanned ? usual().steps : 0;
    this.weight = isPlanned ? usual().weight : 1;
  }

  make(run: Run, count: number, key: number): unknown {
    return this.supply(GENERATED, run, count, key);
  }

  merge(given: Given, run: Run, count: number, key: number): unknown {
    return this.supply(given, run, count, key);
  }

  populate(existing: object, given: Given | undefined, run: Run, count: number, key: number): boolean {
    return this.isPlanned
      ? (this.usual().populate?.(existing, given, run, count, key) ?? false)
      : given === undefined;
  }

  private supply(upper: unknown, run: Run, count: number, key: number): unknown {
    const usualCount = once(() => (this.isPlanned ? count : run.session.reserve(this.usual().steps)));
    const value = once(() => this.usual().make(run, usualCount(), key));
    const told = Object.defineProperty({}, 'value', { get: value, enumerable: true });
    const supplied = isRule(this.given)
      ? callRule(this.given, run, childKey(key, run.variant), told)
      : this.given;
    if (typeof supplied === 'function' || this.isMock(supplied))
      return upper === GENERATED
        ? supplied
        : applyOverride(undefined, layerOverrides(new ExactValue(supplied), upper), run, count, key);
    const layered = layerOverrides(supplied, upper);
    const isPartial = isPlainObject(layered) || isArray(layered);
    return applyOverride(
      isPartial ? this.usual() : undefined,
      layered,
      run,
      isPartial ? usualCount() : count,
      key,
    );
  }
}
