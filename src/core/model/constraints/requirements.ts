import { cached } from '../../support/cache';
import type { Class } from '../../support/class';
import { isDate } from '../../support/guards';
import { leastCommonMultiple, placesIn } from '../../support/numbers';
import type { Constraint } from './constraint';
import type { Bound, FormatRequirement, Requirement, ValueKind } from './requirement';

/** An inclusive range that remembers which constraint set each end. */
export class Bounds<T extends number | bigint = number> {
  minBy: Constraint | undefined;
  maxBy: Constraint | undefined;

  constructor(
    public min: T,
    public max: T,
  ) {}

  narrow({ min, max }: { readonly min?: T; readonly max?: T }, by: Constraint): void {
    if (min !== undefined && min > this.min) [this.min, this.minBy] = [min, by];
    if (max !== undefined && max < this.max) [this.max, this.maxBy] = [max, by];
  }
}

export interface Sourced<T> {
  readonly value: T;
  readonly by: Constraint;
}

export type DateBound = Date | (() => Date);

/** Most of the lists stay empty, and a large model has thousands of each. */
const NO_ITEMS: readonly never[] = [];

const gathered = new WeakMap<readonly Constraint[], Requirements>();

/**
 * The requirements of several constraints on one value, combined: ranges and allowed values are intersected, and
 * patterns and formats are collected. A contradiction is kept for the solver to report, and never throws here.
 */
export class Requirements {
  /** The constraints that have requirements. The others are left for trial and error. */
  readonly known: readonly Constraint[];
  /** The kinds of value allowed. Undefined while any kind will do. */
  kinds: Sourced<readonly ValueKind[]> | undefined;
  /** A constraint that wants a kind which `kinds` rules out. */
  kindClash: Sourced<readonly ValueKind[]> | undefined;
  oneOf: readonly unknown[] | undefined;
  instanceOf: Class<object> | undefined;

  readonly length: Bounds = new Bounds<number>(0, Infinity);
  patterns: readonly Sourced<RegExp>[] = NO_ITEMS;
  forbiddenPatterns: readonly Sourced<RegExp>[] = NO_ITEMS;
  formats: readonly Sourced<FormatRequirement>[] = NO_ITEMS;

  readonly range: Bounds<number | bigint> = new Bounds<number | bigint>(-Infinity, Infinity);
  mostDecimalPlaces: number = Infinity;
  multipleOf: number | undefined;
  fractional: boolean = false;
  numericText: boolean = false;

  earliest: readonly DateBound[] = NO_ITEMS;
  latest: readonly DateBound[] = NO_ITEMS;
  dateUnit: number | undefined;

  readonly size: Bounds = new Bounds<number>(0, Infinity);
  mustContain: readonly unknown[] = NO_ITEMS;
  mustNotContain: readonly unknown[] = NO_ITEMS;
  distinctBy: Constraint | undefined;

  constructor(constraints: readonly Constraint[]) {
    this.known = constraints.filter(({ requires }) => requires.length > 0);
    for (const constraint of this.known)
      for (const requirement of constraint.requires) this.add(requirement, constraint);
  }

  /** The requirements of `constraints`, cached by the identity of the array. */
  static of(constraints: readonly Constraint[]): Requirements {
    return gathered.get(constraints) ?? cached(gathered, constraints, () => new Requirements(constraints));
  }

  private add(requirement: Requirement, by: Constraint): unknown {
    switch (requirement.kind) {
      case 'present':
      case 'filter':
        return;
      case 'type':
        return this.restrictKinds(requirement.kinds, by);
      case 'oneOf': {
        const allowed = new Set(requirement.values);
        return (this.oneOf = this.oneOf?.filter((value) => allowed.has(value)) ?? [...allowed]);
      }
      case 'instanceOf':
        return (this.instanceOf = requirement.class);
      case 'length':
      case 'size':
        return this[requirement.kind].narrow(requirement, by);
      case 'pattern': {
        const list = requirement.negated ? 'forbiddenPatterns' : 'patterns';
        return (this[list] = [...this[list], { value: requirement.regex, by }]);
      }
      case 'format':
        return (this.formats = [...this.formats, { value: requirement, by }]);
      case 'range':
        return this.range.narrow(
          { min: this.include(requirement.min, 1), max: this.include(requirement.max, -1) },
          by,
        );
      case 'multipleOf':
        this.multipleOf = leastCommonMultiple(this.multipleOf ?? requirement.step, requirement.step);
        return this.add({ kind: 'decimalPlaces', max: placesIn(requirement.step) }, by);
      case 'decimalPlaces':
        return (this.mostDecimalPlaces = Math.min(this.mostDecimalPlaces, requirement.max));
      case 'fractional':
      case 'numericText':
        return (this[requirement.kind] = true);
      case 'dateUnit':
        return (this.dateUnit = requirement.milliseconds);
      case 'contains':
        this.mustContain = [...new Set([...this.mustContain, ...requirement.values])];
        return this.size.narrow({ min: this.mustContain.length }, by);
      case 'excludes':
        return (this.mustNotContain = [...this.mustNotContain, ...requirement.values]);
      case 'distinct':
        return (this.distinctBy = by);
    }
  }

  private restrictKinds(kinds: readonly ValueKind[], by: Constraint): void {
    const left = this.kinds?.value.filter((kind) => kinds.includes(kind)) ?? kinds;
    if (left.length === 0) this.kindClash ??= { value: kinds, by };
    else if (left.length !== this.kinds?.value.length) this.kinds = { value: left, by };
  }

  /** The nearest number that a bound allows. A bound on dates is noted instead. */
  private include(bound: Bound | undefined, inward: 1 | -1): number | bigint | undefined {
    if (bound === undefined) return undefined;
    const { value } = bound;
    const step = bound.exclusive ? inward : 0;
    if (typeof value === 'bigint') return value + BigInt(step);
    if (typeof value === 'number')
      return step === 0 ? value : value + step * Math.max(Number.MIN_VALUE, Math.abs(value) * Number.EPSILON);
    const moved = (date: Date): Date => new Date(date.getTime() + step);
    const end = inward > 0 ? 'earliest' : 'latest';
    this[end] = [...this[end], isDate(value) ? moved(value) : () => moved(value())];
    return undefined;
  }
}
