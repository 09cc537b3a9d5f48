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
  /** Each tests the value alone. */
  readonly constraints?: readonly Constraint[];
  /** Unless under `strict`, it takes its numbers from after the rest, and comes last in a union. */
  readonly isCountedLast?: boolean;
  /** The members that a value of it has besides its own, under `strict`. */
  readonly extras?: () => TypeRef;
  /** What stands for it under `strict`. */
  readonly strictly?: () => TypeRef;
  /** The schemas that its values must fit, the outermost first. `typeRules` knows a schema by these. */
  readonly schemas?: readonly object[];
  /** As a member of a union, it is only generated if the others give no value. */
  readonly isFallback?: boolean;
  /** The value that its schema suggests. It is used where it is valid. */
  readonly default?: unknown;
}

/** A type, whichever source it came from. */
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
  /** It could be generated, but lies beyond what its source reads. */
  readonly isLimit?: boolean;
  /** No value of it exists, for this reason. */
  readonly problem?: Problem;
}

/** It only arises under `strict`, where it is generated as a stub. */
export interface FunctionType {
  readonly kind: 'function';
  /** Missing where it returns `this`. */
  readonly returns?: () => TypeRef;
  /** It is a thenable's `then`, which hands its result to a callback. */
  readonly isThen?: boolean;
}

/** It only arises under `strict` or in a schema: a promise or the like, which is made from a value of another type. */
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
  /** Equal for two references to one type. Nothing else is known of it. */
  readonly identity: object;
  readonly class: Class<object> | undefined;
  /** Why no instance can be made, if that is so. */
  readonly obstacle: Obstacle | undefined;
  readonly valueClass: ValueClass | undefined;
  /** Read on first use, so that types can refer to each other. With `strict`, it has all that was declared. */
  readonly model: (strict?: boolean) => TypeModel;
  /** It stands apart from the model, since validating an object must not run its constructor. */
  readonly constraintsByProperty: (
    groups: Groups,
    withStored: boolean,
  ) => ReadonlyMap<string, PropertyConstraints>;
  /** Those that its class has on the object as a whole. */
  readonly classConstraints: (groups: Groups) => readonly Constraint[];
  /** What tells this member of a union from the others in a request body. */
  readonly tag?: { readonly property: string; readonly value: unknown; readonly kept: boolean };
  /** For a class that the transform could not import: this type again, once the class is found another way. */
  readonly withClass?: (found: Class<object>) => ObjectType;
}

/** Everything known about one object type.  */
export interface TypeModel {
  readonly name: string;
  readonly class: Class<object> | undefined;
  /** Base class first, then in the order declared. */
  readonly properties: readonly PropertyModel[];
  readonly propertiesByName: ReadonlyMap<string, PropertyModel>;
  /** How sure it is that the type has no other properties: the compiler said so, the class's fields suggest it, or not at all. */
  readonly completeness: 'certain' | 'likely' | 'open';
  /** The names of its methods, which may be overridden even where they are not generated. */
  readonly methods: ReadonlySet<string>;
  readonly uniqueGroups: readonly UniqueGroup[];
  /** Its table's. Their columns are named by property paths. */
  readonly checks: () => readonly RowCheck[];
  /** Its table's foreign keys that are neither a relation nor a property's `reference`. */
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

export interface PropertyModel {
  readonly name: string;
  readonly type: TypeRef;
  /** Where the type was learned, in words. */
  readonly typeSource: string;
  /** It was not declared, but worked out from the initial value. */
  readonly isTypeInferred: boolean;
  readonly constraints: (groups: Groups) => PropertyConstraints;
  readonly nullable: boolean;
  readonly optional: boolean;
  /** Its key may be missing, which is more than that its value may be undefined. */
  readonly omittable: boolean;
  /** Its type as the compiler gave it, before any decorator's word. */
  readonly declaredType: TypeRef;
  /** That type is whole: what it does not allow, such as null, is forbidden. */
  readonly isTypeCertain: boolean;
  /** Constraints that nothing enforces. They give way to any others. */
  readonly documented: readonly Constraint[];
  /** Its real key, where `name` only stands for that. */
  readonly symbol: symbol | undefined;
  readonly readonly: boolean;
  /** It is declared as a promise, whatever a decorator says of the value within. */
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
  /** What works it out, such as the database, if something does. It is then left alone. */
  readonly derivedBy: string | undefined;
  readonly column: ColumnModel | undefined;
  readonly relation: RelationModel | undefined;
  /** Its value in an instance made with no arguments. */
  readonly initial: unknown;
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
