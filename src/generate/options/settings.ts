import { invalidOption } from '../../errors/errors';
import { isArray, isCount, isPlainObject, isProbability, isValidDate } from '../../support/guards';
import { suggestName } from '../../errors/nearest-name';
import { listOf, show } from '../../errors/show';
import { isSize } from '../../random/arguments';
import { isSeed } from '../../random/seed';
import { isGroups } from '../../validate/validate-entity';
import { findLocale } from '../../values/realistic/faker';
import { TypeRuleEntry, skipEntry } from './type-rule';
import type { GeneratorOptions } from './options';
import { isConventions, withPlainKeys } from './conventions';

/** One layer of options, checked. `typeRules` and `skip` are one list, so that the later layer wins between them too. */
export type Layer = Omit<GeneratorOptions, 'typeRules' | 'skip'> & {
  readonly typeRules?: readonly TypeRuleEntry[];
};

type WithoutDefault = 'seed' | 'now' | 'transformOptions';

/** The options of one call, with every layer applied. */
export type Settings = Required<Omit<Layer, WithoutDefault>> & Pick<Layer, WithoutDefault>;

export const DEFAULT_SETTINGS: Settings = {
  values: 'named',
  maxDepth: 3,
  maxRecursion: 2,
  collectionSize: 1,
  nullProbability: 0,
  keepDefaults: true,
  includePrivate: false,
  onUnsupported: 'null',
  groups: [],
  locale: 'en',
  conventions: {},
  typeRules: [],
};

type Check = readonly [accepts: (value: unknown) => boolean, wanted: string];

const oneOf = (...values: unknown[]): Check => [
  (value) => values.includes(value),
  listOf(
    values.map((value) => show(value)),
    'or',
  ),
];
const countFrom = (least: number): Check => [
  (value) => value === Infinity || (isCount(value) && value >= least),
  `a whole number from ${least}`,
];

const CHECKS: Readonly<Record<keyof GeneratorOptions, Check>> = {
  values: oneOf('named', 'random', 'realistic'),
  maxDepth: countFrom(1),
  maxRecursion: countFrom(0),
  collectionSize: [isSize, 'a whole number from 0, or [min, max]'],
  nullProbability: [isProbability, 'a number from 0 to 1'],
  seed: [isSeed, 'a whole number'],
  now: [isValidDate, 'a valid Date'],
  keepDefaults: oneOf(true, false),
  includePrivate: oneOf(true, false),
  onUnsupported: oneOf('null', 'throw'),
  groups: [isGroups, 'an array of strings'],
  locale: [
    (value) => typeof value === 'string' && findLocale(value) !== undefined,
    "one of faker's locales, such as 'de' or 'pt-BR'",
  ],
  conventions: [isConventions, 'an object whose values are false, the name of a convention, or a rule'],
  typeRules: [
    (value) =>
      isArray(value) && value.every((each) => each instanceof TypeRuleEntry && each.action.kind === 'supply'),
    'an array such as [typeRule(Money, rule)]',
  ],
  skip: [
    (value) => isArray(value) && value.every(skipEntry),
    "an array such as [Logger, members(User, 'password')]",
  ],
  transformOptions: [isPlainObject, "an object of class-transformer's options"],
};

/** A checked copy, which later changes to the caller's object do not reach. */
export function checkOptions(options: unknown): Layer {
  if (!isPlainObject(options))
    throw invalidOption(`The options are ${show(options)}.\nPass an object, such as { maxDepth: 2 }.`);
  const checked: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(CHECKS, name)) {
      throw invalidOption(`There is no option ${show(name)}.\n${suggestName(name, Object.keys(CHECKS))}.`);
    }
    if (value === undefined) continue;
    const [accepts, wanted] = CHECKS[name as keyof GeneratorOptions];
    if (!accepts(value))
      throw invalidOption(`The option ${name} cannot be ${show(value)}.\nGive it ${wanted}.`);
    checked[name] = isArray(value) ? [...value] : isValidDate(value) ? new Date(value.getTime()) : value;
  }
  const { typeRules: supplied = [], skip = [], ...layer } = checked as GeneratorOptions;
  const typeRules = [...supplied, ...skip.map(skipEntry)] as TypeRuleEntry[];
  return {
    ...layer,
    ...(layer.conventions && { conventions: withPlainKeys(layer.conventions) }),
    ...(typeRules.length > 0 && { typeRules }),
  };
}

export function layerOptions<Lower extends Layer>(lower: Lower, upper: Layer): Lower {
  return {
    ...lower,
    ...upper,
    ...(upper.conventions && { conventions: { ...lower.conventions, ...upper.conventions } }),
    ...(upper.typeRules && { typeRules: [...(lower.typeRules ?? []), ...upper.typeRules] }),
  };
}
