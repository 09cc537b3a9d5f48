import type { ValidationIssue } from '../errors/errors';
import type { Problem } from '../errors/generation-failure';
import type { Class } from '../support/class';
import type { Condition, Constraint, Groups, NestedConstraint } from './constraints/constraint';
import type { Parser } from './parser';
import type { UniqueGroup } from './table-model';
import type { ObjectType, Obstacle, PropertyModel, TypeModel, TypeRef } from './type-model';
import type { ValueClass } from './value-class';

/** Gives the type of any other subject, such as a class that a property names. */
export type Resolve = (subject: unknown) => TypeRef;

/** One way of declaring things, translated into the model. */
export interface Source {
  readonly name: string;
  /** A subject is whatever names a type: a class, a compiled type, a schema. Several sources may know the same one. */
  recognises(subject: unknown): boolean;
  /** It is called once for a subject. Whatever costs time or reaches another subject waits in a function. */
  read(subject: unknown, resolve: Resolve): Facts;
  /** For a source that is not told of new declarations: looks for them, cheaply, and calls `noteDeclaration`. */
  readonly refresh?: () => void;
}

/** What one source knows of one subject. Unless some source gives a `type`, the subject is an object type. */
export interface Facts {
  readonly name?: string;
  /** Subjects with the same identity are numbered together in a batch. It is the subject itself unless given. */
  readonly identity?: unknown;
  readonly type?: () => TypeRef;
  /** The class of its instances. What the sources know of that class applies too. */
  readonly class?: Class<object>;
  readonly withClass?: ObjectType['withClass'];
  readonly obstacle?: Obstacle;
  readonly valueClass?: ValueClass;
  /** The constraints on the object as a whole. */
  readonly constraints?: readonly Constraint[];
  readonly shape?: () => ObjectShape;
  /** The properties that this class itself decorates: a list, in order, for each kind of decorator. */
  readonly decorated?: () => readonly (readonly string[])[];
  /** `initial` is the value that the class gives the property. */
  readonly property?: (name: string, initial: unknown) => PropertyFacts | undefined;
  readonly propertyConstraints?: (groups: Groups) => Iterable<readonly [string, DeclaredConstraints]>;
  /** Those on a class as a whole, which depend on groups as its properties' do. Each tests the object. */
  readonly classConstraints?: (groups: Groups) => readonly Constraint[];
  readonly uniqueGroups?: () => readonly UniqueGroup[];
  readonly checks?: TypeModel['checks'];
  readonly references?: TypeModel['references'];
  readonly parameterTypes?: () => readonly TypeRef[] | undefined;
  readonly deserializer?: Deserializer;
  /** For a schema. Its type is then that of the input, and is always read strictly. */
  readonly parser?: Parser;
  /** More facts, which count only under `strict`, and then come before these. */
  readonly strictly?: () => Facts;
  /** The vendor's own verdict on an instance. `options` is the option `validatorOptions`. It may strip the instance. */
  readonly validator?: (instance: object, options: object) => ValidationIssue[];
}

/** The whole list of an object's properties, from a source that knows it. */
export interface ObjectShape {
  readonly properties: ReadonlyMap<string, PropertyFacts>;
  /** It may have other properties too. */
  readonly open?: boolean;
  readonly methods?: readonly string[];
}

/** A type, and where it was learned, in words. */
export interface SourcedType {
  readonly type: TypeRef;
  readonly source: string;
}

type Stated = 'nullable' | 'optional' | 'readonly' | 'owner' | 'key' | 'skip' | 'generate' | 'reference';

/** What one source knows of one property. `merge/` says which of these wins. */
export interface PropertyFacts extends Partial<
  Pick<PropertyModel, Stated | 'isPromise' | 'derivedBy' | 'column' | 'relation' | 'symbol' | 'isTypeCertain'>
> {
  /** The type that a decorator names. With `mayBeOfItems`, it does not say whether the property is a list of those. */
  readonly namedType?: SourcedType & { readonly mayBeOfItems?: boolean };
  readonly declaredType?: SourcedType;
  readonly inferredType?: SourcedType;
  /** What documentation says. It only fills the gaps that the other sources leave. */
  readonly documentedType?: SourcedType;
  readonly documented?: readonly Constraint[];
  /** Improves on what the other sources declare. */
  readonly refineType?: (declared: TypeRef) => TypeRef;
  /** Why the compiler left no type, where it left none. */
  readonly whyUntyped?: () => Problem;
  /** Its decorators were copied from another class, and not compiled here. */
  readonly isCopy?: () => boolean;
  readonly private?: boolean;
  readonly getter?: boolean;
}

export interface DeclaredConstraints {
  readonly constraints: readonly Constraint[];
  readonly conditions?: readonly Condition[];
  readonly nested?: NestedConstraint;
}

/** How a request body is read into an instance. `options` is the option `transformOptions`. */
export interface Deserializer {
  read(body: unknown, options: object | undefined): unknown;
  /** The key under which a property is read, or undefined if it is ignored. */
  keyOf(property: string, options: object | undefined): string | undefined;
  /** Whether the options have the property ignored, for want of a decorator that exposes it. */
  needsExposing(property: string, options: object | undefined): boolean;
  /** The entry that marks an instance of `member` in the property, if it holds one of several classes. */
  tagOf(property: string, member: Class): object | undefined;
  /** The user's conversion of the property's value, if it has one. */
  converterOf(
    property: string,
  ): ((value: unknown, body: object, options: object | undefined) => unknown) | undefined;
}

/** The fact from the first source that states it. */
export function firstOf<Known, Key extends keyof Known>(
  facts: readonly Known[],
  key: Key,
): Known[Key] | undefined {
  return facts.find((each) => each[key] !== undefined)?.[key];
}
