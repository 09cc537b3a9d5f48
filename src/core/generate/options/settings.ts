import {
  BOOLEAN,
  checkOptions,
  oneOf,
  type OptionCheck,
  type OptionChecks,
  optionErrors,
  PROBABILITY,
  wholeNumber,
} from '../../errors/check-options';
import { UNGROUPED } from '../../model/constraints/constraint';
import { isSize } from '../../random/arguments';
import { isSeed } from '../../random/seed';
import { unlessThrown } from '../../support/attempt';
import { cached } from '../../support/cache';
import { isAbsent, isArray, isObject, isPlainObject, isValidDate } from '../../support/guards';
import { GROUPS } from '../../validate/validate-entity';
import { fakers } from '../../values/realistic/on-demand';
import type { ConstraintRuleEntry } from './constraint-rule';
import { isConventions, withPlainKeys } from './conventions';
import type { GeneratorOptions } from './options';
import { skipEntry, TypeRuleEntry } from './type-rule';

/** One layer of options, checked. `typeRules` and `skip` are one list, so that the later layer wins between them too. */
export type Layer = Omit<GeneratorOptions, 'typeRules' | 'skip'> & {
  readonly typeRules?: readonly TypeRuleEntry[];
  readonly constraintRules?: readonly ConstraintRuleEntry[];
};

type WithoutDefault = 'seed' | 'now' | 'faker' | 'transformOptions' | 'validatorOptions';

/**
 * The options of one call, with the defaults and every layer applied. Plans are looked up by the identity of this
 * object first, so reuse it where nothing has changed, and never mutate it.
 */
export type Settings = Required<Omit<Layer, WithoutDefault>> &
  Pick<Layer, WithoutDefault> & {
    /** The entity is on its way to a pipe, as a request body or as a case. */
    readonly sentAs?: 'body' | 'case';
    /**
     * The pipe accepts a nested object of a class with no constraints, as Nest's does and class-validator's default
     * does not.
     */
    readonly takesUnknownValues?: boolean;
    /** The value being made is the input of a schema. */
    readonly isInput?: boolean;
  };

export const DEFAULT_SETTINGS: Settings = {
  values: 'named',
  maxDepth: 3,
  maxRecursion: 2,
  collectionSize: 1,
  nullProbability: 0,
  keepDefaults: true,
  includePrivate: false,
  strict: false,
  onUnsupported: 'null',
  groups: [],
  locale: 'en',
  keys: [],
  conventions: {},
  typeRules: [],
  constraintRules: [],
};

const countFrom = (least: number): OptionCheck => {
  const [wanted, accepts] = wholeNumber(least);
  return [wanted, (value) => value === Infinity || accepts(value)];
};
const isLocale = (value: unknown): boolean =>
  typeof value === 'string' && fakers().findLocale(value) !== undefined;
const isFaker = (value: unknown): boolean =>
  isObject(value) &&
  Object.getPrototypeOf(value) !== Object.prototype &&
  isObject(value.rawDefinitions) &&
  typeof value.seed === 'function';
const isTypeRule = (each: unknown): boolean => each instanceof TypeRuleEntry && each.action.kind === 'supply';

const CHECKS: Readonly<Record<keyof GeneratorOptions, OptionCheck>> = {
  values: oneOf('named', 'random', 'realistic'),
  maxDepth: countFrom(1),
  maxRecursion: countFrom(0),
  collectionSize: ['a whole number from 0, or [min, max]', isSize],
  nullProbability: PROBABILITY,
  seed: ['a whole number', isSeed],
  now: ['a valid Date', isValidDate],
  keepDefaults: BOOLEAN,
  includePrivate: BOOLEAN,
  strict: BOOLEAN,
  onUnsupported: oneOf('null', 'throw'),
  groups: GROUPS,
  locale: ["one of faker's locales, such as 'de' or 'pt-BR'", isLocale],
  faker: ['an instance of Faker, such as fakerDE or new Faker({ locale: [de, en] })', isFaker],
  keys: ["an array of property names, such as ['id']", GROUPS[1]],
  conventions: ['an object whose values are false, the name of a convention, or a rule', isConventions],
  typeRules: [
    'an array such as [typeRule(Money, rule)]',
    (value) => isArray(value) && value.every(isTypeRule),
  ],
  skip: [
    "an array such as [Logger, members(User, 'password')]",
    (value) => isArray(value) && value.every(skipEntry),
  ],
  transformOptions: ["an object of class-transformer's options", isPlainObject],
  validatorOptions: [
    "an object of class-validator's options",
    (value) => isPlainObject(value) && (isAbsent(value.groups) || GROUPS[1](value.groups)),
  ],
};

export function isOption(name: string): boolean {
  return Object.hasOwn(CHECKS, name);
}

export function isValidOption(name: string, value: unknown): boolean {
  return isOption(name) && unlessThrown(() => CHECKS[name as keyof GeneratorOptions][1](value)) === true;
}

const ERRORS = optionErrors('{ maxDepth: 2 }');

/** A checked copy, which later changes to the caller's object do not reach. The options in `others` are left out. */
export function checkedLayer(options: unknown, others?: OptionChecks): Layer {
  if (isPlainObject(options) && Object.keys(options).length === 0) return {};
  checkOptions(options, others ? { ...CHECKS, ...others } : CHECKS, ERRORS);
  const copy: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(options as Record<string, unknown>)) {
    if (value !== undefined && name in CHECKS)
      copy[name] = isArray(value) ? [...value] : isValidDate(value) ? new Date(value.getTime()) : value;
  }
  const { typeRules = [], skip = [], ...layer } = copy as GeneratorOptions;
  const entries = [...typeRules, ...skip.map(skipEntry)] as TypeRuleEntry[];
  return {
    ...layer,
    ...(layer.conventions && { conventions: withPlainKeys(layer.conventions) }),
    ...(entries.length > 0 && { typeRules: entries }),
  };
}

export function layerOptions<Lower extends Layer>(lower: Lower, upper: Layer): Lower {
  // Plans are found quickest by the same object.
  if (Object.keys(upper).length === 0) return lower;
  return {
    ...lower,
    ...upper,
    ...(upper.locale && { faker: upper.faker }),
    ...(upper.conventions && { conventions: { ...lower.conventions, ...upper.conventions } }),
    ...(upper.typeRules && { typeRules: [...(lower.typeRules ?? []), ...upper.typeRules] }),
    ...(upper.constraintRules && { constraintRules: [...lower.constraintRules!, ...upper.constraintRules] }),
  };
}

const ofSchemas = new WeakMap<Settings, Settings>();

/** The settings for a schema, which is always read strictly. Cached, so that plans can be found by the result. */
export function forSchema(settings: Settings): Settings {
  return cached(ofSchemas, settings, () => ({ ...settings, strict: true, isInput: true }));
}

/** The settings under which an entity is made for a pipe. */
export function forPipe(settings: Settings, sentAs: Settings['sentAs']): Settings {
  const { strict, validatorOptions } = settings;
  const takesUnknownValues =
    sentAs === 'body' && (validatorOptions === undefined || validatorOptions.forbidUnknownValues === false);
  return withValidatorGroups(strict ? { ...settings, sentAs, takesUnknownValues } : settings);
}

/** The settings that generate for the groups that `validatorOptions` will validate. */
function withValidatorGroups(settings: Settings): Settings {
  if (settings.validatorOptions === undefined) return settings;
  const groups = [...(settings.validatorOptions.groups ?? settings.groups)];
  const validatorOptions = { ...settings.validatorOptions, groups };
  const takesUngrouped = groups.length > 0 ? validatorOptions.always : validatorOptions.strictGroups;
  return { ...settings, validatorOptions, groups: takesUngrouped ? [...groups, UNGROUPED] : groups };
}
