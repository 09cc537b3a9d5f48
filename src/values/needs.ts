import type { Constraint } from '../model/rules';
import type { StringFormat } from './formats/format';

/** The kinds of value that a constraint can accept. */
export type ValueKind = 'string' | 'number' | 'bigint' | 'boolean' | 'date' | 'array' | 'object';

/** An inclusive range that remembers which constraint set each end. */
export class Bounds<T extends number | bigint = number> {
  minBy: Constraint | undefined;
  maxBy: Constraint | undefined;

  constructor(
    public min: T,
    public max: T,
  ) {}

  atLeast(bound: unknown, by: Constraint): this {
    if (isMagnitude(bound) && bound > this.min) [this.min, this.minBy] = [bound as T, by];
    return this;
  }

  atMost(bound: unknown, by: Constraint): this {
    if (isMagnitude(bound) && bound < this.max) [this.max, this.maxBy] = [bound as T, by];
    return this;
  }
}

function isMagnitude(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

export interface Sourced<T> {
  readonly value: T;
  readonly by: Constraint;
}

/** A bound on dates. A function is asked again each time, as it may follow the clock. */
export type DateBound = Date | (() => Date);

/** What a set of constraints asks of one value, all taken together. */
export class Needs {
  /** The constraints that were understood. */
  readonly known: Constraint[] = [];
  /** Undefined while any kind will do. */
  kinds: Sourced<readonly ValueKind[]> | undefined;
  /** A constraint that wants a kind which `kinds` rules out. */
  kindClash: Sourced<readonly ValueKind[]> | undefined;
  oneOf: readonly unknown[] | undefined;

  readonly length: Bounds = new Bounds<number>(0, Infinity);
  readonly patterns: Sourced<RegExp>[] = [];
  readonly forbiddenPatterns: Sourced<RegExp>[] = [];
  readonly formats: Sourced<StringFormat>[] = [];

  readonly range: Bounds<number | bigint> = new Bounds<number | bigint>(-Infinity, Infinity);
  mostDecimalPlaces: number = Infinity;
  /** Something says that fractions are ordinary here. */
  fractional: boolean = false;
  multipleOf: number = 1;
  /** A string here holds a number, as for a decimal column. */
  isNumericText: boolean = false;

  readonly earliest: DateBound[] = [];
  readonly latest: DateBound[] = [];
  /** The least step that keeps two dates apart. */
  dateUnit: number | undefined;

  readonly size: Bounds = new Bounds<number>(0, Infinity);
  readonly mustContain: unknown[] = [];
  readonly mustNotContain: unknown[] = [];
  distinctBy: Constraint | undefined;

  notEmptyObject: boolean = false;
  instanceOf: unknown;

  restrictKinds(kinds: readonly ValueKind[], by: Constraint): void {
    const left = this.kinds?.value.filter((kind) => kinds.includes(kind)) ?? kinds;
    if (left.length === 0) this.kindClash ??= { value: kinds, by };
    else if (left.length !== this.kinds?.value.length) this.kinds = { value: left, by };
  }

  restrictTo(values: readonly unknown[]): void {
    const allowed = new Set(values);
    this.oneOf = this.oneOf?.filter((value) => allowed.has(value)) ?? [...allowed];
  }
}
