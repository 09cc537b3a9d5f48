import { isDate } from '../../support/guards';
import type { Bound, Requirement } from '../constraints/requirement';
import { Interval, isKnown, JsonValue } from './sql-values';

// What a comparison with a constant asks of a value, of its length or of its year.

export function ofValue(operator: string, value: unknown): Requirement[][] {
  if (operator === '<>' || !isKnown(value)) return [[]];
  if (value instanceof Interval) {
    const seconds = value.milliseconds / 1000 + (operator === '<' ? -1 : Number(operator === '>'));
    return [[{ kind: 'oneOf', values: [`${seconds} seconds`] }]];
  }
  if (operator === '=')
    return [[{ kind: 'oneOf', values: [value instanceof JsonValue ? value.value : value] }]];
  if (typeof value !== 'number' && !isDate(value)) return [[]];
  const bound: Bound = { value, exclusive: !operator.endsWith('=') };
  return [[operator.startsWith('<') ? { kind: 'range', max: bound } : { kind: 'range', min: bound }]];
}

export function ofCount(kind: 'length' | 'size', operator: string, count: number): Requirement[][] {
  if (operator === '<>' || Number.isNaN(count)) return [[]];
  const min = operator === '>' ? count + 1 : operator.startsWith('<') ? undefined : count;
  const max = operator === '<' ? count - 1 : operator.startsWith('>') ? undefined : count;
  return [[{ kind, min, max }]];
}

export function ofYear(operator: string, year: number): Requirement[][] {
  const [only] = ofCount('size', operator, year)[0]!;
  if (only?.kind !== 'size') return [[]];
  const [min, max] = [only.min, only.max].map((each, end) =>
    each === undefined ? undefined : { value: new Date(each + end, 0, 1), exclusive: end === 1 },
  );
  return [[{ kind: 'range', min, max }]];
}
