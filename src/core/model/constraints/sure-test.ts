import { matchesPattern } from '../../pattern/guard';
import { cached } from '../../support/cache';
import { isArray, isObject } from '../../support/guards';
import type { Constraint } from './constraint';
import type { FormatRequirement, Requirement, ValueKind } from './requirement';
import { Requirements } from './requirements';

type ValueTest = (value: unknown) => boolean;

/** Without these, a string's length is its number of code units. */
const UNCOUNTED = /[\uD800-\uFE0F]/;
const PLAIN_EMAIL = /^[a-z\d]+(?:[._][a-z\d]+)*@(?:[a-z\d]+\.)+[a-z]{2,}$/;
/** No part of an address this short can pass a limit of its own. */
const MAX_PLAIN_LENGTH = 60;
const UUID_4 = /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/;

const COVERED: readonly Requirement['kind'][] = ['type', 'present', 'length', 'size', 'range', 'fractional'];

const ofKinds = new WeakMap<Requirement, ValueTest | undefined>();

/**
 * A cheap test that says yes only where an exact constraint's requirements are surely met, so that its own test need
 * only be asked about the rest. Undefined where there is none.
 */
export function sureTest(constraint: Constraint): ValueTest | undefined {
  // Most constraints only ask for a kind of value, and share that one requirement.
  const [only] = constraint.requires;
  return constraint.exact && only?.kind === 'type' && constraint.requires.length === 1
    ? cached(ofKinds, only, () => testFor(constraint))
    : testFor(constraint);
}

function testFor(constraint: Constraint): ValueTest | undefined {
  const requirements = new Requirements([constraint]);
  const [other, ...more] = constraint.requires.filter(({ kind }) => !COVERED.includes(kind));
  if (!constraint.exact || more.length > 0 || requirements.earliest.length + requirements.latest.length > 0)
    return undefined;
  const fits = kindAndBounds(requirements);
  const extra = other && testOf(other);
  return other === undefined ? fits : extra && ((value) => fits(value) && extra(value));
}

function kindAndBounds({ kinds, length, size, range: { min, max } }: Requirements): ValueTest {
  const takes = (kind: ValueKind): boolean => kinds?.value.includes(kind) ?? true;
  const [string, number, boolean] = [takes('string'), takes('number'), takes('boolean')];
  const [date, array, object] = [takes('date'), takes('array'), takes('object')];
  const [shortest, longest, fewest, most] = [length.min, length.max, size.min, size.max];
  return (value) => {
    if (typeof value === 'string')
      return (
        string &&
        value.length <= longest &&
        (shortest <= 0 || (value.length >= shortest && !UNCOUNTED.test(value)))
      );
    if (typeof value === 'number') return number && value >= min && value <= max && Number.isFinite(value);
    if (typeof value === 'boolean') return boolean;
    if (value instanceof Date) return date && !Number.isNaN(value.getTime());
    if (isArray(value)) return array && value.length >= fewest && value.length <= most;
    return object && isObject(value) && fewest <= 0 && most === Infinity;
  };
}

function testOf(requirement: Requirement): ValueTest | undefined {
  if (requirement.kind === 'oneOf') return (value) => requirement.values.indexOf(value) >= 0;
  if (requirement.kind === 'decimalPlaces') return Number.isInteger;
  if (requirement.kind === 'format') {
    const plain = plainForm(requirement);
    return (
      plain && ((value) => typeof value === 'string' && value.length <= MAX_PLAIN_LENGTH && plain.test(value))
    );
  }
  const regex = requirement.kind === 'pattern' && !requirement.negated && requirement.regex;
  return regex ? (value) => typeof value === 'string' && matchesPattern(regex, value) : undefined;
}

/** The plainest strings of the commonest formats. */
function plainForm({ format, options = {} }: FormatRequirement): RegExp | undefined {
  if (format === 'uuid')
    return [undefined, 'all', '4', 4].includes(options.version as string) ? UUID_4 : undefined;
  return format === 'email' && Object.keys(options).length === 0 ? PLAIN_EMAIL : undefined;
}
