import type { RowCheck } from './sql/expression';
import type { Problem } from '../errors/generation-failure';
import type { Class } from '../support/class';
import type { Constraint, Groups, PropertyConstraints } from './constraints/constraint';
import type { Rule } from './rule';
import type { ColumnModel, Reference, RelationModel, TableReference, UniqueGroup } from './table-model';
import type { ValueClass } from './value-class';

export type ScalarKind = 'string' | 'number' | 'bigint' | 'boolean' | 'date' | 'buffer' | 'bytes';

/** What may fill a gap in a template literal type. */
export type Hole = 'string' | 'number' | 'uppercase' | 'lowercase' | 'capitalized' | 'uncapitalized';

/** What any node of a type may have: the root, an item, a key, a branch of a union, or an object as a whole. */
interface Constrained {
  /** The constraints on this node. Each tests the value alone, without the object that holds it. */
  readonly constraints?: readonly Constraint[];
  /** Except under `strict`, the value takes its numbers after the rest of the entity, and comes last in a union. */
  readonly isCountedLast?: boolean;
  /** The members that a value has under `strict`, besides those of its kind. */
  readonly extras?: () => TypeRef;
  /** The type that replaces this one under `strict`. */
  readonly strictly?: () => TypeRef;
  /** The schemas that a value must fit, the outermost first. `typeRules` knows a schema by these. */
  readonly schemas?: readonly object[];
  /** In a union, this member is generated only if the others give no value. */
  readonly isFallback?: boolean;
  /** The value that the schema suggests, which is used where it is valid. */
  readonly default?: unknown;
  /** Realistic values use the valid ones of these where no convention serves. */
  readonly examples?: readonly unknown[];
  /** The value is a time, in seconds since 1970. */
  readonly isUnixTime?: boolean;
}

/**
 * A type in the form that every source produces: a node told apart by `kind`, with any constraints on it. The
 * properties of an object type are read lazily through `model`, so types may be cyclic.
 */
export type TypeRef = Constrained & TypeNode;

type TypeNode =
  | { readonly kind: ScalarKind }
  /** `hint` is known to be either the type or the type of its items. `unseen`: why the compiler left no word of it. */
  | {
      readonly kind: 'unknown';
      readonly hint?: TypeRef;
      readonly unseen?: Problem;
    }
  /** `members` is the enum that the values came from, where that is known. */
  | { readonly kind: 'literals'; readonly values: readonly unknown[]; readonly members?: object }
  | { readonly kind: 'template'; readonly texts: readonly string[]; readonly holes: readonly Hole[] }
  | ListType
  | { readonly kind: 'tuple'; readonly items: readonly TypeRef[] }
  | KeyedType
  | UnionType
  | ObjectType
  | UnsupportedType
  | FunctionType
  | MadeType;

export interface UnsupportedType {
  readonly kind: 'unsupported';
  readonly reason: string;
  /** The name of the platform's class, where it is one. */
  readonly builtIn?: string;
  /** How to make one all the same, where null will not do. */
  readonly valueClass?: ValueClass;
  /** `'maybe'` where a compiler writes the same for a class that it could not name. */
  readonly isFunction?: 'surely' | 'maybe';
  /** The type could be generated, but lies beyond the limits of what its source reads. */
  readonly isLimit?: boolean;
  /** Why the type has no values at all. */
  readonly problem?: Problem;
}

/** A function type. Arises only under `strict`, and is generated as a stub. */
export interface FunctionType {
  readonly kind: 'function';
  /** Missing where it returns `this`. */
  readonly returns?: () => TypeRef;
  /** The function is a thenable's `then`, which hands its result to a callback. */
  readonly isThen?: boolean;
}

/** A promise or the like, made from a value of another type. Arises only under `strict` or in a schema. */
export interface MadeType {
  readonly kind: 'made';
  readonly name: string;
  readonly from: TypeRef;
  readonly make: (value: never) => unknown;
}

export interface ListType {
  readonly kind: 'array' | 'set';
  readonly item: TypeRef;
}

export interface KeyedType {
  readonly kind: 'map' | 'record';
  readonly key: TypeRef;
  readonly value: TypeRef;
}

export interface UnionType {
  readonly kind: 'union';
  readonly members: readonly TypeRef[];
  readonly nullable: boolean;
  readonly optional: boolean;
}

export interface ObjectType extends Constrained {
  readonly kind: 'object';
  readonly name: string;
  /** An opaque token, equal for two references to one type. */
  readonly identity: object;
  readonly class: Class<object> | undefined;
  /** Why no instance can be made, if that is so. */
  readonly obstacle: Obstacle | undefined;
  readonly valueClass: ValueClass | undefined;
  /**
   * Returns the model, built on first use so that types can refer to each other. With `strict`, the model includes the
   * facts that count only in strict mode.
   */
  readonly model: (strict?: boolean) => TypeModel;
  /** The constraints of each property. Kept apart from the model, since validating must not run a constructor. */
  readonly constraintsByProperty: (
    groups: Groups,
    withStored: boolean,
  ) => ReadonlyMap<string, PropertyConstraints>;
  /** The constraints that the class puts on the object as a whole. */
  readonly classConstraints: (groups: Groups) => readonly Constraint[];
  /** What tells this member of a union from the others in a request body. */
  readonly tag?: { readonly property: string; readonly value: unknown; readonly kept: boolean };
  /** For a class that the transform could not import: this type again, once the class is found another way. */
  readonly withClass?: (found: Class<object>) => ObjectType;
}

/**
 * The merged description of one object type: every source's facts, and what the class itself shows. A model is frozen,
 * and a type has one for strict mode and one for the default mode.
 */
export interface TypeModel {
  readonly name: string;
  readonly class: Class<object> | undefined;
  /** Base class first, then in the order declared. */
  readonly properties: readonly PropertyModel[];
  readonly propertiesByName: ReadonlyMap<string, PropertyModel>;
  /** How sure it is that the type has no other properties: the compiler said so, the class's fields suggest it, or not at all. */
  readonly completeness: 'certain' | 'likely' | 'open';
  /** The names of the methods, which may be overridden even where they are not generated. */
  readonly methods: ReadonlySet<string>;
  readonly uniqueGroups: readonly UniqueGroup[];
  /** The CHECK constraints of the type's table, with columns named by property paths. */
  readonly checks: () => readonly RowCheck[];
  /** The table's foreign keys that are neither a relation nor a property's `reference`. */
  readonly references: () => readonly TableReference[];
  /** The properties that repeat the key of a related object. */
  readonly joinColumns: ReadonlySet<string | undefined>;
  readonly parameters: readonly ParameterModel[];
  /** Getters that only expose another property, and that property. */
  readonly aliases: ReadonlyMap<string, string>;
}

export type Obstacle =
  /** `problem` says why it cannot be made even under `strict`. */
  | { readonly kind: 'abstract'; readonly problem?: Problem }
  | { readonly kind: 'unreachable'; readonly problem: Problem };

/** The merged description of one property: what was declared, whatever the options of a call. */
export interface PropertyModel {
  readonly name: string;
  readonly type: TypeRef;
  /** Where the type was learned, in words. */
  readonly typeSource: string;
  /** The type was not declared, but inferred from the initial value. */
  readonly isTypeInferred: boolean;
  readonly constraints: (groups: Groups) => PropertyConstraints;
  readonly nullable: boolean;
  readonly optional: boolean;
  /** The key itself may be missing, whereas `optional` only lets the value be undefined. */
  readonly omittable: boolean;
  /** The type as first declared, before a decorator names another or a mapping refines it. */
  readonly declaredType: TypeRef;
  /** The declared type is complete: what it does not allow, such as null, is forbidden. */
  readonly isTypeCertain: boolean;
  /** Constraints that nothing enforces. They give way to any others. */
  readonly documented: readonly Constraint[];
  /** The real key of a symbol-keyed property, for which `name` only stands in. */
  readonly symbol: symbol | undefined;
  readonly readonly: boolean;
  /** The property is declared as a promise, whatever a decorator says of the value within. */
  readonly isPromise: boolean;
  /** Private or protected, with no decorator to ask for a value. */
  readonly hidden: boolean;
  readonly access: 'field' | 'accessor' | 'getter';
  /** The class whose decorators apply. */
  readonly owner: Class<object> | undefined;
  readonly key: boolean;
  readonly skip: boolean;
  readonly generate: Rule | undefined;
  readonly reference: Reference | undefined;
  /** What computes the value, such as the database. The property is then generated only if it must have a value. */
  readonly derivedBy: string | undefined;
  readonly column: ColumnModel | undefined;
  readonly relation: RelationModel | undefined;
  /** The property's value in an instance made with no arguments. */
  readonly initial: unknown;
  /** Where a source has corrections for the property: the property as the other sources describe it. */
  readonly uncorrected?: PropertyModel;
}

/** What a constructor does with one argument. */
export type ParameterModel = {
  readonly name: string | undefined;
  readonly hasDefault: boolean;
  readonly type: TypeRef;
} & (
  | { readonly kind: 'property'; readonly property: string }
  /** An object of values. `keys` maps its keys to properties; `open` means it is also copied whole. */
  | { readonly kind: 'bag'; readonly keys: ReadonlyMap<string, string>; readonly open: boolean }
  /** Not stored in any property that can be told. */
  | { readonly kind: 'other' }
);

export const UNKNOWN: TypeRef = Object.freeze({ kind: 'unknown' });
export const ANY_FUNCTION: TypeRef = {
  kind: 'function',
  returns: () => ({ kind: 'literals', values: [undefined] }),
};
export const STRING: TypeRef = Object.freeze({ kind: 'string' });
