import type { Values } from '../../core/generate/override-types';
import type { Class } from '../../core/support/class';
import type { Annotation } from './annotation';

/** What sort of type a {@link TypeInfo} describes. `literals` is an enum or a union of literals. */
export type TypeKind =
  | 'string'
  | 'number'
  | 'bigint'
  | 'boolean'
  | 'date'
  | 'buffer'
  | 'bytes'
  | 'literals'
  | 'array'
  | 'set'
  | 'map'
  | 'record'
  | 'tuple'
  | 'union'
  | 'object'
  | 'unknown';

/** What is known of a type at run time. */
export interface TypeInfo<T = unknown> {
  /** The type's name, roughly as TypeScript writes it: `Customer`, `string[]`. */
  readonly name: string;
  /** What sort of type it is. */
  readonly kind: TypeKind;
  /** The class, for an object type that has one. */
  readonly class: Class<T> | undefined;
  /** The properties in declaration order, the base class's first. Undecorated private members are left out. */
  readonly properties: readonly PropertyInfo<T>[];
  /** A tuple's items, a union's members, the item of an array or Set, or the key and value of a Map or Record. */
  readonly itemTypes: readonly TypeInfo[];
  /** The property with this name. Throws if it is not visible at run time. */
  property<Name extends PropertyName<T>>(
    name: Name,
  ): PropertyInfo<T, Name extends keyof T ? T[Name] : unknown>;
  /** The value of an annotation on the class or its nearest ancestor. */
  annotation<Value>(annotation: Annotation<Value>): Value | undefined;
  /** Makes an instance from these values, passing to the constructor those that it takes, or a tuple from a list. Nothing is generated. */
  createNew(
    values?: unknown extends T ? object : T extends readonly unknown[] ? Readonly<T> : Partial<Values<T>>,
  ): T;
  /** A new instance of the same class that holds the same values. */
  shallowClone(entity: T): T;
}

type PropertyName<T> = unknown extends T ? string : keyof T & string;

/** One constraint of a property. */
export interface ConstraintInfo {
  /** The constraint's name as `validateEntity` reports it, or `key`, `unique` or `references`. */
  readonly name: string;
  /** The constraint's arguments. For `stringLength` they are the least and the greatest length. */
  readonly args: readonly unknown[];
}

/** What is known of one property. */
export interface PropertyInfo<T = unknown, Value = unknown> {
  /** The property's name. */
  readonly name: string;
  /** The property's type, without null and undefined. */
  readonly type: TypeInfo<NonNullable<Value>>;
  /** Whether the class allows it to be null or undefined. */
  readonly nullable: boolean;
  /** Whether it has no setter, is frozen, or is declared `readonly`, which only the transform can see. */
  readonly readonly: boolean;
  /** The property's constraints in the order written, with `key`, `unique` and `references` first. */
  readonly constraints: readonly ConstraintInfo[];
  /** The property's value in an entity. */
  get(entity: T): Value;
  /** Sets it, without validating. Throws if it is read-only. */
  set(entity: T, value: Value): void;
  /** The value of an annotation on it, in this class or the nearest ancestor. */
  annotation<Held>(annotation: Annotation<Held>): Held | undefined;
}
