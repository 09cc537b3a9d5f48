import { checkOptions, FUNCTION, type OptionErrors, optionErrors } from '../../core/errors/check-options';
import { invalidArgument, invalidOption } from '../../core/errors/errors';
import { nearestName, suggestName } from '../../core/errors/nearest-name';
import { show } from '../../core/errors/show';
import { checkedLayer, type Layer, layerOptions } from '../../core/generate/options/settings';
import type { Customiser } from '../../core/generate/override-types';
import { GENERATED } from '../../core/generate/overrides/apply-override';
import { layerOverrides } from '../../core/generate/overrides/layer-overrides';
import type { RootType } from '../../core/model/root-type';
import { copyPlainData } from '../../core/support/copy-plain-data';
import { isPlainObject } from '../../core/support/guards';

/** A factory's definition, checked, with all that it extends merged in. */
export interface Recipe {
  readonly rules: unknown;
  readonly traits: ReadonlyMap<string, unknown>;
  readonly applied: readonly string[];
  readonly construct: ((values: object) => unknown) | undefined;
  readonly afterCreate: readonly Customiser<unknown>[];
  readonly options: Layer;
}

const PARTS = ['rules', 'traits', 'construct', 'afterCreate'];

export const EMPTY_RECIPE: Recipe = {
  rules: GENERATED,
  traits: new Map(),
  applied: [],
  construct: undefined,
  afterCreate: [],
  options: {},
};

export function extendRecipe(base: Recipe, definition: unknown, { type, name }: RootType): Recipe {
  const isOverrides = (value: unknown): boolean =>
    isPlainObject(value) || (type.kind !== 'object' && typeof value !== 'function');
  const invalid: OptionErrors['invalid'] = (part, value, wanted) =>
    invalidOption(`The ${part} of the factory for ${name} cannot be ${show(value)}.\nGive it ${wanted}.`);
  if (!isPlainObject(definition))
    throw invalid('definition', definition, 'an object such as { rules: { ... } }');
  const { rules, traits = {}, construct, afterCreate, ...options } = definition;
  // A name that is like none of the parts is taken for an option of the generator.
  const misspelt = Object.entries(options).filter(([key]) => nearestName(key, PARTS));
  checkOptions(
    { ...Object.fromEntries(misspelt), rules, traits, construct, afterCreate },
    {
      rules: ['overrides, such as { name: ({ index }) => `user${index}` }', isOverrides],
      traits: [
        'overrides by name, such as { admin: { role: 1 } }',
        (value) => isPlainObject(value) && Object.values(value).every(isOverrides),
      ],
      construct: [
        'a function, and a type with properties',
        (value) => typeof value === 'function' && type.kind === 'object',
      ],
      afterCreate: FUNCTION,
    },
    {
      ...optionErrors('{ rules }'),
      invalid,
      unknown: (key, advice) => invalidOption(`A factory has no ${show(key)}.\n${advice}.`),
    },
  );

  return {
    // Changing the definition afterwards must not change the factory.
    rules: rules === undefined ? base.rules : layerOverrides(base.rules, copyPlainData(rules)),
    traits: new Map([...base.traits, ...Object.entries(copyPlainData(traits) as object)]),
    applied: base.applied,
    construct: (construct as Recipe['construct']) ?? base.construct,
    afterCreate: afterCreate ? [...base.afterCreate, afterCreate as Customiser<unknown>] : base.afterCreate,
    options: layerOptions(base.options, checkedLayer(options)),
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

export function overridesOf({ rules, traits, applied }: Recipe): unknown {
  return applied.reduce((lower, name) => layerOverrides(lower, traits.get(name)), rules);
}
