import type { Class } from '../support/class';

/** One check on a value, from any source. */
export interface Constraint {
  /** As class-validator reports it: `isEmail`, `stringLength`. */
  readonly name: string;
  readonly args: readonly unknown[];
  /** It applies to each item, where the value is a collection. */
  readonly each: boolean;
  /** It is one of our decorators. */
  readonly own: boolean;
  /** It is known to be class-validator's own, and no namesake. Only the commonest are told apart. */
  readonly isBuiltIn?: boolean;
  /** It comes from a mapped column. */
  readonly ofColumn?: true;
  /** The user's own `@ValidatorConstraint` class, where there is one. */
  readonly validatorClass: Class | undefined;
  /** The decorator as it was written, near enough. */
  readonly label: () => string;
  /** Present when the constraint is only checked under a condition of its own. */
  readonly applies: Condition | undefined;
  /** Checks one value or item. `whole` is the property's value. */
  readonly test: (value: unknown, entity: object, whole: unknown) => boolean;
  readonly message: (value: unknown, entity: object) => string;
}

export type Condition = (entity: object, value: unknown) => boolean;

/** Everything that decides whether one property is valid. */
export interface PropertyRules {
  readonly constraints: readonly Constraint[];
  /** What a mapped column demands. No condition excuses a value from these, and `validateEntity` leaves them aside. */
  readonly columns: readonly Constraint[];
  /** `@IsOptional` and `@ValidateIf`: nothing is checked unless all hold. */
  readonly conditions: readonly Condition[];
  /** `@ValidateNested`, as a check on the value's shape. */
  readonly nested: Constraint | undefined;
  /** Their validators are never called: `test` passes everything. */
  readonly asynchronous: readonly Constraint[];
}

/** class-validator's groups. Empty means every rule. */
export type Groups = readonly string[];

export const NO_RULES: PropertyRules = Object.freeze({
  constraints: [],
  columns: [],
  conditions: [],
  nested: undefined,
  asynchronous: [],
});
