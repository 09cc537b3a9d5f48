import type { Hole } from '../../model/type-model';

/**
 * What the transform writes in place of a type argument. It is plain data, so the rewritten file needs no
 * import of ours. Types refer to each other by their position in `nodes`, which is how cycles are written.
 */
export interface TypeDescriptor {
  /** Marks the object as a descriptor, and gives the version of this layout. */
  readonly entityGeneratorType: 1;
  /** The type argument as the user wrote it, for messages. */
  readonly name: string;
  /** The root type comes first. */
  readonly nodes: readonly DescriptorNode[];
  /** In place of any nodes: the whole message for a type that could not be described. */
  readonly failure?: string;
}

/** A position in {@link TypeDescriptor.nodes}. */
export type NodeIndex = number;

export type DescriptorLiteral = string | number | bigint | boolean;

export type DescriptorNode =
  | { readonly kind: 'string' | 'number' | 'bigint' | 'boolean' | 'date' | 'buffer' | 'bytes' }
  /** `any` and `unknown`. */
  | { readonly kind: 'unknown' }
  /** An enum, a literal or a union of literals, in the order declared. `[null]` is the type `null`. */
  | { readonly kind: 'literals'; readonly values: readonly (DescriptorLiteral | null | undefined)[] }
  /** A template literal type: fixed text around `string` and `number` holes. */
  | { readonly kind: 'template'; readonly texts: readonly string[]; readonly holes: readonly Hole[] }
  | { readonly kind: 'array' | 'set'; readonly item: NodeIndex }
  /** Optional elements are listed; a rest element is listed once. */
  | { readonly kind: 'tuple'; readonly items: readonly NodeIndex[] }
  | { readonly kind: 'map' | 'record'; readonly key: NodeIndex; readonly value: NodeIndex }
  | UnionNode
  | ObjectNode
  /** `reason` completes "Cannot generate X: ...", as in "it is a function". */
  | { readonly kind: 'unsupported'; readonly reason: string; readonly builtIn?: string };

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
  /** Base class first, then in the order declared. Methods and `#private` members are left out. */
  readonly properties: readonly DescriptorProperty[];
  /** Present for a class that the rewritten file can reach. Called late, so circular imports have settled. */
  readonly class?: () => unknown;
  /** For a type whose package exports a function that makes it, in place of a class: that package. */
  readonly package?: () => unknown;
  /** Present for a class that it cannot reach. */
  readonly unreachable?: { readonly file: string; readonly decorated: boolean };
  readonly abstract?: true;
  /** The constructor's parameter types, for a class. */
  readonly parameters?: readonly NodeIndex[];
  /** The type has an index signature beside its properties, so any key may be overridden. */
  readonly open?: true;
}

export interface DescriptorProperty {
  readonly name: string;
  readonly type: NodeIndex;
  /** Declared with `?`. */
  readonly optional?: true;
  readonly readonly?: true;
  /** Declared `private` or `protected`. */
  readonly private?: true;
  /** A getter with no setter. */
  readonly getter?: true;
  /** In a type derived from a class (`Pick<Customer, 'name'>`): the class whose decorators apply. */
  readonly owner?: () => unknown;
}
