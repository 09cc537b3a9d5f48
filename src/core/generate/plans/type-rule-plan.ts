import { childKey } from '../../random/stream';
import { once } from '../../support/cache';
import { isArray, isPlainObject } from '../../support/guards';
import type { EntityContext } from '../context/entity-context';
import { applyOverride, callRule, GENERATED, isRule, unlessPromised } from '../overrides/apply-override';
import { Delegate } from '../overrides/delegate';
import { ExactValue } from '../overrides/exact';
import { layerOverrides } from '../overrides/layer-overrides';
import { type Given, Plan, type PlanPart } from '../plan';
import { ONE_VALUE } from '../plan-size';

/** A value of a type that `typeRules` speaks for. */
export class TypeRulePlan extends Plan {
  override readonly isSupplied: boolean = true;

  /** A type that is supplied whole, such as a Decimal, is only planned if its generated value is asked for. */
  constructor(
    readonly usual: () => Plan,
    private readonly given: unknown,
    readonly isPlanned: boolean,
    private readonly isMock: (value: unknown) => boolean,
  ) {
    super(isPlanned ? usual() : ONE_VALUE);
  }

  make(context: EntityContext, count: number, key: number): unknown {
    return this.supply(GENERATED, context, count, key);
  }

  override merge(given: Given, context: EntityContext, count: number, key: number): unknown {
    return this.supply(given, context, count, key);
  }

  override populate(
    existing: object,
    given: Given | undefined,
    context: EntityContext,
    count: number,
    key: number,
  ): boolean {
    return this.isPlanned
      ? (this.usual().populate?.(existing, given, context, count, key) ?? false)
      : given === undefined;
  }

  override parts(): PlanPart[] {
    return this.isPlanned ? [{ plan: this.usual(), reach: (given) => given }] : [];
  }

  private supply(upper: unknown, context: EntityContext, count: number, key: number): unknown {
    const usualCount = once(() => (this.isPlanned ? count : context.generator.reserve(this.usual().steps)));
    const value = once(() => this.usual().make(context, usualCount(), key));
    const told = Object.defineProperty({}, 'value', { get: value, enumerable: true });
    const supplied = isRule(this.given)
      ? unlessPromised(callRule(this.given, context, childKey(key, context.variant), told), this)
      : this.given;
    if (typeof supplied === 'function' || this.isMock(supplied))
      return upper === GENERATED
        ? supplied
        : applyOverride(undefined, layerOverrides(new ExactValue(supplied), upper), context, count, key);
    const layered = layerOverrides(supplied, upper);
    // A factory that is given for a list makes each item.
    const isPartial =
      isPlainObject(layered) || isArray(layered) || (this.isPlanned && !!Delegate.from(layered));
    return applyOverride(
      isPartial ? this.usual() : undefined,
      layered,
      context,
      isPartial ? usualCount() : count,
      key,
    );
  }
}
