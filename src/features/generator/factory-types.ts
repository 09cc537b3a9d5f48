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

/** What a factory's transient values add to the context of its rules and hooks. */
type Told<Transient> = unknown extends Transient ? unknown : { readonly transient: Readonly<Transient> };

/** Resolves once `Transient` has been inferred. */
type Inferred<Transient> = Transient extends unknown ? 0 : never;

/** What a trait may hold besides overrides, unless the entity has a property of that name. */
type TraitParts<T, Made, Transient> = Omit<
  {
    /** Runs on each entity that has the trait, after the definition's own. */
    readonly afterCreate?: Customiser<Made, [context: Told<Transient>]>;
    /** Other defaults for the factory's transient values. */
    readonly transient?: Partial<Transient>;
  },
  keyof T | (unknown extends Transient ? 'transient' : never)
>;

type TraitWithParts<T, Made, Transient> = Overrides<T, Told<Transient>> & TraitParts<T, Made, Transient>;

/** The options of a call on a factory. */
interface FactoryOptions<Transient> extends GeneratorOptions {
  /** Values for this call in place of the definition's transient values. */
  readonly transient?: Partial<Transient>;
}

/**
 * A factory's rules, traits and hooks. Any generator option may be given too. `Known` holds the transient values of the
 * factory that is extended, and `Made` is what a trait's `afterCreate` is given.
 */
export interface FactoryDefinition<
  T,
  Trait extends string = never,
  Transient = unknown,
  Saved = T,
  Known = unknown,
  Made = T,
> extends GeneratorOptions {
  /** Overrides for every entity. What they leave out is generated. */
  readonly rules?:
    | NoInfer<Overrides<T, Told<Fixed<Transient & Known>>>>
    | Overrides<Fixed<T, Inferred<Transient>>, Told<Fixed<Transient & Known>>>;
  /** Named sets of overrides, for `with`. Each may also have an `afterCreate` and `transient` values. */
  readonly traits?: {
    readonly [Name in Trait]:
      | NoInfer<Overrides<T, Told<Fixed<Transient & Known>>>>
      | Overrides<Fixed<T, Inferred<Transient>>, Told<Fixed<Transient & Known>>>
      | TraitWithParts<Fixed<T, Inferred<Transient>>, Fixed<Made>, Fixed<Transient & Known>>;
  };
  /** Values, with their defaults, that rules, `afterCreate` and `save` can read. They are no part of the entity. */
  readonly transient?: Transient & NoInfer<Partial<Known>>;
  /** Makes the entity from its resolved values, overrides included, in place of the constructor. */
  readonly construct?: (values: NoInfer<Values<T>>) => NoInfer<T>;
  /** Runs on each finished entity, before the call's own functions. It is not awaited. */
  readonly afterCreate?: Customiser<NoInfer<T>, [context: Told<Fixed<Transient & Known>>]>;
  /** Stores an entity, for the factory's `save` and `saveMany`. They resolve to what it returns. */
  readonly save?: (
    entity: NoInfer<T>,
    context: { readonly index: number } & Told<Fixed<Transient & Known>>,
  ) => Saved | PromiseLike<Saved>;
}

/** Takes nothing but a token, yet a definition in its place is searched for its mistake. `Given` is the argument. */
export type Searched<T, Trait extends string, Given> = FactoryDefinition<Fixed<T>, Fixed<Trait>> &
  TypeToken<T> &
  Given;

/** No more arguments, or else so many that a call with no type argument does not try the form. */
export type UnlessInferred<Given> = unknown extends Given ? [] : [never, never];

/** An immutable recipe for one type. It can also be the override for a property of that type, or an array of it. */
export interface Factory<
  T,
  Trait extends string = never,
  Transient = unknown,
  Saved = T,
> extends Supplier<T> {
  /** The seed of its random values, whether you gave it or it was picked at random. */
  readonly seed: number;
  /** Makes one entity. Options come last, after the overrides and any functions that change it. */
  create(overrides?: Changes<T, Told<Transient>>, ...more: More<T, FactoryOptions<Transient>>): T;
  /** Makes `count` entities. */
  createMany(
    count: number,
    overrides?: Changes<T, Told<Transient>>,
    ...more: More<T, FactoryOptions<Transient>>
  ): T[];
  /** Makes one entity and saves it, after any within it whose factories have a `save`. Resolves to what `save` returns. */
  save(overrides?: Changes<T, Told<Transient>>, ...more: More<T, FactoryOptions<Transient>>): Promise<Saved>;
  /** Makes `count` entities, and saves them one after another. */
  saveMany(
    count: number,
    overrides?: Changes<T, Told<Transient>>,
    ...more: More<T, FactoryOptions<Transient>>
  ): Promise<Saved[]>;
  /** Returns an endless iterator of entities. */
  stream(
    overrides?: Changes<T, Told<Transient>>,
    ...more: More<T, FactoryOptions<Transient>>
  ): IterableIterator<T>;
  /** Fills what is unset in an existing object, and returns it. The factory's rules apply only to unset properties. */
  populate(
    existing: Partial<T>,
    overrides?: Changes<T, Told<Transient>>,
    ...more: More<T, FactoryOptions<Transient>>
  ): T;
  /** Makes a JSON request body. */
  createPlain(overrides?: Changes<T, Told<Transient>>, ...more: More<T, FactoryOptions<Transient>>): Plain<T>;
  /** Makes one entity for each row of a text table. */
  createFromTable(
    text: string | Uint8Array | ArrayBuffer,
    options?: GeneratorOptions | FactoryOptions<Transient>,
  ): T[];
  /** Makes an invalid entity for each constraint. */
  violations(options?: GeneratorOptions | FactoryOptions<Transient>): Violation<T>[];
  /** Makes a valid entity for each boundary value. */
  boundaries(options?: GeneratorOptions | FactoryOptions<Transient>): Boundary<T>[];
  /** Says why each property gets its value. */
  explain(options?: GeneratorOptions | FactoryOptions<Transient>): string;
  /** The same factory with traits applied; a later one wins. It shares this factory's counters. */
  with(...traits: Trait[]): Factory<T, Trait, Transient, Saved>;
  /** A factory with more rules, traits or options. It shares this factory's counters, unless it is given a seed of its own. */
  extend<Added extends string = never, Further = unknown, Resaved = Saved>(
    definition: FactoryDefinition<T, Added, Further, Resaved, Transient>,
  ): Factory<T, Trait | Added, Transient & Further, Resaved>;
  /** Restarts this factory at index 0, along with the factories derived from it or used within it. */
  reset(): void;
}

/** The definition of a schema's factory. Its rules and traits apply to the input, and its functions get the output. */
export interface SchemaFactoryDefinition<
  Input,
  Output,
  Trait extends string = never,
  Transient = unknown,
  Saved = Output,
  Known = unknown,
>
  extends
    Omit<
      FactoryDefinition<Input, Trait, Transient, Saved, Known, Output>,
      'construct' | 'afterCreate' | 'save'
    >,
    Pick<FactoryDefinition<Output, never, Transient, Saved, Known>, 'construct' | 'afterCreate' | 'save'> {}

type ForOutput =
  | 'create'
  | 'createMany'
  | 'save'
  | 'saveMany'
  | 'stream'
  | 'createPlain'
  | 'createFromTable'
  | 'with'
  | 'extend';

/** A factory for a schema. Request bodies, violations and boundaries are inputs, and are not parsed. */
export interface SchemaFactory<
  Input,
  Output,
  Trait extends string = never,
  Transient = unknown,
  Saved = Output,
>
  extends
    Omit<Factory<Input, Trait, Transient>, ForOutput>,
    Pick<Factory<Output, never, Transient>, 'createFromTable'> {
  /** Makes one value. Options come last, after the overrides and any functions that change it. */
  create(
    overrides?: SchemaChanges<Input, Output, Told<Transient>>,
    ...more: More<Output, FactoryOptions<Transient>>
  ): Output;
  /** Makes `count` values. */
  createMany(
    count: number,
    overrides?: SchemaChanges<Input, Output, Told<Transient>>,
    ...more: More<Output, FactoryOptions<Transient>>
  ): Output[];
  /** Makes one entity and saves it, after any within it whose factories have a `save`. Resolves to what `save` returns. */
  save(
    overrides?: SchemaChanges<Input, Output, Told<Transient>>,
    ...more: More<Output, FactoryOptions<Transient>>
  ): Promise<Saved>;
  /** Makes `count` entities, and saves them one after another. */
  saveMany(
    count: number,
    overrides?: SchemaChanges<Input, Output, Told<Transient>>,
    ...more: More<Output, FactoryOptions<Transient>>
  ): Promise<Saved[]>;
  /** Returns an endless iterator of values. */
  stream(
    overrides?: SchemaChanges<Input, Output, Told<Transient>>,
    ...more: More<Output, FactoryOptions<Transient>>
  ): IterableIterator<Output>;
  /** Makes a valid input. It is JSON wherever the schema takes JSON. */
  createPlain(
    overrides?: Changes<Input, Told<Transient>>,
    ...more: More<Input, FactoryOptions<Transient>>
  ): Input;
  /** The same factory with traits applied; a later one wins. It shares this factory's counters. */
  with(...traits: Trait[]): SchemaFactory<Input, Output, Trait, Transient, Saved>;
  /** A factory with more rules, traits or options. It shares this factory's counters, unless it is given a seed of its own. */
  extend<Added extends string = never, Further = unknown, Resaved = Saved>(
    definition: SchemaFactoryDefinition<Input, Output, Added, Further, Resaved, Transient>,
  ): SchemaFactory<Input, Output, Trait | Added, Transient & Further, Resaved>;
}
