import type { RuleContext } from '../model/rule';

declare const supplies: unique symbol;
declare const absent: unique symbol;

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
export type AnyData = Primitive | (object & { readonly call?: never }) | { readonly [key: string]: unknown };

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
 * Nothing has this type. To narrow a union the compiler works through the properties of its oldest member, or of all
 * members until one has a literal type. This is older than any overrides and has such a property, so it ends there.
 */
interface Shortcut {
  readonly [absent]: true;
}

/** A value in which any part may be left out, to be generated. */
type Part<Value, Holder, Told = unknown> = unknown extends Value
  ? AnyData
  : Value extends Primitive | Whole
    ? Value
    : Value extends Callable
      ? (Value & Untyping) | BareMock
      : Value extends readonly unknown[]
        ? Items<Value, Holder> | Supplier<Value | Value[number]>
        : Complete<Value> | NestedOverrides<Value, Told> | Supplier<Value> | DocumentSupplier | Shortcut;

/** A document can stand for its id. This is not generic in the id, which would slow the check of every nested override. */
type DocumentSupplier = Supplier<{ readonly _id: object; readonly __v: number }>;

/** Only tuples are mapped. Mapping is done at once, and would never end for arrays that hold themselves, as in JSON. */
type Items<List extends readonly unknown[], Holder> = List[number][] extends List
  ? readonly Override<List[number], Holder>[]
  : { readonly [Index in keyof List]: Override<List[Index], Holder> };

/** `T` itself, which is quick to check. But its methods must not compete with an override's to type a callback. */
type Complete<T> = { [Name in keyof T]: Untyped<T[Name]> | UnlessFunction<T[Name]> };

type Untyped<Value> = Value extends Callable ? Value & Untyping : Value;

/** A look-up, since a value whose type is a type parameter fits that and no conditional type. */
type UnlessFunction<Value> = { value: Value }[[Functions<Value>] extends [never] ? 'value' : never];

type Functions<Value> = Extract<Value, Callable>;

type PropertyOverrides<T, Told = unknown> = {
  readonly [Name in keyof T]?: Override<T[Name], T, Told> | undefined;
};

/** The same, but always newer than its `Complete`. Of two that fit as well, the compiler explains a mistake by the newer. */
type NestedOverrides<T, Told = unknown> = {
  readonly [Name in keyof T]?: Override<T[Name], T, Told> | undefined;
};

/**
 * What may stand for one property: a partial value, `exact(value)`, a rule, or a function of the property's own type.
 * The last two share a signature, because a callback gets no types from a union of two.
 */
export type Override<Value, Holder = unknown, Told = unknown> =
  | Part<Value, Holder, Told>
  | Exact<Value>
  | GenericRule<Value, Holder>
  | ((
      context: RuleContext<Holder> & Told & OwnFirst<Value>,
      ...rest: OwnRest<Value>
    ) => RuleResult<Value, Holder, Told> | OwnResult<Value>);

/** A rule for a property whose type is a type parameter, where nothing is known to fit `OwnRest`. */
interface GenericRule<Value, Holder> extends Untyping {
  (context: RuleContext<Holder> & OwnFirst<Value>): RuleResult<Value, Holder>;
}

export type RuleResult<Value, Holder, Told = unknown> =
  Part<Value, Holder, Told> | Exact<Value> | Extract<Value, Callable>;

type OwnParameters<Value> = unknown extends Value
  ? []
  : [Functions<Value>] extends [never]
    ? []
    : ParametersOf<Functions<Value>>;

type ParametersOf<Own> = Own extends (...args: infer All) => unknown ? All : [];

/** The first parameter of a function-typed property, unless it would leave nothing of a rule's context. */
type OwnFirst<Value> = OwnParameters<Value> extends [] ? unknown : Joinable<OwnParameters<Value>[0]>;

type Joinable<First> = unknown extends First
  ? unknown
  : [(First & RuleContext)['index']] extends [never]
    ? unknown
    : First;

type OwnRest<Value> =
  OwnParameters<Value> extends [] ? [] : OwnParameters<Value> extends [unknown?, ...infer Rest] ? Rest : [];

/** `void` takes any result. That is spelt out, since `unknown` would swallow the types that a rule's result needs. */
type OwnResult<Value> = Value extends (...args: never[]) => infer Result
  ? void extends Result
    ? NonNullable<unknown> | null | undefined | void
    : Untyped<Result>
  : never;

/**
 * Values to use in place of generated ones. It is deep and partial: what it leaves out is generated.
 * `Told` is what a factory adds to the context of its rules.
 *
 * @example
 * const inBath: Overrides<Customer> = { address: { city: 'Bath' }, orders: [{}, { total: 0 }] };
 */
export type Overrides<T, Told = unknown> = T extends Primitive | Whole | readonly unknown[]
  ? Part<T, undefined, Told>
  : PropertyOverrides<T, Told>;

/** Changes an entity after it is made. `index` is its position in the batch. */
export type Customiser<T, Rest extends unknown[] = []> = (entity: T, index: number, ...rest: Rest) => void;

/** The resolved values of an entity's properties, without its methods. */
export type Values<T> = {
  [Name in keyof T as T[Name] extends (...args: never[]) => unknown ? never : Name]: T[Name];
};

/**
 * `T`, with nothing inferred from it. Unlike `NoInfer` it leaves a union a union, so an editor offers every member. It
 * stays unresolved while `Awaits` is, so that a callback's two contextual types are resolved together, and agree.
 */
export type Fixed<T, Awaits extends 0 = 0> = [T][T extends unknown ? Awaits : never];

/** Overrides, or a function that changes the entity. */
export type Changes<T, Told = unknown> =
  NoInfer<Overrides<T, Told> | Customiser<T>> | Overrides<Fixed<T>, Told> | Shortcut;

declare const held: unique symbol;

/** A value that an override passes on untouched. {@link exact} makes one. */
export interface Exact<T> {
  readonly [held]: T;
}
