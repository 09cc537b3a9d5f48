// The parts of Jest's transformer API that we use, so that our types need none of Jest's packages.

export interface TransformOptions {
  readonly config: { readonly rootDir: string; readonly cache: boolean; readonly cacheDirectory: string };
  readonly configString: string;
  readonly instrument: boolean;
  readonly supportsStaticESM?: boolean;
  readonly transformerConfig?: unknown;
}

export interface TransformedSource {
  readonly code: string;
  readonly map?: object | string | null;
}

type TransformStep<Result> = (text: string, fileName: string, options: TransformOptions) => Result;

export interface JestTransformer {
  readonly getCacheKey?: TransformStep<string>;
  readonly getCacheKeyAsync?: TransformStep<Promise<string>>;
  readonly process: TransformStep<TransformedSource>;
  readonly processAsync?: TransformStep<Promise<TransformedSource>>;
}

/** The options of a `transform` entry. Any not listed here go to the inner transformer. */
export interface TransformerConfig {
  /** The Jest transformer that compiles each file after the rewrite. The default is `'ts-jest'`. */
  readonly transformer?: string;
  /** As for ts-jest: the path of a tsconfig file, or compiler options that override those of the nearest one. */
  readonly tsconfig?: string | object;
  readonly [option: string]: unknown;
}
