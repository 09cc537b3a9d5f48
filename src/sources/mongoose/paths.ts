import type { Class } from '../../core/support/class';
import type { Options, PathValidator } from './internals';

// A compiled schema and the options of `@Prop` are both read into this form, from which the types are built.

/** What Mongoose knows of one value. */
export interface SchemaPath {
  /** The name of Mongoose's type, such as `ObjectId`, or `Nested` for an object that is no subdocument. */
  readonly kind: string;
  readonly options: Options;
  /** A function decides for each document. */
  readonly required: boolean | ((this: unknown) => unknown);
  /** Every validator but `required`. */
  readonly validators: readonly PathValidator[];
  readonly default: unknown;
  /** Converts a scalar as Mongoose does, and throws for one that it refuses. */
  readonly cast?: (value: unknown) => unknown;
  /** The items of an array, or the values of a map. */
  readonly item?: SchemaPath;
  readonly members?: readonly SchemaPath[];
  /** The forms of a subdocument or a nested object. Discriminators give it several. */
  readonly layouts?: () => readonly DocumentLayout[];
}

/** The paths of a document, or of an object that is nested in one. */
export interface DocumentLayout {
  readonly name: string;
  readonly paths: ReadonlyMap<string, SchemaPath>;
  /** The fields of each unique index, as dotted paths. */
  readonly uniques: readonly (readonly string[])[];
  /** Layouts with the same scope are stored in one collection. */
  readonly scope: object;
  /** For a nested object, which is no subdocument: the way to it from its document. */
  readonly nestedAt?: readonly string[];
  /** Names that may be given, but are not generated. */
  readonly derived?: readonly string[];
  readonly versionKey?: string;
  readonly methods?: Options;
  readonly discriminator?: { readonly key: string; readonly value: unknown };
  /** The schema or the class that it was read from. */
  readonly schema?: object;
  readonly class?: Class<object>;
}

export function barePath(kind: string, parts?: Partial<SchemaPath>): SchemaPath {
  return { kind, options: {}, required: false, validators: [], default: undefined, ...parts };
}
