import { cached } from '../../core/support/cache';
import { isDate } from '../../core/support/guards';
import { placesIn } from '../../core/support/numbers';
import { type Clock, NONE, type ValueGenerator } from '../../core/values/value-generator';

const MAX_EDGE_LENGTH = 1000;
/** A filter, such as a test for primes, may refuse the nearest values. */
const NEAREST_STEPS = 12;
/** The simplest first. Any other character comes after them. */
const PLAIN_CHARACTERS = 'aA0';

const edgesByGenerator = new WeakMap<ValueGenerator, unknown[]>();

/** Whether a value from elsewhere is valid. */
export function takes(generator: ValueGenerator, value: unknown): boolean {
  return value !== NONE && generator.accepts?.(value) === true;
}

/** The ends of what is allowed, and the values around zero, which random ones keep away from. */
export function edgeValues(generator: ValueGenerator, usual: unknown, clock: Clock): unknown[] {
  if (generator.isClosed) return [];
  const own = cached(edgesByGenerator, generator, () => generator.edges(clock).map(({ value }) => value));
  const small =
    typeof usual === 'number'
      ? [0, 1, -1, 0 - usual]
      : typeof usual === 'bigint'
        ? [0n, 1n, -1n, -usual]
        : [];
  const isHandy = (value: unknown): boolean => typeof value !== 'string' || value.length <= MAX_EDGE_LENGTH;
  return [...own, ...small].filter((value) => isHandy(value) && takes(generator, value));
}

export function simplestValue(generator: ValueGenerator, clock: Clock): unknown {
  const named = generator.named(1, clock);
  const [simpler = named] = named === NONE ? [] : simplerValues(named, generator, clock);
  return simpler;
}

/** Valid values that are simpler than this one, the largest step first. Each is strictly simpler, so shrinking ends. */
export function* simplerValues(
  value: unknown,
  generator: ValueGenerator,
  clock: Clock,
): Generator<unknown, void> {
  if (generator.isClosed && typeof value !== 'boolean') {
    const listed = generator.edges(clock).map((edge) => edge.value);
    return yield* listed.slice(0, Math.max(0, listed.indexOf(value)));
  }
  const seen = new Set([value]);
  for (const other of smallerThan(value, generator, clock)) {
    if (!seen.has(other) && takes(generator, other) && isSimpler(other, value)) yield other;
    seen.add(other);
  }
}

/** A list less one run of its items, the longest runs first. */
export function* withFewer<T>(items: readonly T[], fewest: number): Generator<T[], void> {
  for (let run = items.length - fewest; run > 0; run = run > 1 ? Math.ceil(run / 2) : 0)
    for (let start = 0; start < items.length; start += run) yield items.toSpliced(start, run);
}

function* smallerThan(value: unknown, generator: ValueGenerator, clock: Clock): Generator<unknown, void> {
  if (typeof value === 'boolean') return yield* [false];
  if (isDate(value)) return yield* towardZero(value.getTime(), 1).map((time) => new Date(time));
  const own = [...edgeValues(generator, value, clock), generator.nth(0, clock), generator.named(1, clock)];
  if (typeof value === 'string') {
    yield* own;
    const characters = [...value];
    for (const kept of withFewer(characters, 0)) yield kept.join('');
    for (const plain of PLAIN_CHARACTERS) yield plain.repeat(characters.length);
    for (const index of characters.keys())
      for (const plain of PLAIN_CHARACTERS) yield characters.with(index, plain).join('');
  } else if (typeof value === 'bigint') {
    yield* own;
    const step = Number(stepOf(generator, clock));
    yield* towardZero(Number(value), step).filter(Number.isInteger).map(BigInt);
  } else if (typeof value === 'number') {
    yield* [...own, Math.trunc(value) + 0, Math.trunc(value) + Math.sign(value)];
    for (const step of new Set([Number(stepOf(generator, clock)), 1, 10 ** -placesIn(value)]))
      yield* towardZero(value, step);
  }
}

/** The distance between neighbouring values, as under a `multipleOf`. */
function stepOf(generator: ValueGenerator, clock: Clock): number {
  const [first, second] = [generator.nth(0, clock), generator.nth(1, clock)];
  return first === NONE || second === NONE ? 1 : Math.abs(Number(second) - Number(first));
}

/** Whole steps nearer to zero: all the way, half of it, a quarter and so on. */
function towardZero(value: number, step: number): number[] {
  const most = Math.floor(Math.abs(value) / step + 1e-9);
  const counts: number[] = [];
  for (
    let count = most;
    count >= 1 && count < Infinity;
    count = count > NEAREST_STEPS ? Math.floor(count / 2) : count - 1
  )
    counts.push(count);
  const moved = counts.map((count) => value - Math.sign(value) * count * step);
  return moved.map((each) => (Number.isInteger(each) ? each : Number(each.toFixed(12))) + 0);
}

/** Numbers go by their decimal places and then their size, and strings by their length and then their characters. */
function isSimpler(one: unknown, other: unknown): boolean {
  const [first, second] = [measure(one), measure(other)];
  const at = first.findIndex((part, index) => part !== second[index]);
  return at >= 0 && first[at]! < second[at]!;
}

function measure(value: unknown): number[] {
  if (typeof value === 'string') {
    const rank = (character: string): number =>
      PLAIN_CHARACTERS.includes(character)
        ? PLAIN_CHARACTERS.indexOf(character)
        : 3 + character.codePointAt(0)!;
    return [[...value].length, ...[...value].map(rank)];
  }
  const number = Number(value);
  return [placesIn(number), Math.abs(number), Number(number < 0)];
}
