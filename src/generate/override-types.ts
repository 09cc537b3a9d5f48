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

/** `Value` if it is an array, and not a tuple or a subclass. */
type List<Value> = Value extends readonly (infer Item)[] ? (Item[] extends Value ? Value : never) : never;

/** Any function fits. Its signatures cannot be merged, so a type that includes it lends no types to a callback. */
interface Untyping {
  (...args: never): unknown;
  <_Other>(...args: never): unknown;
}

/** Mocks made with no types, which fit no signature: those of node:test and of @jest/globals. Typed ones do not fit here. */
type BareMock =
  // eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- it is how node:test types such a mock
  | { readonly mock: { readonly mockImplementation: (implementation: Function) => void } }
  | { readonly mockReturnValue: (value: unknown) => unknown };

/**
 * The part for a list or a function. A list is written as an array type, whose items the compiler works out only when
 * it needs them. Mapping it would never end for a type that holds arrays of itself, as JSON does.
 */
type Unmapped<Value, Holder> = Value extends readonly unknown[]
  ? readonly Override<Value[number], Holder>[] | Supplier<Value | Value[number]>
  : (Value & Untyping) | BareMock;

/** A value in which any part may be left out, to be generated. */
type Part<Value, Holder> = unknown extends Value
  ? AnyData
  : Value extends Primitive | Whole
    ? Value
    : Value extends Callable | List<Value>
      ? // eslint-disable-next-line @typescript-eslint/no-redundant-type-constituents -- the released member stays
        never | Unmapped<Value, Holder>
      : Value extends readonly unknown[]
        ? | { readonly [Index in keyof Value]: Override<Value[Index], Holder> }
          | Supplier<Value | Value[number]>
        : Value | PropertyOverrides<Value> | Supplier<Value>;

type PropertyOverrides<T> = { readonly [Name in keyof T]?: Override<T[Name], T> | undefined };

/** What may stand for one property: a partial value, `exact(value)`, a rule, or a function of the property's own type. */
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
