import { GenerationFailure } from '../../errors/generation-failure';
import { NONE, type ValueGenerator } from '../../values/value-generator';
import type { EntityContext } from '../context/entity-context';
import { applyOverride, GENERATED } from '../overrides/apply-override';
import { type Given, Plan } from '../plan';

/** Names the counter from which corrections take their numbers. */
const CORRECTIONS = {};

/**
 * The named value of a property that has corrections: the usual one if it is valid, and otherwise the corrected plan's.
 * It takes the usual plan's steps of the counter, so a correction moves no other value.
 */
export class CorrectedPlan extends Plan {
  override readonly generator: ValueGenerator | undefined;
  override readonly isLate: boolean;
  override readonly isSupplied: boolean;

  /** `isTyped`: the usual plan knows every part of the value, so it can complete any override. */
  constructor(
    private readonly usual: Plan,
    private readonly corrected: Plan,
    private readonly isValid: (value: unknown) => boolean,
    private readonly isTyped: boolean,
  ) {
    super(usual);
    [this.generator, this.constraints] = [corrected.generator, corrected.constraints];
    [this.isLate, this.isSupplied] = [usual.isLate, usual.isSupplied];
    [this.takesPromise, this.functionType] = [usual.takesPromise, usual.functionType];
    for (const method of ['item', 'parts', 'edges'] as const)
      this[method] = corrected[method]?.bind(corrected) as never;
    for (const method of ['repeat', 'populate', 'reason'] as const)
      this[method] = usual[method]?.bind(usual) as never;
  }

  make(context: EntityContext, count: number, key: number): unknown {
    return context.variant < 0
      ? this.firstValid(GENERATED, context, count, key)
      : this.correct(GENERATED, context, count, key);
  }

  override merge(given: Given, context: EntityContext, count: number, key: number): unknown {
    return this.isTyped
      ? applyOverride(this.usual, given, context, count, key)
      : this.firstValid(given, context, count, key);
  }

  private firstValid(given: unknown, context: EntityContext, count: number, key: number): unknown {
    let value: unknown = NONE;
    try {
      value = applyOverride(this.usual, given, context, count, key);
    } catch (error) {
      if (!(error instanceof GenerationFailure) || error.problem.code === 'RULE_FAILED') throw error;
    }
    return value !== NONE && (this.isSupplied || this.isValid(value))
      ? value
      : this.correct(given, context, count, key);
  }

  private correct(given: unknown, context: EntityContext, count: number, key: number): unknown {
    const { steps, extraSteps } = this.corrected;
    const [spare, { extraCount }] = [context.generator.retryCursor(CORRECTIONS), context];
    const take = (numbers: number): number => (spare.next += numbers) - numbers + 1;
    context.extraCount = take(extraSteps);
    try {
      return applyOverride(this.corrected, given, context, steps <= this.steps ? count : take(steps), key);
    } finally {
      context.extraCount = extraCount;
    }
  }
}
