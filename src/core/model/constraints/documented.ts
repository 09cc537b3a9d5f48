import { matchesPattern } from '../../pattern/guard';
import { isArray } from '../../support/guards';
import { placesIn } from '../../support/numbers';
import { textLength } from '../../support/text-length';
import { type Constraint, makeConstraint } from './constraint';
import type { Bound, Requirement } from './requirement';

/** A constraint that documentation states, and that no validator stands behind. Its test checks its requirement. */
export function documented(
  source: string,
  label: string,
  requirement: Requirement,
  each: boolean,
  form?: RegExp,
): Constraint {
  const test = (value: unknown): boolean =>
    meetsRequirement(requirement, value) && (typeof value !== 'string' || (form?.test(value) ?? true));
  return makeConstraint({
    name: requirement.kind,
    source,
    requires: [requirement],
    each,
    label: () => label,
    test,
    message: () => label,
  });
}

/** What the keywords that limit a number, a length or a list mean, as JSON Schema and OpenAPI write them. */
export function limitsIn(
  schema: Readonly<Record<string, unknown>>,
): [keyword: string, requirement: Requirement][] {
  const found: [string, Requirement][] = [];
  const add = (keyword: string, requires: (limit: number) => Requirement): void => {
    if (typeof schema[keyword] === 'number') found.push([keyword, requires(schema[keyword])]);
  };
  for (const [end, plain, open] of [
    ['min', 'minimum', 'exclusiveMinimum'],
    ['max', 'maximum', 'exclusiveMaximum'],
  ] as const) {
    add(plain, (value) => ({ kind: 'range', [end]: { value, exclusive: schema[open] === true } }));
    add(open, (value) => ({ kind: 'range', [end]: { value, exclusive: true } }));
    add(`${end}Length`, (limit) => ({ kind: 'length', [end]: limit }));
    add(`${end}Items`, (limit) => ({ kind: 'size', [end]: limit }));
  }
  if (Number(schema.multipleOf) > 0) add('multipleOf', (step) => ({ kind: 'multipleOf', step }));
  if (schema.uniqueItems === true) found.push(['uniqueItems', { kind: 'distinct' }]);
  return found;
}

export function meetsRequirement(requirement: Requirement, value: unknown): boolean {
  const within = (size: number, { min = 0, max = Infinity }: { min?: number; max?: number }): boolean =>
    size >= min && size <= max;
  const passes = (bound: Bound | undefined, side: 1 | -1): boolean => {
    const excess = bound === undefined ? 1 : side * (Number(value) - Number(bound.value));
    return bound?.exclusive ? excess > 0 : excess >= 0;
  };
  const isNumber = typeof value === 'number';
  switch (requirement.kind) {
    case 'oneOf':
      return requirement.values.includes(value);
    case 'length':
      return typeof value !== 'string' || within(textLength(value), requirement);
    case 'size':
      return !isArray(value) || within(value.length, requirement);
    case 'pattern':
      return typeof value !== 'string' || matchesPattern(requirement.regex, value);
    case 'range':
      return !isNumber || (passes(requirement.min, 1) && passes(requirement.max, -1));
    case 'multipleOf':
      return !isNumber || Math.abs(value / requirement.step - Math.round(value / requirement.step)) < 1e-9;
    case 'decimalPlaces':
      return !isNumber || Number.isInteger(value) || placesIn(value) <= requirement.max;
    case 'distinct':
      return !isArray(value) || new Set(value).size === value.length;
    default:
      return true;
  }
}
