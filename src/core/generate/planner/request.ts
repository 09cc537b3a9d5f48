import type { Constraint } from '../../model/constraints/constraint';
import type { TypeRef } from '../../model/type-model';
import { NONE } from '../../values/value-generator';
import type { ConstraintRule } from '../options/constraint-rule';
import type { Settings } from '../options/settings';
import type { Plan } from '../plan';
import type { Ancestor, Link } from './ancestry';
import type { SharedPlans } from './shared-plans';

/** One value to plan. */
export interface Request extends Link {
  readonly type: TypeRef;
  /** The property's name, which strings are named after. */
  readonly name: string;
  readonly constraints: readonly Constraint[];
  readonly holder: Ancestor | undefined;
  /** Null or undefined, whichever may stand where nothing is generated; NONE if neither may. */
  readonly absent: unknown;
  /** The same, where the type is not known. */
  readonly absentIfUnknown?: unknown;
  /** Its validator says that it is a list, though its type may not. */
  readonly eachNested?: boolean;
  readonly unique?: boolean;

  /** It is a key, or refers to one. */
  readonly keyLike?: boolean;
  readonly excluded?: readonly unknown[];
  /** An override asks for it, so depth does not count. */
  readonly forced?: boolean;
  /** With `route`, says which solved source this value may share. */
  readonly anchor: object;
  readonly route: string;
}

/** A request for a value that is required, and has no constraints but its type's. */
export function bareRequest(type: TypeRef, name: string, anchor: object, holder?: Ancestor): Request {
  return { type, name, anchor, holder, constraints: [], absent: NONE, required: true, route: '' };
}

/** How many promises and the like lie between a value and the object that holds it. */
export function wrappersOn(route: string): number {
  return route.split('/within').length - 1;
}

/** What the planning of one kind of type needs of the whole. */
export interface Planner {
  readonly settings: Settings;
  /** A factory's `construct` makes the root. */
  readonly byFactory: boolean;
  readonly shared: SharedPlans;
  /** The rule that `defineConstraint` gave for a constraint. */
  readonly ruleFor: (constraint: Constraint) => ConstraintRule | undefined;
  plan(request: Request): Plan;
  /** The plan for one of the types that a request allows. */
  planType(type: TypeRef, request: Request): Plan;
  /** The plan for one type, leaving `typeRules` aside. */
  planUsual(type: TypeRef, request: Request): Plan;
  /** The plan for when an override asks for a value that would not be generated. */
  later(request: Request): () => Plan;
}
