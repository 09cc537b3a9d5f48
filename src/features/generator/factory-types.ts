import type { Boundary } from '../cases/boundaries';
import type { Violation } from '../cases/violations';
import type { Plain } from '../request-bodies/plain-type';
import type { GeneratorOptions, More } from '../../core/generate/options/options';
import type {
  Changes,
  Customiser,
  Fixed,
  Overrides,
  Supplier,
  Values,
} from '../../core/generate/override-types';
import type { TypeToken } from '../../core/model/type-token';
import type { SchemaChanges } from './signatures';

/** A factory's rules, traits and hooks. Any generator option may be given too. */
export interface FactoryDefinition<T, Trait extends string = never> extends GeneratorOptions {
  /** Overrides for every entity. What they leave out is generated. */
  readonly rules?: NoInfer<Overrides<T>> | Overrides<Fixed<T>>;
  /** Named sets of overrides, for `with`. */
  readonly traits?: { readonly [Name in Trait]: NoInfer<Overrides<T>> | Overrides<Fixed<T>> };
  /** Makes the entity from its resolved values, overrides included, in place of the constructor. */
  readonly construct?: (values: NoInfer<Values<T>>) => NoInfer<T>;
  /** Runs on each finished entity, before the call's own functions. It is not awaited. */
  readonly afterCreate?: Customiser<NoInfer<T>>;
}

/** Takes nothing but a token, yet a definition in its place is searched for its mistake. `Given` is the argument. */
export type Searched<T, Trait extends string, Given> = FactoryDefinition<Fixed<T>, Fixed<Trait>> &
  TypeToken<T> &
  Given;

/** No more arguments, or else so many that a call with no type argument does not try the form. */
export type UnlessInferred<Given> = unknown extends Given ? [] : [never, never];

/** An immutable recipe for one type. It can also be the override for a property of that type, or an array of it. */
export interface Factory<T, Trait extends string = never> extends Supplier<T> {
  /** The seed of its random values, whether you gave it or it was picked at random. */
  readonly seed: number;
  /** Makes one entity. Options come last, after the overrides and any functions that change it. */
  create(overrides?: Changes<T>, ...more: More<T>): T;
  /** Makes `count` entities. */
  createMany(count: number, overrides?: Changes<T>, ...more: More<T>): T[];
  /** Returns an endless iterator of entities. */
  stream(overrides?: Changes<T>, ...more: More<T>): IterableIterator<T>;
  /** Fills what is unset in an existing object, and returns it. The factory's rules apply only to unset properties. */
  populate(existing: Partial<T>, overrides?: Changes<T>, ...more: More<T>): T;
  /** Makes a JSON request body. */
  createPlain(overrides?: Changes<T>, ...more: More<T>): Plain<T>;
  /** Makes one entity for each row of a text table. */
  createFromTable(text: string | Uint8Array | ArrayBuffer, options?: GeneratorOptions): T[];
  /** Makes an invalid entity for each constraint. */
  violations(options?: GeneratorOptions): Violation<T>[];
  /** Makes a valid entity for each boundary value. */
  boundaries(options?: GeneratorOptions): Boundary<T>[];
  /** Says why each property gets its value. */
  explain(options?: GeneratorOptions): string;
  /** The same factory with traits applied; a later one wins. It shares this factory's counters. */
  with(...traits: Trait[]): Factory<T, Trait>;
  /** A factory with more rules, traits or options. It shares this factory's counters, unless it is given a seed of its own. */
  extend<Added extends string = never>(definition: FactoryDefinition<T, Added>): Factory<T, Trait | Added>;
  /** Restarts this factory at index 0, along with the factories derived from it or used within it. */
  reset(): void;
}

/** The definition of a schema's factory. Its rules and traits apply to the input, and its functions get the output. */
export interface SchemaFactoryDefinition<Input, Output, Trait extends string = never>
  extends
    Omit<FactoryDefinition<Input, Trait>, 'construct' | 'afterCreate'>,
    Pick<FactoryDefinition<Output>, 'construct' | 'afterCreate'> {}

type ForOutput = 'create' | 'createMany' | 'stream' | 'createPlain' | 'createFromTable' | 'with' | 'extend';

/** A factory for a schema. Request bodies, violations and boundaries are inputs, and are not parsed. */
export interface SchemaFactory<Input, Output, Trait extends string = never>
  extends Omit<Factory<Input, Trait>, ForOutput>, Pick<Factory<Output>, 'createFromTable'> {
  /** Makes one value. Options come last, after the overrides and any functions that change it. */
  create(overrides?: SchemaChanges<Input, Output>, ...more: More<Output>): Output;
  /** Makes `count` values. */
  createMany(count: number, overrides?: SchemaChanges<Input, Output>, ...more: More<Output>): Output[];
  /** Returns an endless iterator of values. */
  stream(overrides?: SchemaChanges<Input, Output>, ...more: More<Output>): IterableIterator<Output>;
  /** Makes a valid input. It is JSON wherever the schema takes JSON. */
  createPlain(overrides?: Changes<Input>, ...more: More<Input>): Input;
  /** The same factory with traits applied; a later one wins. It shares this factory's counters. */
  with(...traits: Trait[]): SchemaFactory<Input, Output, Trait>;
  /** A factory with more rules, traits or options. It shares this factory's counters, unless it is given a seed of its own. */
  extend<Added extends string = never>(
    definition: SchemaFactoryDefinition<Input, Output, Added>,
  ): SchemaFactory<Input, Output, Trait | Added>;
}
