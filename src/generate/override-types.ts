import type { Rule } from '../model/rule';

declare const supplies: unique symbol;

/** A factory, seen as the rule for a property. */
export interface Supplier<T> {
  readonly [supplies]: T;
}

export type Callable = (...args: never[]) => unknown;

/** Objects that are used whole, and never merged. */
type Whole =
  | Date
  | RegExp
  | ArrayBufferView
  | ReadonlySet<unknown>
  | ReadonlyMap<unknown, unknown>
  | PromiseLike<unknown>;

type Primitive = string | number | bigint | boolean | symbol | null | undefined;

/** Anything but a bare function, so that a rule for an `unknown` property still gets its types. */
type AnyData = Primitive | (object & { readonly call?: never }) | { readonly [key: string]: unknown };

/** A value in which any part may be left out, to be generated. */
type Part<Value, Holder> = unknown extends Value
  ? AnyData
  : Value extends Primitive | Whole
    ? Value
    : Value extends Callable
      ? never
      : Value extends readonly unknown[]
        ? | { readonly [Index in keyof Value]: Override<Value[Index], Holder> }
          | Supplier<Value | Value[number]>
        : Value | PropertyOverrides<Value> | Supplier<Value>;

type PropertyOverrides<T> = { readonly [Name in keyof T]?: Override<T[Name], T> | undefined };

/** What may stand for one property: a partial value, `exact(value)`, or a rule. */
export type Override<Value, Holder = unknown> =
  Part<Value, Holder> | Exact<Value> | Rule<RuleResult<Value, Holder>, Holder>;

export type RuleResult<Value, Holder> = Part<Value, Holder> | Exact<Value> | Extract<Value, Callable>;

/**
 * Values to use in place of generated ones. It is deep and partial: what it leaves out is generated.
 *
 * @example
 * const inBath: Overrides<Customer> = { address: { city: 'Bath' }, orders: [{}, { total: 0 }] };
 */
export type Overrides<T> = T extends Primitive | Whole | readonly unknown[]
  ? Part<T, undefined>
  : PropertyOverrides<T>;

/** Changes an entity after it is made. `index` is its position in the batch. */
export type Customiser<T> = (entity: T, index: number) => void;

/** The resolved values of an entity's properties, without its methods. */
export type Values<T> = {
  [Name in keyof T as T[Name] extends (...args: never[]) => unknown ? never : Name]: T[Name];
};

/** `T`, with nothing inferred from it. Unlike `NoInfer` it leaves a union a union, so an editor offers every member. */
export type Fixed<T> = [T][T extends unknown ? 0 : never];

/** Overrides, or a function that changes the entity. */
export type Changes<T> = NoInfer<Overrides<T> | Customiser<T>> | Overrides<Fixed<T>>;

declare const held: unique symbol;

/** A value that an override passes on untouched. {@link exact} makes one. */
export interface Exact<T> {
  readonly [held]: T;
}
