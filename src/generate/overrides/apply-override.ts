import { sourceText } from '../../decorators/class-source';
import type { Rule, RuleContext } from '../../decorators/rule';
import { isArray, isPlainObject } from '../../errors/guards';
import { beneath, Refusal } from '../../errors/refusal';
import { showThrown } from '../../errors/show';
import type { Random } from '../../random/random';
import { childKey, keyOfText } from '../../random/stream';
import { NONE } from '../../values/value-source';
import type { Maker } from '../makers/maker';
import type { Run } from '../run';
import { Delegate } from './delegate';
import { ExactValue } from './exact';

/** In an array of overrides: generate this item. */
export const GENERATED = Symbol('generated');

export function generatedItems(size: number): unknown[] {
  return new Array<unknown>(Math.max(0, size)).fill(GENERATED);
}

/** An override for one member of a union, named by its plan. */
export class MadeBy {
  constructor(
    readonly maker: Maker,
    readonly given: unknown,
  ) {}
}

const RULE_STREAM = -2;
const FAKER_STREAM = -7;

/** A class is a value like any other; only a plain function is a rule. */
export function isRule(given: unknown): given is Rule {
  return (
    typeof given === 'function' && (given.prototype === undefined || !/^class\b/.test(sourceText(given)))
  );
}

/** The value that an override stands for. `maker` generates whatever it leaves out. */
export function applyOverride(
  maker: Maker | undefined,
  given: unknown,
  run: Run,
  count: number,
  key: number,
): unknown {
  if (given === GENERATED) return maker?.make(run, count, key);
  const value = isRule(given) ? callRule(given, run, key) : given;
  if (value === GENERATED) return maker?.make(run, count, key);
  if (value instanceof ExactValue) return value.value;
  if (value instanceof MadeBy)
    return applyOverride(value.maker, value.given, run, run.session.reserve(value.maker.steps), key);
  if (!isArray(value) && !isPlainObject(value)) {
    const delegate = Delegate.from(value);
    if (delegate === undefined) return value;
    const list = delegate.makesList || !maker?.repeat ? NONE : maker.repeat(delegate, run, count, key);
    return list === NONE ? delegate.make(delegate.overrides, run, key) : list;
  }
  const merged = maker?.merge ? maker.merge(value, run, count, key) : NONE;
  return merged === NONE ? copy(value, run, key, new Map()) : merged;
}

export function callRule<Extra extends object>(
  rule: (context: RuleContext & Extra) => unknown,
  run: Run,
  key: number,
  extra?: Extra,
): unknown {
  let random: Random | undefined;
  let faker: RuleContext['faker'] | undefined;
  const { holder } = run;
  const context: RuleContext = {
    index: run.index,
    entity: holder,
    // On demand, so that a seed is only chosen, and only reported, where it matters.
    get random(): Random {
      return (random ??= run.random(childKey(key, RULE_STREAM)));
    },
    get faker(): RuleContext['faker'] {
      return (faker ??= run.faker(childKey(key, FAKER_STREAM)));
    },
  };
  try {
    if (extra) Object.defineProperties(context, Object.getOwnPropertyDescriptors(extra));
    return rule(context as RuleContext & Extra);
  } catch (cause) {
    // It comes from a value that the rule read, and already says what is wrong.
    if (cause instanceof Refusal) throw cause;
    throw new Refusal({
      code: 'RULE_FAILED',
      reason: `its rule threw ${showThrown(cause)}`,
      fix: 'Correct the rule',
      cause,
    });
  }
}

/** Data of no known type is copied, so that neither the caller nor another entity shares it. */
function copy(data: object, run: Run, key: number, copies: Map<object, object>): object {
  const result = isArray(data) ? new Array<unknown>(data.length) : {};
  copies.set(data, result);
  for (const [name, part] of Object.entries(data) as [string, unknown][]) {
    const partKey = childKey(key, keyOfText(name));
    try {
      const isData = isArray(part) || isPlainObject(part);
      define(
        result,
        name,
        isData
          ? (copies.get(part) ?? copy(part, run, partKey, copies))
          : applyOverride(undefined, part, run, 0, partKey),
      );
    } catch (error) {
      throw beneath(isArray(data) ? Number(name) : name, error);
    }
  }
  return result;
}

/** Sets an own property even if it is called `__proto__`. */
export function define(target: object, name: string, value: unknown): void {
  Object.defineProperty(target, name, { value, writable: true, enumerable: true, configurable: true });
}
