import type { PathSegment } from '../errors/path';
import { type Problem, GenerationFailure } from '../errors/generation-failure';
import type { Constraint, PropertyConstraints } from '../model/constraints/constraint';
import type { Rule } from '../model/rule';
import type { PropertyModel, TypeRef } from '../model/type-model';
import { childKey } from '../random/stream';
import { type Clock, NONE, type ValueGenerator } from '../values/value-generator';
import type { EntityContext } from './context/entity-context';
import type { PlanSize } from './plan-size';

const RETRY_STREAMS = -100;

/** An object or array from the caller, which says part of a value. */
export type Given = GivenValues | unknown[];
export type GivenValues = Record<string, unknown>;

export type MakeAlone = (count: number, clock: Clock) => unknown;

/** A plan directly beneath another. */
export interface PlanPart {
  readonly plan: Plan;
  /** Missing for a member of a union, which stands in the union's own place. */
  readonly segment?: PathSegment;
  readonly property?: PropertyPlan;
  /** It tells a member of a union from the others, so it has just one value. */
  readonly isFixed?: boolean;
  /** Turns an override of the part into one of the whole. */
  readonly reach: (override: unknown) => unknown;
}

/** An override that puts a value at an edge of what is allowed. */
export interface EdgeOverride {
  readonly label: string;
  readonly override: unknown;
  /** The way to the value, for an item. */
  readonly within?: readonly PathSegment[];
  /** The size that a list must turn out to have. */
  readonly size?: number;
}

/**
 * How to make the value at one place in a graph. `count` is the first counter value it may use, and `key` names its
 * random stream. Neither depends on what other places did, which is why an override changes nothing else.
 */
export abstract class Plan implements PlanSize {
  readonly steps: number;
  readonly extraSteps: number;
  readonly weight: number;
  readonly paths: number;
  /** The constraints on this node of the type. */
  constraints: readonly Constraint[] = [];
  /** A rule may give a promise for it. */
  takesPromise: boolean = false;
  /** Its declared type, where that is a function or may be one. */
  functionType: TypeRef | undefined;
  /** Where the values come from, if they have no parts. */
  readonly generator: ValueGenerator | undefined;
  /** The value that it always gives, or NONE. */
  readonly constant: unknown = NONE;
  /** Why it can give no value, if planning found that out. */
  readonly problem: Problem | undefined;
  /** It gives an object that is being filled above it. */
  readonly pointsBack: boolean = false;
  /** It does not look at the object that it is for. */
  readonly isSelfContained: boolean = false;
  /** It reads the other properties, so it is filled after them. */
  readonly isLate: boolean = false;
  /** `typeRules` speaks for it. */
  readonly isSupplied: boolean = false;

  constructor(size: PlanSize) {
    this.steps = size.steps;
    this.extraSteps = size.extraSteps;
    this.weight = size.weight;
    this.paths = size.paths;
  }

  abstract make(context: EntityContext, count: number, key: number): unknown;
  /** Completes a partial value. Answers NONE if `given` is not of its shape. */
  merge?(given: Given, context: EntityContext, count: number, key: number): unknown;
  /** For a list: gives each item the same override. Answers NONE if it is no list after all. */
  repeat?(item: unknown, context: EntityContext, count: number, key: number): unknown;
  /** Fills what is unset in an existing value. False if that is not of its shape. */
  populate?(
    existing: object,
    given: Given | undefined,
    context: EntityContext,
    count: number,
    key: number,
  ): boolean;
  /** Makes a static call's entity with no context, if it needs none. Otherwise it does nothing, and answers NONE. */
  makeAlone?(given?: GivenValues): unknown;
  /** The same for a static call's batch, with undefined in place of NONE. */
  makeManyAlone?(size: number, given?: GivenValues, now?: Date): unknown[] | undefined;

  /** Its named values as a function, for use within those two. `uses` is how often that will be called. */
  alone?(uses: number): MakeAlone | undefined;

  /** The plan of a list's items. */
  item?(): Plan;
  /** The same plan, but giving this value, if it is one of its own. */
  preferring?(value: unknown): Plan;
  /** Whether whatever it makes meets these constraints, with no need to check. */
  guarantees?(constraints: readonly Constraint[]): boolean;
  /** What it generates unasked: every property, the first item of a collection, each member of a union. */
  parts?(): PlanPart[];
  edges?(clock: Clock): EdgeOverride[];
  /** Why it gives the value that it does, where there is more to say than that it was generated. */
  reason?(context: EntityContext): string | undefined;

  /** Its size less what these overrides replace. */
  sizeGiven(_given: unknown): PlanSize {
    return this;
  }

  /** How many variations it has. */
  variety(): number {
    return this.generator?.size() ?? Infinity;
  }

  /** A value that differs with `index`, or NONE. */
  variation(index: number, context: EntityContext, count: number, key: number): unknown {
    return this.generator
      ? this.generator.nth(index, context)
      : context.inVariant(index, () => this.make(context, count, key));
  }

  /** A value from another random stream for each `retry`; the usual one for 0. */
  redraw(retry: number, context: EntityContext, count: number, key: number): unknown {
    return context.inRetry(retry, () => this.make(context, count, retryKey(key, retry)));
  }
}

/** The plan for one property. Objects at different paths share it where they would plan it alike. */
export interface PropertyPlan {
  readonly name: string;
  readonly model: PropertyModel;
  readonly constraints: PropertyConstraints;
  readonly plan: Plan;
  /** Its place among the object's properties. */
  readonly position: number;
  readonly streamKey: number;
  /** Why it is not generated, if it is not. */
  readonly leftAlone: string | undefined;
  /** The caller asked for it to be left alone, so it need not be valid. */
  readonly waived: boolean;
  /** The class's own rule for it. */
  readonly rule: Rule | undefined;
  /** The constructor takes it. */
  readonly passed: boolean;
  /** It is a getter that hands out the object's own collection. */
  readonly isFilledInPlace: boolean;
  /** A valid initial value may stay. */
  readonly mayKeep: boolean;
  readonly isUnique: boolean;
  /** It repeats the key of a related object. */
  readonly isJoinColumn: boolean;
  /** The user's rule that supplies it, if one does: no other value may stand in for that. */
  readonly suppliedBy: 'defineConstraint' | 'typeRules' | undefined;
  /** Its value may depend on the others, so it is filled after them. */
  readonly isLate: boolean;
  /** What `nullProbability` puts here, or NONE. */
  readonly empty: unknown;
  /** Its plan cannot vouch for every constraint, so the finished object is checked. */
  readonly watched: boolean;
  /** Judges a value by the constraints on the nodes of the property's type. */
  readonly firstBrokenInType: (value: unknown) => Constraint | undefined;
  /** The plan under some of its constraints only. */
  readonly planFor: (constraints: readonly Constraint[]) => Plan;
}

/** What `make` gives, or NONE if it fails in a way that another value may get round. */
export function unlessFailed(make: () => unknown): unknown {
  try {
    return make();
  } catch (error) {
    if (error instanceof GenerationFailure && error.recoverable) return NONE;
    throw error;
  }
}

/** The key of another random stream for each `retry`; the usual one for 0. */
export function retryKey(key: number, retry: number): number {
  return retry === 0 ? key : childKey(key, RETRY_STREAMS - retry);
}
