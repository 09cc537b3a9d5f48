import { wholeNumber } from '../../core/errors/check-options';
import type { Random } from '../../core/random/random';
import { decimalText, scaled } from './scaled';
import { edgeOr, fixedWidth, Misfit, type Sizes, type TypeEntry } from './type-entry';

type Range = readonly [min: bigint, max: bigint];

const INT32: Range = [-(2n ** 31n), 2n ** 31n - 1n];
const INT64: Range = [-(2n ** 63n), 2n ** 63n - 1n];
const GREATEST_REAL = 3.4028234663852886e38;
const LEAST_NORMAL_REAL = 2 ** -126;
const LEAST_NORMAL_FLOAT = 2 ** -1022;

function integer(driverName: string, bytes: number, min: number, max: number): TypeEntry {
  return {
    driverName,
    getter: 'getNumber',
    wireLength: fixedWidth(bytes),
    store: (value) =>
      typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max
        ? value || 0
        : new Misfit(`it takes whole numbers from ${min} to ${max}`),
    draw: (random) => edgeOr(random, [min, 0, max], () => random.int32(min, max)),
  };
}

const bigint: TypeEntry = {
  driverName: 'BigInt',
  getter: 'getBigInt',
  wireLength: fixedWidth(8),
  store: (value) => {
    const isWhole =
      typeof value === 'bigint' ||
      Number.isSafeInteger(value) ||
      (typeof value === 'string' && /^-?\d+$/.test(value));
    const whole = isWhole ? BigInt(value as string) : undefined;
    return whole !== undefined && whole >= INT64[0] && whole <= INT64[1]
      ? String(whole)
      : new Misfit(`it takes a bigint, a safe integer or a string of digits, from ${INT64.join(' to ')}`);
  },
  draw: (random) => edgeOr(random, [...INT64, 0n], () => random.int64()),
};

function floating(driverName: 'Real' | 'Float', greatest: number, leastNormal: number): TypeEntry {
  const isReal = driverName === 'Real';
  return {
    driverName,
    getter: 'getNumber',
    wireLength: fixedWidth(isReal ? 4 : 8),
    store: (value) => {
      const held = typeof value !== 'number' ? NaN : isReal ? Math.fround(value) : value;
      return Number.isFinite(held) ? held : new Misfit(`it takes numbers from ${-greatest} to ${greatest}`);
    },
    draw: (random) => {
      const drawn = edgeOr(random, [-greatest, 0, greatest], () =>
        isReal ? random.float() : random.double(),
      );
      return Math.abs(drawn) < leastNormal ? 0 : drawn;
    },
  };
}

/** A type that holds a whole number of steps of 10^-scale. */
function exact(
  shape: (sizes: Sizes) => readonly [Range, scale: number],
): Pick<TypeEntry, 'getter' | 'store' | 'draw'> {
  return {
    getter: 'getNumber',
    store: (value, sizes) => {
      const [[min, max], scale] = shape(sizes);
      const steps = scaled(value, scale);
      const text = (count: bigint): string => decimalText(count, scale);
      // A number may be the nearest there is to a bound, and so just past it. The driver gives such numbers.
      const isBound = value === Number(text(min)) || value === Number(text(max));
      return steps !== undefined && (isBound || (steps >= min && steps <= max))
        ? Number(text(steps))
        : new Misfit(`it takes a number, or its digits in a string, from ${text(min)} to ${text(max)}`);
    },
    draw: (random, sizes) => {
      const [range, scale] = shape(sizes);
      return decimalText(
        edgeOr(random, [...range, 0n], () => anyMagnitude(random, range)),
        scale,
      );
    },
  };
}

function anyMagnitude(random: Random, [, max]: Range): bigint {
  const digits = random.int32(1, String(max).length);
  const size = BigInt(Array.from({ length: digits }, () => random.int32(0, 9)).join('')) % (max + 1n);
  return random.boolean() ? size : -size;
}

function decimal(driverName: string): TypeEntry {
  return {
    driverName,
    sizeChecks: { precision: wholeNumber(1, 38), scale: wholeNumber(0, 38) },
    defaultSizes: { precision: 18, scale: 0 },
    wireLength: () => 17,
    ...exact(({ precision, scale }) => {
      const max = 10n ** BigInt(precision!) - 1n;
      return [[-max, max], scale!];
    }),
  };
}

export const NUMBER_TYPES = {
  bit: {
    driverName: 'Bit',
    getter: 'getBoolean',
    wireLength: fixedWidth(1),
    store: (value) => (typeof value === 'boolean' ? value : new Misfit('it takes true or false')),
    draw: (random) => random.boolean(),
  },
  tinyint: integer('TinyInt', 1, 0, 255),
  smallint: integer('SmallInt', 2, -(2 ** 15), 2 ** 15 - 1),
  int: integer('Int', 4, -(2 ** 31), 2 ** 31 - 1),
  bigint,
  decimal: decimal('Decimal'),
  numeric: decimal('Numeric'),
  smallmoney: { driverName: 'SmallMoney', wireLength: fixedWidth(4), ...exact(() => [INT32, 4]) },
  money: { driverName: 'Money', wireLength: fixedWidth(8), ...exact(() => [INT64, 4]) },
  real: floating('Real', GREATEST_REAL, LEAST_NORMAL_REAL),
  float: floating('Float', Number.MAX_VALUE, LEAST_NORMAL_FLOAT),
} satisfies Record<string, TypeEntry>;
