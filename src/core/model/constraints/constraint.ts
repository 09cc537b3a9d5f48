import type { Problem } from '../../errors/generation-failure';
import type { Class } from '../../support/class';
import type { Requirement, ValueKind } from './requirement';

/**
 * One check on a value, from any source. `test` decides whether a value passes. `requires` describes the check so that
 * passing values can be constructed, and may be approximate unless `exact` is set.
 */
export interface Constraint {
  /** As issues and violations report it: `isEmail`, `stringLength`. */
  readonly name: string;
  readonly args: readonly unknown[];
  /** Who declared it, for `explain`. */
  readonly source: string;
  /** What the constraint asks of a value. Empty where only `test` is known. */
  readonly requires: readonly Requirement[];
  /** Every value that meets `requires` also passes `test`. */
  readonly exact: boolean;
  /** `validateEntity` leaves a database's constraints aside. Nobody runs an asynchronous one. */
  readonly enforcedBy: 'validator' | 'database' | 'nobody';
  /** The constraint applies to each item, where the value is a collection. */
  readonly each: boolean;
  /** The constraint's own condition, if any. The constraint is checked only while that holds. */
  readonly when: Condition['holds'] | undefined;
  /** The validator's class or name, where a user may have written it. `defineConstraint` takes either. */
  readonly validator: string | Class | undefined;
  /** The declaration as it was written, near enough. */
  readonly label: () => string;
  /** Checks one value or item of `entity`. `whole` is the property's value. */
  readonly test: (value: unknown, entity: object, whole: unknown) => boolean;
  readonly message: (value: unknown, entity: object) => string;
  /** The validation groups that the constraint belongs to, if any. */
  readonly groups?: readonly string[];
  /** Whether the validator has so far only answered with promises. Generation then stops asking it. */
  readonly seemsAsynchronous?: () => boolean;
  /** The range is only what a numeric type can hold, so ordinary values keep away from the ends. */
  readonly isCapacity?: boolean;
  /** The constraint is a validator's verdict on a whole value, so a fault in any part breaks it too. */
  readonly isSummary?: boolean;
  /** Counts the faults in a value, where there may be several, so that they can be mended one by one. */
  readonly faults?: (value: unknown) => number;
}

/** Decides whether a property is validated at all. */
export interface Condition {
  readonly source: string;
  readonly label: () => string;
  readonly holds: (entity: object, value: unknown) => boolean;
}

/** Says that the validator goes on into the property's objects, and checks that it can. */
export interface NestedConstraint extends Constraint {
  /** Why the validator would refuse every value of a type, if it would. */
  readonly obstacle: (name: string, type: Class<object> | undefined) => Problem | undefined;
  /** Why objects of a type may not be nested in a cycle. */
  readonly cycle: (name: string) => Problem;
  /** This constraint as a pipe applies it: an instance of a class with no constraints then passes. */
  readonly inPipe: () => NestedConstraint;
}

/** The names of the groups of constraints to apply. Empty means every constraint. */
export type Groups = readonly string[];

/** Among {@link Groups}, it stands for the constraints that are in no group. */
export const UNGROUPED = '\0ungrouped';

/** Everything that decides whether one property is valid, apart from the constraints on its type. */
export interface PropertyConstraints {
  /** The constraints that a validator enforces. None is checked unless all the conditions hold. */
  readonly validated: readonly Constraint[];
  /** The constraints that a database enforces. No condition excuses a value from these. */
  readonly stored: readonly Constraint[];
  readonly unchecked: readonly Constraint[];
  /** The validated and the stored ones, which a generated value must meet. */
  readonly binding: readonly Constraint[];
  readonly conditions: readonly Condition[];
  readonly nested: NestedConstraint | undefined;
}

export function makeConstraint(
  parts: Pick<Constraint, 'name' | 'source' | 'label' | 'test' | 'message'> & Partial<Constraint>,
): Constraint {
  // Written out, since a spread would give each of thousands a layout of its own, which is slow to make and to keep.
  return {
    name: parts.name,
    args: parts.args ?? [],
    source: parts.source,
    requires: parts.requires ?? [],
    exact: parts.exact ?? false,
    enforcedBy: parts.enforcedBy ?? 'validator',
    each: parts.each ?? false,
    when: parts.when,
    validator: parts.validator,
    groups: parts.groups,
    seemsAsynchronous: parts.seemsAsynchronous,
    isCapacity: parts.isCapacity,
    isSummary: parts.isSummary,
    faults: parts.faults,
    label: parts.label,
    test: parts.test,
    message: parts.message,
  };
}

export function groupConstraints(
  all: readonly Constraint[],
  conditions: readonly Condition[] = [],
  nested?: NestedConstraint,
): PropertyConstraints {
  // A slice drops the spare room that a filter's result is given.
  const of = (enforcer: Constraint['enforcedBy']): Constraint[] =>
    all.filter(({ enforcedBy }) => enforcedBy === enforcer).slice();
  const [validated, stored] = [of('validator'), of('database')];
  return {
    validated,
    stored,
    unchecked: of('nobody'),
    binding: validated.concat(stored),
    conditions,
    nested,
  };
}

export const NO_CONSTRAINTS: PropertyConstraints = groupConstraints([]);

/** Whether values can be made to meet a constraint, whatever the other properties hold. */
export function isSolvable({ requires, when }: Constraint): boolean {
  return requires.length > 0 && when === undefined;
}

export function hasRequirement({ requires }: Constraint, kind: Requirement['kind']): boolean {
  return requires.some((requirement) => requirement.kind === kind);
}

/** What hints at the values that some constraints take. Undefined if none of them asks for guesses. */
export function cluesIn(constraints: readonly Constraint[]): (() => unknown[]) | undefined {
  const all = constraints.flatMap(({ requires }) =>
    requires.flatMap((each) => (each.kind === 'filter' && each.clues) || []),
  );
  return all.length > 0 ? () => all.flatMap((clues) => clues()) : undefined;
}

/** Whether any value of this kind passes, given that it meets the requirements listed in `met`. */
export function isMetBy(
  { exact, requires }: Constraint,
  kind: string,
  met: readonly Requirement['kind'][],
): boolean {
  return (
    exact &&
    requires.every((each) =>
      each.kind === 'type' ? each.kinds.includes(kind as ValueKind) : met.includes(each.kind),
    )
  );
}

/** The constraints that a collection's items must meet. */
export function forItems(constraints: readonly Constraint[]): Constraint[] {
  return constraints.filter(({ each }) => each).map((constraint) => ({ ...constraint, each: false }));
}

/** A constraint that reads one value, and has one thing to say of it. */
export interface SimpleCheck extends Pick<Constraint, 'name' | 'args' | 'requires'> {
  readonly exact?: boolean;
  /** Completes "<property> ...". */
  readonly demand: string;
  readonly test: (value: unknown) => boolean;
}
