import { demandLargePackages } from '../../errors/missing-package';
import type { Plan } from '../plan';
import type * as Checked from '../plans/checked-plan';
import type * as Collections from './plan-collection';
import type * as Corrected from './plan-corrected';
import type * as Realistic from './plan-realistic';
import type * as ValueClasses from './plan-value-class';

// A type that holds only scalars and objects needs none of these.

const collections = (): typeof Collections => require('./plan-collection') as typeof Collections;

export const planList: typeof Collections.planList = (...args) => collections().planList(...args);
export const planKeyed: typeof Collections.planKeyed = (...args) => collections().planKeyed(...args);
export const planTuple: typeof Collections.planTuple = (...args) => collections().planTuple(...args);

export const planValueClass: typeof ValueClasses.planValueClass = (...args) =>
  (require('./plan-value-class') as typeof ValueClasses).planValueClass(...args);

export const planCorrected: typeof Corrected.planCorrected = (...args) =>
  (require('./plan-corrected') as typeof Corrected).planCorrected(...args);

export const checkedPlan = (plan: Plan): Plan =>
  new (require('../plans/checked-plan') as typeof Checked).CheckedPlan(plan);

/** Named and random values need none of the code for realistic ones. */
export const planRealistic: typeof Realistic.planRealistic = (plain, type, request, settings) => {
  // Later, it would be taken for a locale that lacks the value.
  if (!settings.faker) demandLargePackages('Realistic values need Faker');
  return (require('./plan-realistic') as typeof Realistic).planRealistic(plain, type, request, settings);
};
