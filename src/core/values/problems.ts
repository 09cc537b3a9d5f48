import type { Problem } from '../errors/generation-failure';
import { countOf, listOf } from '../errors/show';
import type { Constraint } from '../model/constraints/constraint';
import type { ValueKind } from '../model/constraints/requirement';
import type { Bounds, Requirements } from '../model/constraints/requirements';

export const RELAX_ONE = 'Relax one of them';

const KIND_NAMES: Readonly<Record<ValueKind, string>> = {
  string: 'a string',
  number: 'a number',
  bigint: 'a bigint',
  boolean: 'a boolean',
  date: 'a date',
  array: 'an array',
  object: 'an object',
};

export function isProblem(solved: object): solved is Problem {
  return 'reason' in solved && 'fix' in solved;
}

export function labels(constraints: readonly (Constraint | undefined)[]): string {
  return listOf([...new Set(constraints)].flatMap((constraint) => (constraint ? [constraint.label()] : [])));
}

export function nothingMeets(
  noun: string,
  constraints: readonly Constraint[],
  proven: boolean = true,
): Problem {
  // With no type stated, every kind of value has been offered to a function that takes what it likes.
  const opaque = constraints.filter(({ isSummary, faults }) => isSummary && faults);
  if (
    opaque.length > 0 &&
    constraints.every((each) => opaque.includes(each) || each.name === 'required') &&
    noun === 'string'
  )
    return {
      reason: `no value was found that passes ${opaque[0]!.label()}`,
      fix: 'Put a schema for its input in front of it',
    };
  const reason = proven
    ? `no ${noun} meets ${labels(constraints)}`
    : `no ${noun} was found that meets ${labels(constraints)}`;
  const fix = new Set(constraints).size > 1 ? RELAX_ONE : 'Relax it';
  return { reason: constraints.length > 1 ? `${reason} at once` : reason, fix };
}

export function kindClash({ kinds, kindClash: other }: Requirements): Problem | undefined {
  if (kinds === undefined || other === undefined) return undefined;
  const [first, second] = [kinds, other].map(
    ({ value, by }) => `${by.label()} needs ${KIND_NAMES[value[0]!]}`,
  );
  const forItems = [kinds, other].some(({ value }) => value.includes('array'));
  return {
    reason: `${first}, but ${second}`,
    fix: forItems ? 'Add { each: true } to the one meant for the items' : 'Remove one of them',
  };
}

/** For lengths and sizes. */
export function crossedBounds({ min, max, minBy, maxBy }: Bounds, unit: string): Problem | undefined {
  if (Math.ceil(min) <= Math.floor(max)) return undefined;
  if (minBy === undefined || maxBy === undefined || minBy === maxBy) {
    return { reason: `${labels([minBy, maxBy])} allows no number of ${unit}s`, fix: 'Correct its bounds' };
  }
  return {
    reason: `${minBy.label()} needs ${countOf(min, unit)}, but ${maxBy.label()} allows ${max}`,
    fix: RELAX_ONE,
  };
}
