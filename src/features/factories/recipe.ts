import { checkOptions, FUNCTION, type OptionErrors, optionErrors } from '../../core/errors/check-options';
import { invalidArgument, invalidOption } from '../../core/errors/errors';
import { nearestName, suggestName } from '../../core/errors/nearest-name';
import { show } from '../../core/errors/show';
import { type CallBase, givenTransient, type Hook } from '../../core/generate/call/call-base';
import type { Save, TransientValues } from '../../core/generate/context/pending-saves';
import { checkedLayer, isOption, type Layer, layerOptions } from '../../core/generate/options/settings';
import { GENERATED } from '../../core/generate/overrides/apply-override';
import { layerOverrides } from '../../core/generate/overrides/layer-overrides';
import type { RootType } from '../../core/model/root-type';
import { membersOf } from '../../core/model/type-queries';
import { copyPlainData } from '../../core/support/copy-plain-data';
import { isPlainObject } from '../../core/support/guards';

/** What one definition or one trait adds. */
interface Ingredient {
  readonly overrides: unknown;
  readonly afterCreate?: Hook;
  readonly transient?: TransientValues;
}

/** A factory's definition, checked, with all that it extends merged in. */
export interface Recipe {
  /** The definition and its extensions, in order. */
  readonly definitions: readonly Ingredient[];
  readonly traits: ReadonlyMap<string, Ingredient>;
  readonly applied: readonly string[];
  readonly construct: CallBase['construct'];
  readonly save: Save | undefined;
  readonly options: Layer;
}

const PARTS = ['rules', 'traits', 'transient', 'construct', 'afterCreate'];
const TRANSIENT = ['an object of default values, such as { posts: 0 }', isPlainObject] as const;

export const EMPTY_RECIPE: Recipe = {
  definitions: [],
  traits: new Map(),
  applied: [],
  construct: undefined,
  save: undefined,
  options: {},
};

export function extendRecipe(base: Recipe, definition: unknown, root: RootType): Recipe {
  const { type, name } = root;
  const isOverrides = (value: unknown): boolean =>
    isPlainObject(value) || (type.kind !== 'object' && typeof value !== 'function');
  const errors = errorsOf(`the factory for ${name}`);
  if (!isPlainObject(definition))
    throw errors.invalid('definition', definition, 'an object such as { rules: { ... } }');
  const { rules, traits = {}, transient, construct, afterCreate, save, ...options } = definition;
  // A name that is like none of the parts is taken for an option of the generator.
  const misspelt = Object.entries(options).filter(
    ([key]) => !isOption(key) && (nearestName(key, PARTS) ?? nearestName(key, ['save'], 1)),
  );
  checkOptions(
    { ...Object.fromEntries(misspelt), rules, traits, transient, construct, afterCreate, save },
    {
      rules: ['overrides, such as { name: ({ index }) => `user${index}` }', isOverrides],
      traits: [
        'overrides by name, such as { admin: { role: 1 } }',
        (value) => isPlainObject(value) && Object.values(value).every(isOverrides),
      ],
      transient: TRANSIENT,
      construct: [
        'a function, and a type with properties',
        (value) => typeof value === 'function' && type.kind === 'object',
      ],
      afterCreate: FUNCTION,
      save: FUNCTION,
    },
    errors,
  );

  // Changing the definition afterwards must not change the factory. A transient value may be a store, and is shared.
  const own = {
    overrides: rules === undefined ? GENERATED : copyPlainData(rules),
    afterCreate,
    transient: transient && { ...transient },
  };
  const definitions = [...base.definitions, own as Ingredient];
  const added = Object.entries(traits as object).map(
    ([called, trait]) => [called, readTrait(called, trait, root, transientOf(definitions))] as const,
  );
  return {
    definitions,
    traits: new Map([...base.traits, ...added]),
    applied: base.applied,
    construct: (construct as Recipe['construct']) ?? base.construct,
    save: (save as Recipe['save']) ?? base.save,
    options: layerOptions(base.options, checkedLayer(options)),
  };
}

function errorsOf(owner: string): OptionErrors {
  return {
    ...optionErrors('{ rules }'),
    invalid: (part, value, wanted) =>
      invalidOption(`The ${part} of ${owner} cannot be ${show(value)}.\nGive it ${wanted}.`),
    unknown: (key, advice) => invalidOption(`A factory has no ${show(key)}.\n${advice}.`),
  };
}

/** Where the entity has a property called `afterCreate` or `transient`, a trait overrides that property. */
function readTrait(
  called: string,
  trait: unknown,
  root: RootType,
  defaults: TransientValues | undefined,
): Ingredient {
  if (!isPlainObject(trait)) return { overrides: copyPlainData(trait) };
  const isPart = (key: string): boolean =>
    (key === 'transient' ? defaults !== undefined : key === 'afterCreate') &&
    !membersOf(root.type).some((each) => each.kind === 'object' && each.model().propertiesByName.has(key));
  const entries = Object.entries(trait);
  const parts = Object.fromEntries(entries.filter(([key]) => isPart(key)));
  const errors = errorsOf(`the trait ${show(called)} of ${root.name}`);
  checkOptions(parts, { afterCreate: FUNCTION, transient: TRANSIENT }, errors);
  const overrides = Object.fromEntries(entries.filter(([key]) => !isPart(key)));
  return {
    overrides:
      Object.keys(parts).length > 0 && Object.keys(overrides).length === 0
        ? GENERATED
        : copyPlainData(overrides),
    afterCreate: parts.afterCreate as Hook | undefined,
    transient: parts.transient
      ? givenTransient(defaults, parts.transient as TransientValues, root.name)
      : undefined,
  };
}

export function withTraits(recipe: Recipe, names: readonly unknown[], root: RootType): Recipe {
  for (const name of names) {
    if (recipe.traits.has(name as string)) continue;
    throw invalidArgument(
      `The factory for ${root.name} has no trait ${show(name)}.\n${suggestName(String(name), [...recipe.traits.keys()])}.`,
    );
  }
  return { ...recipe, applied: [...recipe.applied, ...(names as string[])] };
}

/**
 * The recipe for a child that two layers of overrides describe: `lower`, then `overrides`, then `upper`. What both
 * recipes derive from counts once, so that it does not undo the traits of the lower one.
 */
export function mergeRecipes(lower: Recipe, overrides: unknown, upper: Recipe): Recipe {
  const added = upper.definitions.filter((each) => !lower.definitions.includes(each));
  return {
    ...upper,
    definitions: [...ingredientsOf(lower), { overrides }, ...added],
    construct: upper.construct ?? lower.construct,
    save: upper.save ?? lower.save,
    options: layerOptions(lower.options, upper.options),
  };
}

export function baseOf(recipe: Recipe): CallBase {
  const all = ingredientsOf(recipe);
  return {
    overrides: all.map(({ overrides }) => overrides).reduce(layerOverrides, GENERATED),
    afterCreate: [...new Set(all)].flatMap(({ afterCreate }) => afterCreate ?? []),
    transient: transientOf(all),
    construct: recipe.construct,
    save: recipe.save,
  };
}

function ingredientsOf({ definitions, traits, applied }: Recipe): Ingredient[] {
  return [...definitions, ...applied.map((name) => traits.get(name)!)];
}

function transientOf(ingredients: readonly Ingredient[]): TransientValues | undefined {
  const all = ingredients.flatMap(({ transient }) => transient ?? []);
  return all.length > 0 ? (Object.assign({}, ...all) as TransientValues) : undefined;
}
