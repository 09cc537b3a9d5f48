import type { Requirements } from '../../model/constraints/requirements';
import { NONE, type ValueGenerator } from '../value-generator';
import { choiceGenerator } from './choice-generator';
import { mappedGenerator } from './mapped-generator';
import { rangeEdges } from './number-generator';
import { type OpenEnds, openEnds, WholeRange } from './whole-range';

export function bigintGenerator({ range, multipleOf = 1 }: Requirements, unique: boolean): ValueGenerator {
  if (range.min === Infinity || range.max === -Infinity) return choiceGenerator([]);
  const [min, max] = [whole(range.min, Math.ceil), whole(range.max, Math.floor)];
  if (multipleOf === 1 || !Number.isInteger(multipleOf))
    return everyBigint(min, max, openEnds(range), unique);
  const step = BigInt(multipleOf);
  const inSteps = (bound: bigint | number, inward: 1n | -1n): bigint | number =>
    typeof bound === 'number' ? bound : bound / step + ((bound % step) * inward > 0n ? inward : 0n);
  const steps = everyBigint(inSteps(min, 1n), inSteps(max, -1n), openEnds(range), unique);
  return {
    ...mappedGenerator(steps, (count: bigint) => count * step),
    naming: steps.naming,
    edges: (clock) =>
      steps.edges(clock).map(({ label, value }) => ({ label, value: (value as bigint) * step })),
  };
}

function everyBigint(
  min: bigint | number,
  max: bigint | number,
  open: OpenEnds,
  unique: boolean,
): ValueGenerator {
  if (min > max) return choiceGenerator([]);

  // Bounds too large for a number to count from are shifted to zero, and back afterwards.
  const shift = min > 2 ** 52 ? BigInt(min) : max < -(2 ** 52) ? BigInt(max) : 0n;
  const shifted = (bound: bigint | number): number =>
    typeof bound === 'bigint' ? Number(bound - shift) : bound;

  const range = new WholeRange(
    min < -(2 ** 52) && shift === 0n ? -Infinity : shifted(min),
    shifted(max),
    open,
  );
  return {
    naming: 'counted',
    isIdentity: min <= 1 && max === Infinity,
    size: () => range.size,
    named: (count) => shift + BigInt(shift > 0n ? (count - 1) % range.size : range.moved(count)),
    random: (stream) =>
      typeof min === 'bigint' && typeof max === 'bigint' && !open.above && !open.below
        ? stream.between(min, max)
        : shift + BigInt(range.random(stream, unique)),
    nth: (index) => {
      const step = range.nth(index);
      return step === NONE ? NONE : shift + BigInt(step);
    },
    edges: () => rangeEdges({ first: min, last: max }),
  };
}

/** A bigint, or an infinity for no bound. */
function whole(bound: number | bigint, round: (value: number) => number): bigint | number {
  return typeof bound === 'number' && Number.isFinite(bound) ? BigInt(round(bound)) : bound;
}
