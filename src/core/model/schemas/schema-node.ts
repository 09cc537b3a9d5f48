import { once } from '../../support/cache';
import { isArray, isDate, isMap, isSet } from '../../support/guards';
import type { Constraint } from '../constraints/constraint';
import type { ValueKind } from '../constraints/requirement';
import type { TypeRef } from '../type-model';

export type SchemaKind = ValueKind | 'set' | 'map' | 'null' | 'undefined' | 'other';

/** A constraint, and the kind of value that it is about. Without a kind, it is about every value. */
export interface SchemaCheck {
  readonly about?: SchemaKind;
  readonly constraint: Constraint;
}

/** A way to add an entry to a record or a Map. */
export interface SchemaEntry {
  readonly keys: readonly SchemaNode[];
  readonly values: readonly SchemaNode[];
}

/** How many of a list's items must fit a schema. */
export interface Containment {
  readonly node: SchemaNode;
  readonly min: number;
  readonly max: number;
}

/**
 * What one schema says, in no vendor's terms. A value must satisfy every fact, and a fact about one kind of value, such
 * as `required`, does not restrict the other kinds.
 */
export interface SchemaFacts {
  readonly name?: string;
  readonly kinds?: readonly SchemaKind[];
  /** The kinds that the schema speaks of, though it may allow others. */
  readonly likelyKinds?: readonly SchemaKind[];
  readonly values?: readonly unknown[];
  readonly checks?: readonly SchemaCheck[];
  readonly default?: unknown;
  /** Values that its documentation shows, which need not be valid. */
  readonly examples?: readonly unknown[];
  readonly isUnixTime?: boolean;
  /** For a value that is not put together from the other facts, such as an instance of a class. */
  readonly type?: (typeOf: (node: SchemaNode) => TypeRef) => TypeRef;

  readonly all?: readonly SchemaNode[];
  readonly not?: readonly SchemaNode[];
  /** A value must fit at least one schema of each list. */
  readonly choices?: readonly (readonly SchemaNode[])[];
  /** As a choice, this schema is taken only if the others give no value. */
  readonly isFallback?: boolean;
  /** A choice of which subtype a value is. It does not apply beside a schema that `extends` this one. */
  readonly subtypes?: readonly SchemaNode[];
  readonly extends?: readonly SchemaNode[];
  /** The schemas that the values around this one are made not to fit. */
  readonly deniedAbove?: readonly SchemaNode[];

  readonly names?: readonly string[];
  readonly required?: readonly string[];
  /** The properties that are left out, though a schema may name or require them. */
  readonly omitted?: readonly string[];
  /** What a property must fit, whether or not it is among the names. */
  readonly property?: (name: string) => readonly SchemaNode[];
  /** The properties allowed besides the named ones. Any will do where this is missing. */
  readonly entries?: readonly SchemaEntry[];
  /** The schema refuses or drops a property that it does not name. */
  readonly isClosed?: boolean;

  /** How many items, from the first, have schemas of their own. */
  readonly prefix?: number;
  readonly item?: (index: number) => readonly SchemaNode[];
  readonly contains?: readonly Containment[];
}

let nodes = 0;

/** A schema within a document. It is read when it is first reached, so schemas can refer to each other. */
export class SchemaNode {
  readonly id: number = nodes++;
  readonly facts: () => SchemaFacts;

  /** What `typeRules` knows the schema by, which must outlast the node if its source may read it again. */
  readonly identity: object;

  constructor(read: () => SchemaFacts, identity?: object) {
    this.identity = identity ?? this;
    this.facts = once(read);
  }
}

/** A node that no user wrote, such as one branch together with the denial of the others. */
export function derived(facts: SchemaFacts): SchemaNode {
  return new SchemaNode(() => facts);
}

export const NO_VALUE: SchemaNode = derived({ kinds: [] });
export const NULL_VALUE: SchemaNode = derived({ kinds: ['null'] });
export const UNDEFINED_VALUE: SchemaNode = derived({ kinds: ['undefined'] });

/** The choices by which a value fits one of the branches and no other. */
export function exclusive(branches: readonly SchemaNode[]): SchemaNode[] {
  return branches.map((branch, index) => derived({ all: [branch], not: branches.toSpliced(index, 1) }));
}

export function withProperty(name: string, node: SchemaNode): SchemaFacts {
  return { names: [name], property: (each) => (each === name ? [node] : []) };
}

export function keyOfNodes(list: readonly SchemaNode[]): string {
  return list.map(({ id }) => id).join();
}

export function schemaKindOf(value: unknown): SchemaKind {
  if (value === null) return 'null';
  if (typeof value === 'function' || typeof value === 'symbol') return 'other';
  if (typeof value !== 'object') return typeof value as SchemaKind;
  if (isArray(value)) return 'array';
  if (isDate(value)) return 'date';
  return isSet(value) ? 'set' : isMap(value) ? 'map' : 'object';
}
