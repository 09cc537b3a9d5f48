import type { ClassTransformOptions } from 'class-transformer';
import type { ValidatorOptions } from 'class-validator';
import type { SchemaSource, TypeSource } from '../../model/type-token';
import type { Size } from '../../random/arguments';
import type { FakerInstance } from '../../values/realistic/faker';
import type { Customiser } from '../override-types';
import type { Conventions } from './conventions';
import type { Members, TypeRule } from './type-rule';

/** How entities are made. Options layer: `configure`, then an instance's, then a call's. Undefined means "not set". */
export interface GeneratorOptions {
  /** `'named'` (the default): strings named after their property, numbers counting up. Or seeded `'random'` or `'realistic'` values. */
  readonly values?: 'named' | 'random' | 'realistic';
  /** Levels of objects to fill, 3 by default. The root is level 1, and an array adds no level. */
  readonly maxDepth?: number;
  /** Times a class may reappear beneath itself, 2 by default. */
  readonly maxRecursion?: number;
  /** Items in an array, Set, Map or Record, 1 by default: a number, or `[min, max]`. */
  readonly collectionSize?: Size;
  /** The chance that a nullable or optional property is left empty, 0 by default. */
  readonly nullProbability?: number;
  /** A whole number that makes random values repeat, within one version of this library. */
  readonly seed?: number;
  /** The time that dates are based on. By default the clock for named values, and a fixed instant for the others. */
  readonly now?: Date;
  /** Whether a valid initial value from the class (`role = 'user'`) is kept. True by default. */
  readonly keepDefaults?: boolean;
  /** Whether private and protected members with no decorator are filled. False by default. */
  readonly includePrivate?: boolean;
  /** What becomes of a value that cannot be generated, such as a function: `'null'` (the default) or `'throw'`. */
  readonly onUnsupported?: 'null' | 'throw';
  /** The class-validator groups to be valid for. Without any, every constraint applies. */
  readonly groups?: readonly string[];
  /** The language and region of realistic values and of `faker` in rules, such as `'de'` or `'pt-BR'`. `'en'` by default. */
  readonly locale?: string;
  /** Your own Faker instance, with its locales, for realistic values and for `faker` in rules. It takes the place of `locale`. */
  readonly faker?: FakerInstance;
  /** Properties of these names count as `@Key()` in every type, so their values do not repeat. */
  readonly keys?: readonly string[];
  /** For realistic values, by property name or `Class.property`: false for none, a convention's name, or a rule. */
  readonly conventions?: Conventions;
  /** Rules for every value of a type, each made by `typeRule`, or for chosen properties, each made by `propertyRule`. */
  readonly typeRules?: readonly TypeRule[];
  /** Properties to leave alone, even if that is invalid: those of a type, or those named with `members`. */
  readonly skip?: readonly (TypeSource<unknown> | SchemaSource<unknown, unknown> | Members)[];
  /** Everything declared is a constraint, TypeScript's types and Swagger and GraphQL metadata included. The result fits, or the call throws. */
  readonly strict?: boolean;
  /** For `createPlain`: what your ValidationPipe passes to class-transformer, such as `enableImplicitConversion`. */
  readonly transformOptions?: ClassTransformOptions;
  /** For `createPlain` and `violations`: class-validator itself checks them under these options, as your ValidationPipe would. */
  readonly validatorOptions?: ValidatorOptions;
}

/** More functions that change the entity, and last the options. */
export type More<T, Options = never> = NoInfer<Customiser<T> | GeneratorOptions | Options | undefined>[];
