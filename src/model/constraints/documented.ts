import { isArray } from '../../support/guards';
import { placesIn } from '../../support/numbers';
import { textLength } from '../../support/text-length';
import { type Constraint, makeConstraint } from './constraint';
import type { Bound, Meaning } from './meaning';

/** A constraint that documentation states, and that no validator stands behind. Its test is what its meaning says. */
export function documented(
  source: string,
  label: string,
  meaning: Meaning,
  each: boolean,
  form?: RegExp,
): Constraint {
  const test = (value: unknown): boolean =>
    meetsMeaning(meaning, value) && (typeof value !== 'string' || (form?.test(value) ?? true));
  return makeConstraint({
    name: meaning.kind,
    source,
    means: [meaning],
    each,
    label: () => label,
    test,
    message: () => label,
  });
}

/** What the keywords that limit a number, a length or a list mean, as JSON Schema and OpenAPI write them. */
export function limitsIn(schema: Readonly<Record<string, unknown>>): [keyword: string, meaning: Meaning][] {
  const found: [string, Meaning][] = [];
  const add = (keyword: string, means: (limit: number) => Meaning): void => {
    if (typeof schema[keyword] === 'number') found.push([keyword, means(schema[keyword])]);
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

export function meetsMeaning(meaning: Meaning, value: unknown): boolean {
  const within = (size: number, { min = 0, max = Infinity }: { min?: number; max?: number }): boolean =>
    size >= min && size <= max;
  const passes = (bound: Bound | undefined, side: 1 | -1): boolean => {
    const excess = bound === undefined ? 1 : side * (Number(value) - Number(bound.value));
    return bound?.exclusive ? excess > 0 : excess >= 0;
  };
  const isNumber = typeof value === 'number';
  switch (meaning.kind) {
    case 'oneOf':
      return meaning.values.includes(value);
    case 'length':
      return typeof value !== 'string' || within(textLength(value), meaning);
    case 'size':
      return !isArray(value) || within(value.length, meaning);
    case 'pattern':
      return typeof value !== 'string' || meaning.regex.test(value);
    case 'range':
      return !isNumber || (passes(meaning.min, 1) && passes(meaning.max, -1));
    case 'multipleOf':
      return !isNumber || Math.abs(value / meaning.step - Math.round(value / meaning.step)) < 1e-9;
    case 'decimalPlaces':
      return !isNumber || placesIn(value) <= meaning.max;
    case 'distinct':
      return !isArray(value) || new Set(value).size === value.length;
    default:
      return true;
  }
}
