import { GenerationFailure } from '../../errors/generation-failure';
import { show } from '../../errors/show';
import type { TypeRef } from '../../model/type-model';
import { membersOf } from '../../model/type-queries';
import { isMockFunction } from '../../support/mocks';
import { dropPromise } from '../../support/promises';
import { ExactValue } from './exact';

/** The type of a method that has no plan. */
export const METHOD: TypeRef = { kind: 'unsupported', reason: 'it is a method', isFunction: 'surely' };

/** For a rule of our own making: the user's function that it calls, or undefined if it can only be a rule. */
const origins = new WeakMap<object, unknown>();

export function ownRule<Made extends object>(rule: Made, origin?: unknown): Made {
  origins.set(rule, origins.has(origin as object) ? origins.get(origin as object) : origin);
  return rule;
}

/** The type itself, if a function fits it. */
export function ifTakesFunction(type: TypeRef): TypeRef | undefined {
  const takes = (each: TypeRef): boolean => each.kind === 'unsupported' && each.isFunction !== undefined;
  return (type.kind === 'union' ? membersOf(type).some(takes) : takes(type)) ? type : undefined;
}

/** What was given for a function-typed member, if that is the value and not a rule. */
export function functionAsValue(given: object, strict: boolean): unknown {
  const origin = origins.has(given) ? origins.get(given) : given;
  return strict || isMockFunction(origin) ? origin : undefined;
}

/** A rule that gives no function for such a member was most likely meant as the value. */
export function demandFunction(result: unknown, type: TypeRef): void {
  const isAllowed =
    typeof result === 'function' ||
    result instanceof ExactValue ||
    !membersOf(type).every((each) => each.kind === 'unsupported' && each.isFunction === 'surely') ||
    (type.kind === 'union' && (result === null ? type.nullable : result === undefined && type.optional));
  if (isAllowed) return;
  dropPromise(result);
  throw new GenerationFailure({
    code: 'INVALID_OVERRIDE',
    reason: `the function given for it was called as a rule, and gave ${show(result)} and not a function`,
    fix: ['Give exact(fn) to use the function itself', 'pass strict: true, under which it is the value'],
  });
}
