import { cluesIn, type Constraint } from '../../core/model/constraints/constraint';
import type { Requirement } from '../../core/model/constraints/requirement';
import { Requirements } from '../../core/model/constraints/requirements';
import { shallowClone } from '../../core/model/instances/clone';
import { mayStall } from '../../core/pattern/guard';
import { isAbsent, isArray, isDate, isObject, isPlainObject } from '../../core/support/guards';
import { DAY } from '../../core/support/time';
import { passesAll } from '../../core/validate/check-property';
import { guessesLike } from '../../core/values/guesses/guesses';
import { isProblem } from '../../core/values/problems';
import { solveScalar } from '../../core/values/solve-scalar';
import { timeOf } from '../../core/values/generators/date-generator';
import { textGenerator } from '../../core/values/text/text-generator';
import { NONE } from '../../core/values/value-generator';

export interface BreakRequest {
  readonly name: string;
  readonly constraint: Constraint;
  /** The value's other constraints, to be kept if they can be. */
  readonly peers: readonly Constraint[];
  /** A value that meets them all. */
  readonly valid: unknown;
  readonly siblings: readonly unknown[];
}

const ORDINARY_VALUES = 20;
const MAX_SIBLINGS = 50;

/**
 * Values that may break a constraint: those just over its edge first, and those of the wrong type last. None would
 * stall the validator that the user's test gives it to.
 */
export function* breakers(request: BreakRequest): Generator<unknown, void> {
  const { patterns } = new Requirements([request.constraint, ...request.peers]);
  for (const value of likelyBreakers(request))
    if (typeof value !== 'string' || !patterns.some((each) => mayStall(each.value, value))) yield value;
}

function* likelyBreakers(request: BreakRequest): Generator<unknown, void> {
  const { name, constraint, valid, siblings } = request;
  const own = new Requirements([constraint]);
  if (typeof valid === 'string' || own.kinds?.value[0] === 'string') yield* textBreakers(request, own);
  yield* numberBreakers(own, new Requirements(request.peers), valid);
  for (const [bounds, side] of [
    [own.earliest, -1],
    [own.latest, 1],
  ] as const) {
    // A moving bound is passed by a day, so that the value is still beyond it when it is validated.
    for (const bound of bounds) yield new Date(timeOf(bound) + side * (isDate(bound) ? 1 : DAY));
  }
  if (isArray(valid)) yield* arrayBreakers(own, valid);

  const kind = isDate(valid) ? 'date' : typeof valid;
  if (kind === 'string' || kind === 'number' || kind === 'bigint' || kind === 'boolean' || kind === 'date') {
    yield* valuesOf(solveScalar({ type: { kind }, name, constraints: request.peers, unique: false }));
  }
  yield* constraint.args
    .flat()
    .filter((arg) => (typeof arg === typeof valid || isAbsent(valid)) && !isObject(arg));
  if (typeof valid === 'string')
    yield* [
      `${valid}!`,
      valid.slice(1),
      valid.toUpperCase(),
      valid.toLowerCase(),
      `${valid.slice(1)}é`,
      'not valid',
      ' ',
      '',
      `!${valid.slice(1)}`,
    ];
  const clues = cluesIn([constraint]);
  if (own.known.length === 0 || clues)
    yield* guessesLike(valid, { name, now: Date.now(), siblings, args: clues?.() ?? constraint.args }, []);
  yield* ['text', 12345, undefined, null, '', true, {}, [], new Date(NaN)];
}

/** Negates each length or pattern of the constraint in turn, and solves that with the other constraints. */
function* textBreakers(
  { name, constraint, peers }: BreakRequest,
  own: Requirements,
): Generator<unknown, void> {
  const { min, max, minBy } = own.length;
  const opposites: [requirement: Requirement, edge?: string][] = [];
  if (max < Infinity) opposites.push([{ kind: 'length', min: Math.floor(max) + 1 }, 'shortest']);
  if (minBy) opposites.push([{ kind: 'length', max: Math.ceil(min) - 1 }, 'longest']);
  for (const { value: regex } of own.patterns) opposites.push([{ kind: 'pattern', regex, negated: true }]);
  for (const { value: regex } of own.forbiddenPatterns) opposites.push([{ kind: 'pattern', regex }]);
  for (const kept of [peers, []]) {
    for (const [requirement, edge] of opposites) {
      const requirements = new Requirements([
        ...kept,
        { ...constraint, requires: [requirement], test: () => true },
      ]);
      const generator = textGenerator(requirements, name, (value) => passesAll(requirements.known, value));
      if (isProblem(generator)) continue;
      if (edge)
        yield* generator.edges({ now: 0 }).flatMap(({ label, value }) => (label === edge ? [value] : []));
      yield generator.named(1, { now: Date.now() });
    }
  }
}

function numberBreakers(
  { range }: Requirements,
  { multipleOf = 1 }: Requirements,
  valid: unknown,
): unknown[] {
  const beyond = (bound: number | bigint, side: 1 | -1): unknown[] => {
    if (bound === Infinity || bound === -Infinity) return [];
    if (typeof bound === 'bigint') return [bound + BigInt(side)];
    const whole = ((side > 0 ? Math.floor : Math.ceil)(bound / multipleOf) + side) * multipleOf + 0;
    return typeof valid === 'bigint'
      ? [BigInt(whole)]
      : [whole, bound + side / 100, bound + side * Math.abs(bound)];
  };
  if (range.minBy ?? range.maxBy) return [...beyond(range.min, -1), ...beyond(range.max, 1)];
  return typeof valid === 'number'
    ? [1, 0.5, -0.5, 0.123456789, -0.123456789].map((part) => valid + part)
    : [];
}

function arrayBreakers(
  { distinctBy, mustContain, mustNotContain }: Requirements,
  valid: readonly unknown[],
): unknown[][] {
  const withItem = (item: unknown): unknown[][] => [
    [...valid, item],
    [...valid.slice(0, -1), item],
  ];
  return [
    ...(distinctBy ? withItem(valid[0]) : []),
    ...mustNotContain.flatMap(withItem),
    ...mustContain.map((needed) => valid.filter((item) => item !== needed)),
    ...(valid.length > 0 ? withItem(valid[0]) : []),
  ];
}

function valuesOf(generator: ReturnType<typeof solveScalar>): unknown[] {
  if (isProblem(generator)) return [];
  const clock = { now: Date.now() };
  const ordinary = Array.from({ length: ORDINARY_VALUES }, (_, index) => generator.nth(index, clock));
  return [generator.named(1, clock), ...ordinary].filter((value) => value !== NONE);
}

/** Copies of an object with one value exchanged, for another property's value first. */
export function* objectBreakers(
  valid: Record<string, unknown>,
  { exact }: Constraint,
): Generator<unknown, void> {
  // An exact constraint is on the object's kind or its keys, which no other value changes.
  const entries = exact ? [] : Object.entries(valid);
  const siblings = Object.values(valid).slice(0, MAX_SIBLINGS);
  for (const [name, value] of entries) {
    const clues = { name, now: Date.now(), siblings, args: [] };
    for (const guess of [...guessesLike(value, clues, []), undefined])
      yield Object.assign(isPlainObject(valid) ? { ...valid } : shallowClone(valid), { [name]: guess });
  }
  if (isPlainObject(valid)) yield { ...valid, unexpected: 'text' };
}
