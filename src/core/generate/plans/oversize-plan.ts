import { GenerationFailure, type Problem } from '../../errors/generation-failure';
import { countOf, withCommas } from '../../errors/show';
import { isArray, isObject, isPlainObject } from '../../support/guards';
import type { EntityContext } from '../context/entity-context';
import { MAX_NESTING_DEPTH, MAX_PLANNED_OBJECTS, MAX_VALUES_IN_GRAPH } from '../limits';
import type { Given, Plan } from '../plan';
import { ONE_VALUE, type PlanSize } from '../plan-size';
import { FailingPlan } from './stand-ins';

const SHRINK = 'Lower maxDepth, maxRecursion or collectionSize';

export const TOO_MANY_PATHS: Problem = {
  code: 'LIMIT_EXCEEDED',
  reason: `it has objects at more than ${countOf(MAX_PLANNED_OBJECTS, 'different path')}`,
  fix: SHRINK,
  aboutRoot: true,
};

export const TOO_DEEP: Problem = {
  ...TOO_MANY_PATHS,
  reason: `it nests more than ${MAX_NESTING_DEPTH} levels deep, or an override holds itself`,
};

export function tooManyValues({ weight }: PlanSize): Problem | undefined {
  if (weight <= MAX_VALUES_IN_GRAPH) return undefined;
  return {
    code: 'LIMIT_EXCEEDED',
    reason: `it would hold ${countOf(weight, 'value')}, and the limit is ${withCommas(MAX_VALUES_IN_GRAPH)}`,
    fix: `${SHRINK}, or the least size that a constraint asks for`,
  };
}

const unfoldedSizes = new WeakMap<object, number>();

/** A schema's validator visits a shared object once for each path to it, and may copy it as often. */
export function checkUnfoldedSize(input: unknown): void {
  const sizeOf = (value: unknown): number => {
    if (!isArray(value) && !isPlainObject(value)) return 1;
    if (!unfoldedSizes.has(value)) {
      // Noted first, so that a cycle ends here.
      unfoldedSizes.set(value, 1);
      unfoldedSizes.set(
        value,
        Object.values(value).reduce<number>((total, part) => total + sizeOf(part), 1),
      );
    }
    return unfoldedSizes.get(value)!;
  };
  if (sizeOf(input) <= MAX_VALUES_IN_GRAPH) return;
  throw new GenerationFailure({
    code: 'LIMIT_EXCEEDED',
    reason: `what its schema requires would hold more than ${countOf(MAX_VALUES_IN_GRAPH, 'value')}`,
    fix: ['Make some of its objects optional', 'generate one part of it at a time'],
    aboutRoot: true,
  });
}

/** A value that is too large to make, unless overrides replace enough of it. */
export class OversizePlan extends FailingPlan {
  constructor(
    private readonly whole: Plan,
    problem: Problem,
  ) {
    super(problem, () => whole, { ...ONE_VALUE, paths: whole.paths });
  }

  override merge(given: Given, context: EntityContext, count: number, key: number): unknown {
    return this.fits(given) ? super.merge(given, context, count, key) : this.make();
  }

  override repeat(): never {
    return this.make();
  }

  override populate(): never {
    return this.make();
  }

  override sizeGiven(given: unknown): PlanSize {
    return isObject(given) && this.fits(given) ? this.whole.sizeGiven(given) : this;
  }

  private fits(given: Given): boolean {
    const size = this.whole.sizeGiven(given);
    return size.paths <= MAX_PLANNED_OBJECTS && !tooManyValues(size);
  }
}
