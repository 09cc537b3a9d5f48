import type * as Realistic from './plan-realistic';

/** Named and random values need none of the code for realistic ones. */
export const planRealistic: typeof Realistic.planRealistic = (...args) =>
  (require('./plan-realistic') as typeof Realistic).planRealistic(...args);
