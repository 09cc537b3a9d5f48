import { EMPTY_RECIPE, extendRecipe, overridesOf, type Recipe, withTraits } from '../factories/recipe';
import { CallContext, type Caller } from '../../core/generate/call/call-context';
import { registerFactory } from '../../core/generate/call/factory-callers';
import type { EntityContext } from '../../core/generate/context/entity-context';
import { ResettableGenerator } from '../../core/generate/context/generator-context';
import { layeredSettings } from '../../core/generate/options/global-settings';
import { layerOptions, type Settings } from '../../core/generate/options/settings';
import { GENERATED } from '../../core/generate/overrides/apply-override';
import { Delegate } from '../../core/generate/overrides/delegate';
import { rootType, type RootType } from '../../core/model/root-type';
import type { SchemaSource, TypeSource } from '../../core/model/type-token';
import { cached } from '../../core/support/cache';
import type {
  Factory,
  FactoryDefinition,
  SchemaFactory,
  SchemaFactoryDefinition,
  Searched,
  UnlessInferred,
} from './factory-types';
import type { Operation } from './operations';
import * as operations from './operations';

// No call takes the forms with `this: never`. An editor completes a half-typed call from the first form with enough
// parameters. The compiler underlines a mistake itself only if it tried one form, or more than three: then the last.

/** Makes a reusable factory. Name its type with a class, a token or a type argument, then give any definition. */
export function defineFactory<T = never, Trait extends string = string>(
  this: never,
  definition: FactoryDefinition<T, Trait>,
): Factory<T, Trait>;
/** No call takes this form. It lets an editor complete a definition that follows a class or a token. */
export function defineFactory<T>(
  this: never,
  type: TypeSource<T> | SchemaSource<T, unknown>,
  definition: FactoryDefinition<T, string>,
  unused: never,
): Factory<T, string>;
/** No call takes this form. A function in a definition is typed under the first form that is tried, which is this. */
export function defineFactory<T, _Inferred, Trait extends string = never>(
  this: never,
  type: TypeSource<T> | SchemaSource<T, unknown>,
  definition: FactoryDefinition<T, Trait>,
): Factory<T, Trait>;
/** Makes a reusable factory for a schema. Its rules apply to the input, and what they leave out is generated. */
export function defineFactory<Input, Output, Trait extends string = never>(
  schema: SchemaSource<Input, Output>,
  definition?: SchemaFactoryDefinition<Input, Output, Trait>,
): SchemaFactory<Input, Output, Trait>;
/**
 * Makes a reusable factory. Rules have the shape of overrides, and what they leave out is generated.
 *
 * @example
 * const users = defineFactory(User, { rules: { active: true }, traits: { admin: { role: 'admin' } } });
 * users.with('admin').create({ name: 'Ann' });
 */
export function defineFactory<T, _Inferred, Trait extends string = never>(
  type: TypeSource<T>,
  definition?: FactoryDefinition<T, Trait>,
): Factory<T, Trait>;
/** No call takes this form. It finds the mistake in a call that fits no other. */
export function defineFactory<T, _Inferred, Trait extends string = never>(
  type: TypeSource<T> | SchemaSource<T, unknown>,
  definition: FactoryDefinition<T, Trait>,
  ...none: [] & { readonly 'no call takes this form': never }
): Factory<T, Trait>;
/** Makes a factory for `T`. It needs the transform. For trait names that the compiler checks, add the traits with `extend`. */
export function defineFactory<T = never, Trait extends string = string>(
  definition?: FactoryDefinition<T, Trait>,
): Factory<T, Trait>;
/** No call takes this form. It makes the compiler underline a mistake in the definition. */
export function defineFactory<T = never, Trait extends string = string>(
  this: never,
  definition: FactoryDefinition<T, Trait>,
): Factory<T, Trait>;
/** The same, with both a type argument and a class. */
export function defineFactory<T, Trait extends string = string, Given = unknown>(
  type: TypeSource<T> | Searched<T, Trait, Given>,
  definition?: FactoryDefinition<T, Trait>,
  ...none: UnlessInferred<Given>
): Factory<T, Trait>;
export function defineFactory(...args: unknown[]): unknown {
  const root = rootType('defineFactory', args);
  return buildFactory(
    args[0],
    root,
    extendRecipe(EMPTY_RECIPE, args[1] ?? {}, root),
    new ResettableGenerator(),
  );
}

function buildFactory(source: unknown, root: RootType, recipe: Recipe, state: ResettableGenerator): object {
  const settings = layeredSettings(recipe.options);
  const base = {
    overrides: overridesOf(recipe),
    construct: recipe.construct,
    afterCreate: recipe.afterCreate,
  };
  const method =
    (operation: Operation) =>
    (...args: unknown[]): unknown =>
      operation({ generator: state.generator, settings: settings(), base }, [source, ...args]);

  const factory = Object.freeze({
    create: method(operations.create),
    createMany: method(operations.createMany),
    stream: method(operations.stream),
    populate: method(operations.populate),
    createPlain: method(operations.createPlain),
    createFromTable: method(operations.createFromTable),
    violations: method(operations.violations),
    boundaries: method(operations.boundaries),
    explain: method(operations.explain),
    with: (...names: unknown[]) => buildFactory(source, root, withTraits(recipe, names, root), state),
    extend: (definition: { readonly seed?: unknown }) => {
      const extended = extendRecipe(recipe, definition, root);
      return buildFactory(
        source,
        root,
        extended,
        definition.seed === undefined ? state : new ResettableGenerator(),
      );
    },
    reset: () => state.reset(),
    get seed(): number {
      return settings().seed ?? state.generator.seed;
    },
    // A class of its own, so that overrides never take it for plain data.
    __proto__: FACTORY_PROTOTYPE,
  });

  // Within another entity, its own options take precedence.
  const nestedSettings = new WeakMap<Settings, Settings>();
  const within = (outer: Settings): Settings => {
    const layered = layerOptions(outer, recipe.options);
    // As a type rule, it would otherwise call itself for ever.
    const typeRules = layered.typeRules.filter(
      ({ action }) => action.kind !== 'supply' || action.given !== factory,
    );
    return { ...layered, typeRules };
  };
  const makeWithin = (overrides: unknown, parent: EntityContext, key: number): unknown => {
    if (!parent.generator.isRehearsal) parent.generator.nested.add(state);
    const generator = parent.generator.isRehearsal ? state.generator.rehearsal() : state.generator;
    const caller: Caller = {
      generator,
      base,
      // The schema above parses the whole, and no part may be parsed twice.
      wantsInput: parent.settings.isInput,
      settings: cached(nestedSettings, parent.settings, () => within(parent.settings)),
    };
    return new CallContext(rootType('defineFactory', [source]), [], caller).within(parent, overrides, key);
  };
  Delegate.register(
    factory,
    new Delegate(makeWithin, GENERATED, ['array', 'set', 'tuple'].includes(root.type.kind), factory),
  );
  registerFactory(factory, {
    subject: root.subject,
    callerWithin: (outer) => ({ generator: state.generator, base, settings: within(outer) }),
  });
  return factory;
}

const FACTORY_PROTOTYPE = class Factory {}.prototype;
