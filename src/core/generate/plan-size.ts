/** How much a plan takes and makes. */
export interface PlanSize {
  /** The steps of the counter that it takes. */
  readonly steps: number;
  /** The numbers that it takes from after the rest of the entity, so that it moves no other value. */
  readonly extraSteps: number;
  /** The most values it makes, itself included. */
  readonly weight: number;
  /** The most different paths to an object within one of its values. */
  readonly paths: number;
}

export const ONE_VALUE: PlanSize = { steps: 0, extraSteps: 0, weight: 1, paths: 0 };
export const ONE_NUMBER: PlanSize = { ...ONE_VALUE, steps: 1 };
export const ONE_OBJECT: PlanSize = { ...ONE_VALUE, paths: 1 };

/** The size of a value that holds each of the parts `named` times for named values, and `max` times at most. */
export function sizeHolding(
  own: PlanSize,
  parts: readonly PlanSize[],
  { named, max }: { readonly named: number; readonly max: number } = { named: 1, max: 1 },
): PlanSize {
  let { steps, extraSteps, weight, paths } = own;
  for (const part of parts) {
    steps += named * part.steps;
    extraSteps += named * part.extraSteps;
    weight += max * part.weight;
    paths += part.paths;
  }
  return { steps, extraSteps, weight, paths };
}

/** The size of a value that is one of these, and the first for named values. */
export function sizeOfAny(members: readonly PlanSize[]): PlanSize {
  const { steps, extraSteps } = members[0]!;
  const most = (measure: 'paths' | 'weight'): number => Math.max(...members.map((each) => each[measure]));
  return { steps, extraSteps, paths: most('paths'), weight: most('weight') };
}
