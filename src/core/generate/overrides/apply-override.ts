import { locating, GenerationFailure, threw } from '../../errors/generation-failure';
import type { Rule, RuleContext } from '../../model/rule';
import type { TypeRef } from '../../model/type-model';
import { childKey, keyOfText } from '../../random/stream';
import { sourceText } from '../../support/class-source';
import { isArray, isPlainObject } from '../../support/guards';
import { dropPromise, isPromise } from '../../support/promises';
import { define } from '../../support/properties';
import { NONE } from '../../values/value-generator';
import type { EntityContext } from '../context/entity-context';
import type { Plan } from '../plan';
import { Delegate } from './delegate';
import { ExactValue } from './exact';
import { demandFunction, functionAsValue } from './function-values';
import { EntityRuleContext } from './rule-context';

/** In an array of overrides: generate this item. */
export const GENERATED = Symbol('generated');

export function generatedItems(size: number): unknown[] {
  return new Array<unknown>(Math.max(0, size)).fill(GENERATED);
}

/** An override for one member of a union, named by its plan. */
export class MadeBy {
  constructor(
    readonly plan: Plan,
    readonly given: unknown,
  ) {}
}

/** A class is a value like any other; only a plain function is a rule. */
export function isRule(given: unknown): given is Rule {
  return (
    typeof given === 'function' && (given.prototype === undefined || !/^class\b/.test(sourceText(given)))
  );
}

/** The value that an override stands for. `plan` generates whatever it leaves out, and `functionType` is its own unless given. */
export function applyOverride(
  plan: Plan | undefined,
  given: unknown,
  context: EntityContext,
  count: number,
  key: number,
  functionType: TypeRef | undefined = plan?.functionType,
): unknown {
  if (given === GENERATED) return plan?.make(context, count, key);
  let value = given;
  if (isRule(given)) {
    const kept = functionType && functionAsValue(given, context.settings.strict);
    if (kept) return kept;
    value = callRule(given, context, key);
    if (functionType && value !== GENERATED) demandFunction(value, functionType);
    unlessPromised(value, plan);
  }
  if (value === GENERATED) return plan?.make(context, count, key);
  if (value instanceof ExactValue) return value.value;
  if (value instanceof MadeBy)
    return applyOverride(value.plan, value.given, context, context.generator.reserve(value.plan.steps), key);
  if (!isArray(value) && !isPlainObject(value)) {
    const delegate = Delegate.from(value);
    if (delegate === undefined) return value;
    const list = delegate.makesList || !plan?.repeat ? NONE : plan.repeat(delegate, context, count, key);
    return list === NONE ? delegate.make(delegate.overrides, context, key) : list;
  }
  const merged = plan?.merge ? plan.merge(value, context, count, key) : NONE;
  return merged === NONE ? copyData(value, context, key) : merged;
}

export function callRule<Extra extends object>(
  rule: (told: RuleContext & Extra) => unknown,
  context: EntityContext,
  key: number,
  extra?: Extra,
): unknown {
  const { holder } = context;
  const { parents, transient } = context.purpose;
  const told: RuleContext = new EntityRuleContext(context, key);
  if (transient) Object.assign(told, { transient });
  if (parents) Object.assign(told, { parents: parents(context.objectAt(1) ?? holder) });
  try {
    if (extra) Object.defineProperties(told, Object.getOwnPropertyDescriptors(extra));
    return rule(told as RuleContext & Extra);
  } catch (cause) {
    // It comes from a value that the rule read, and already says what is wrong.
    throw cause instanceof GenerationFailure
      ? cause
      : threw('RULE_FAILED', 'its rule', cause, 'Correct the rule');
  }
}

/** What a rule gave, unless that is a promise which would be stored in place of the value that it was meant to give. */
export function unlessPromised(value: unknown, plan: Plan | undefined): unknown {
  if (plan === undefined || plan.takesPromise || !isPromise(value)) return value;
  dropPromise(value);
  throw new GenerationFailure({
    code: 'RULE_FAILED',
    reason: 'its rule gave a promise, and rules are not awaited',
    fix: ['Await the value before the call', 'give exact(promise) to store the promise itself'],
  });
}

/** Data of no known type is copied, so that neither the caller nor another entity shares it. */
function copyData(data: object, context: EntityContext, key: number): object {
  try {
    return copy(data, context, key, new Map());
  } catch (cause) {
    // What a rule throws arrives as a failure, so this is the call stack.
    if ((cause as Error).name !== 'RangeError') throw cause;
    throw new GenerationFailure({
      code: 'LIMIT_EXCEEDED',
      reason: 'its override is nested too deeply to copy',
      fix: 'Give exact(value)',
      cause,
    });
  }
}

function copy(data: object, context: EntityContext, key: number, copies: Map<object, object>): object {
  const result = isArray(data) ? new Array<unknown>(data.length) : {};
  copies.set(data, result);
  for (const [name, part] of Object.entries(data) as [string, unknown][]) {
    const partKey = childKey(key, keyOfText(name));
    const isData = isArray(part) || isPlainObject(part);
    const copyPart = (): unknown =>
      isData
        ? (copies.get(part) ?? copy(part, context, partKey, copies))
        : applyOverride(undefined, part, context, 0, partKey);
    define(result, name, locating(isArray(data) ? Number(name) : name, copyPart));
  }
  return result;
}
