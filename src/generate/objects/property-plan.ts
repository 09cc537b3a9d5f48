import type { Constraint, PropertyConstraints } from '../../model/constraints/constraint';
import type { Rule } from '../../model/rule';
import type { PropertyModel } from '../../model/type-model';
import type { Plan } from '../plan';

/** The plan for one property of one object. */
export interface PropertyPlan {
  readonly name: string;
  readonly model: PropertyModel;
  readonly rules: PropertyConstraints;
  readonly plan: Plan;
  /** Its first counter value, counted from the object's. */
  readonly offset: number;
  readonly streamKey: number;
  /** Why it is not generated, if it is not. */
  readonly leftAlone: string | undefined;
  /** The caller asked for it to be left alone, so it need not be valid. */
  readonly waived: boolean;
  /** The class's own rule for it. */
  readonly rule: Rule | undefined;
  /** The constructor takes it. */
  readonly passed: boolean;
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
  /** Its maker cannot vouch for every rule, so the finished object is checked. */
  readonly watched: boolean;
  /** Whether a constraint is one that its maker solves for. */
  readonly isKnown: (constraint: Constraint) => boolean;
  /** The plan under some of its constraints only. */
  readonly planFor: (constraints: readonly Constraint[]) => Plan;
}
