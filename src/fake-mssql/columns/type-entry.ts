import type { OptionCheck } from '../../core/errors/check-options';
import type { Random } from '../../core/random/random';
import type { SqlValue } from './sql-type';

export interface Sizes {
  readonly length?: number | 'max' | undefined;
  readonly precision?: number | undefined;
  readonly scale?: number | undefined;
}

/** Why a type cannot hold a value. Both texts are sentences without their full stop. */
export class Misfit {
  constructor(
    readonly reason: string,
    readonly fix: string = "Correct the value, or change the column's type",
  ) {}
}

export type Getter = 'getNumber' | 'getBigInt' | 'getBoolean' | 'getString' | 'getDate' | 'getBuffer';

/** Everything that differs from one SQL type to the next. */
export interface TypeEntry {
  /** The type's name in the driver's `TYPES`. */
  readonly driverName: string;
  /** The type is deprecated or special, so no column of it is invented. */
  readonly isRare?: boolean;
  /** The typed getter that reads it. */
  readonly getter: Getter | ((value: SqlValue) => Getter);
  /** The sizes that it takes, and their defaults. */
  readonly sizeChecks?: Readonly<Record<string, OptionCheck>>;
  readonly defaultSizes?: Sizes;
  /** The `length` of the driver's column metadata. */
  readonly wireLength?: (column: Sizes & { readonly nullable: boolean }) => number | undefined;
  /** The value as the driver would give it back, sharing nothing with the one given. */
  readonly store: (value: unknown, sizes: Sizes) => SqlValue | Misfit;
  /** Any value that `store` takes. */
  readonly draw: (random: Random, sizes: Sizes) => unknown;
}

/** A type of fixed width is sent with its length only where it can be null. */
export function fixedWidth(bytes: number): TypeEntry['wireLength'] {
  return ({ nullable }) => (nullable ? bytes : undefined);
}

const EDGE_PROBABILITY = 0.1;

/** Even draws would all but never reach the ends of a range, which is where mapping code breaks. */
export function edgeOr<T>(random: Random, edges: readonly T[], draw: () => T): T {
  return random.boolean(EDGE_PROBABILITY) ? random.pick(edges) : draw();
}
