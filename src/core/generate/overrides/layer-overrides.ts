import type { RuleContext } from '../../model/rule';
import { classOf } from '../../support/class';
import { isArray, isDate, isMap, isObject, isPlainObject, isSet } from '../../support/guards';
import { probeClass } from '../../support/instance-probe';
import { define, readProperty } from '../../support/properties';
import { GENERATED, isRule } from './apply-override';
import { Delegate } from './delegate';
import { ExactValue, Fallback, withoutExact } from './exact';
import { ownRule } from './function-values';
import { isSetByCaller } from './placeholders';

const NO_NAMES: ReadonlySet<string> = new Set<string>();
const upperNames = new WeakMap<object, ReadonlySet<string>>();

/** One override that says what `upper` says, and what `lower` says where `upper` is silent. */
export function layerOverrides(lower: unknown, upper: unknown): unknown {
  if (upper === GENERATED) return lower;
  if (lower === GENERATED) return upper;
  if (upper instanceof Fallback) return lower;
  if (isRule(upper))
    return ownRule((context: RuleContext): unknown => layerResult(lower, upper(context), context), upper);
  if (!isPlainObject(upper) && !isArray(upper)) {
    const beneath = isPlainObject(lower) ? lower : Delegate.from(lower);
    return (beneath && Delegate.from(upper)?.over(beneath)) ?? upper;
  }
  if (isRule(lower)) return (context: RuleContext): unknown => layerOverrides(lower(context), upper);

  const delegate = Delegate.from(lower);
  if (delegate && isArray(upper) && !delegate.makesList)
    return Array.from(upper, (item) => layerOverrides(delegate, item));
  if (delegate) return delegate.with(layerOverrides(delegate.overrides, upper));
  if (isArray(upper))
    return isArray(lower)
      ? Array.from(upper, (item, index) => (index < lower.length ? layerOverrides(lower[index], item) : item))
      : upper;
  if (isPlainObject(lower)) return layerProperties(lower, upper);
  const whole = withoutExact(lower);
  return isObject(whole) && !isArray(whole) && !isDate(whole) && !isSet(whole) && !isMap(whole)
    ? overExisting(whole, upper)
    : upper;
}

function layerResult(lower: unknown, result: unknown, context: RuleContext): unknown {
  if (typeof result === 'function') return result;
  const layered = layerOverrides(lower, result);
  return isRule(layered) ? layered(context) : layered;
}

function layerProperties(lower: Record<string, unknown>, upper: Record<string, unknown>): object {
  const layered = { ...lower };
  for (const [name, value] of Object.entries(upper)) {
    define(layered, name, Object.hasOwn(lower, name) ? layerOverrides(lower[name], value) : value);
  }
  const earlier = [...namesFromAbove(lower)].filter((name) => !Object.hasOwn(upper, name));
  upperNames.set(layered, new Set([...earlier, ...Object.keys(upper)]));
  return layered;
}

/** The properties of a layered override that a later layer set, in the order of their layers. */
export function namesFromAbove(overrides: object): ReadonlySet<string> {
  return upperNames.get(overrides) ?? NO_NAMES;
}

/** `given`, with what it leaves out taken from an existing object rather than generated. */
export function overExisting(existing: object, given: Record<string, unknown>): object {
  const own = {};
  for (const [name, value] of Object.entries(existing)) define(own, name, new ExactValue(value));
  return layerProperties(own, given);
}

/** A factory's rules, less those for what `existing` has a value for already. */
export function forUnset(rules: unknown, existing: object): unknown {
  if (!isPlainObject(rules)) return GENERATED;
  const left = {};
  for (const [name, rule] of Object.entries(rules)) {
    const value = readProperty(existing, name);
    const type = classOf(existing);
    const initial = type && probeClass(type).fields.get(name);
    if (value === initial || !isSetByCaller(value, initial)) define(left, name, rule);
    else if (isPlainObject(rule) && isObject(value)) define(left, name, forUnset(rule, value));
  }
  return left;
}
