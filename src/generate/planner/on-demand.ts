import { demandLargePackages } from '../../errors/missing-package';
import type * as Realistic from './plan-realistic';

/** Named and random values need none of the code for realistic ones. */
export const planRealistic: typeof Realistic.planRealistic = (...args) => {
  // Later, it would be taken for a locale that lacks the value.
  demandLargePackages('Realistic values need Faker');
  return (require('./plan-realistic') as typeof Realistic).planRealistic(...args);
};
