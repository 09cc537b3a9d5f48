import type { Hole } from '../../core/model/type-model';

/**
 * What the transform writes in place of a type argument. It is plain data, so the rewritten file needs no
 * import of ours. Types refer to each other by their position in `nodes`, which is how cycles are written.
 */
export interface TypeDescriptor {
  /** Marks the object as a descriptor, and gives the version of this layout. */
  readonly entityGeneratorType: 1;
  /** The type argument as the user wrote it, for messages. */
  readonly name: string;
  /** The types of all the calls in one file. They are written as JSON, which costs a compiler nothing. */
  readonly nodes: readonly DescriptorNode[];
  readonly root: NodeIndex;
  /** How this call reaches each class, or where the class is if it cannot. */
  readonly links: Readonly<Record<LinkIndex, ClassLink | undefined>>;
  /** The nodes that take their numbers from after the rest. */
  readonly late?: readonly NodeIndex[];
  /** In place of any nodes: the whole message for a type that could not be described. */
  readonly failure?: string;
}

/** A position in {@link TypeDescriptor.nodes}. */
export type NodeIndex = number;

/** A key of {@link TypeDescriptor.links}. */
export type LinkIndex = number;

/** The function is called late, so that circular imports have settled. */
export type ClassLink = (() => unknown) | { readonly file: string; readonly decorated: boolean };

/** JSON has no bigint and no undefined, so those are a list of the digits and an empty list. */
export type DescriptorLiteral = string | number | boolean | null | readonly [digits?: string];

export type DescriptorNode = NodeOfKind & {
  /** The members that a function, a collection or a built-in type has besides its own. */
  readonly extras?: NodeIndex;
  /** What stands for it under `strict`, where this node's own values would not fit the type. */
  readonly strictly?: NodeIndex;
};

type NodeOfKind =
  | { readonly kind: 'string' | 'number' | 'bigint' | 'boolean' | 'date' | 'buffer' | 'bytes' }
  /** `any` and `unknown`. */
  | { readonly kind: 'unknown' }
  /** An enum, a literal or a union of literals, in the order declared. `[null]` is the type `null`. */
  | { readonly kind: 'literals'; readonly values: readonly DescriptorLiteral[] }
  /** A template literal type: fixed text around holes. */
  | { readonly kind: 'template'; readonly texts: readonly string[]; readonly holes: readonly Hole[] }
  | { readonly kind: 'array' | 'set' | 'iterable'; readonly item: NodeIndex }
  /** Optional elements are listed; a rest element is listed once. */
  | { readonly kind: 'tuple'; readonly items: readonly NodeIndex[] }
  | { readonly kind: 'map' | 'record'; readonly key: NodeIndex; readonly value: NodeIndex }
  | UnionNode
  | ObjectNode
  /** `returns` is missing where it returns `this`. A thenable's `then` hands on that type instead. */
  | { readonly kind: 'function'; readonly returns?: NodeIndex; readonly isThen?: true }
  | BuiltInNode
  /** `reason` completes "Cannot generate X: ...", as in "its type is never". */
  | { readonly kind: 'unsupported'; readonly reason: string; readonly isLimit?: true };

/** A type of the language, the browser or Node. */
export interface BuiltInNode {
  readonly kind: 'builtIn';
  readonly name: string;
  /** What a promise or an iterator gives. */
  readonly gives?: readonly [by: 'promise' | 'iterator' | 'asyncIterator', type: NodeIndex];
  /** The type's members, where there may be no way to make a real one. */
  readonly shape?: NodeIndex;
}

/** Members in the order declared, without null and undefined. `T | null` has one member. */
export interface UnionNode {
  readonly kind: 'union';
  readonly members: readonly NodeIndex[];
  readonly nullable?: true;
  readonly optional?: true;
}

/** A class, an interface or any other object type, with its type arguments filled in. */
export interface ObjectNode {
  readonly kind: 'object';
  readonly name: string;
  /** Base class first, then in the order declared. `#private` members are left out. */
  readonly properties: readonly DescriptorProperty[];
  readonly class?: LinkIndex;
  readonly decorated?: true;
  /** For a type whose package exports a function that makes it, in place of a class: that package. */
  readonly package?: LinkIndex;
  /** The way from that function to the type's class, where the function is not the maker itself. */
  readonly packagePath?: readonly string[];
  /** In a type derived from classes (`Pick<Customer, 'name'>`): by position, the class whose decorators apply. */
  readonly owners?: Readonly<Record<number, LinkIndex | undefined>>;
  readonly abstract?: true;
  /** The constructor's parameter types, for a class. */
  readonly parameters?: readonly NodeIndex[];
  /** The type has an index signature beside its properties, so any key may be overridden. */
  readonly open?: true;
}

export type DescriptorProperty = readonly [name: string, type: NodeIndex, ...traits: PropertyTrait[]];

/**
 * `private` covers `protected`, and a `getter` has no setter. A `method`, a member that is `inherited` from a built-in
 * class and one whose key is a well-known `symbol` are only generated under `strict`.
 */
export type PropertyTrait = '?' | 'readonly' | 'private' | 'getter' | 'method' | 'inherited' | 'symbol';
