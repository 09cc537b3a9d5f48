import { join } from 'node:path';
import { EntityGeneratorError } from '../../core/errors/errors';
import { applyInsertions } from '../emit/insertions';
import { hashOf } from '../project/disk-cache';
import { awaitsIn, type ProjectOptions } from '../project/tsconfig';
import type { Rewrite } from '../rewrite';
import { cachedRewrite } from '../rewrite-cache';
import { type InnerTransformer, loadInnerTransformer, projectOptions } from './inner-transformer';
import type { JestTransformer, TransformedSource, TransformerConfig, TransformOptions } from './jest-types';
import { restoreSourceMap } from './restore-source-map';

/** One file on its way through the inner transformer. */
interface FileCompilation {
  readonly transformer: JestTransformer;
  /** The arguments to compile it with. */
  readonly input: Parameters<JestTransformer['process']>;
  readonly lostRewrite: (output: TransformedSource) => boolean;
  readonly finish: (output: TransformedSource) => TransformedSource;
  readonly cacheKey: (innerKey: string | undefined) => string;
}

export function createJestTransformer(config: TransformerConfig): Required<JestTransformer> {
  // Loaded on first use, because only then does Jest say where the project is.
  let inner: InnerTransformer | undefined;

  function start(text: string, fileName: string, options: TransformOptions): FileCompilation {
    const { rootDir, cache, cacheDirectory } = options.config;
    inner ??= loadInnerTransformer(config, rootDir);
    const cacheFolder = cache ? join(cacheDirectory, 'entity-generator') : undefined;
    const loading = options.supportsStaticESM ? awaitsIn(fileName) : 'require';
    const project: ProjectOptions = { ...projectOptions(config, rootDir), loading };
    const rewrite = cachedRewrite(text, fileName, project, cacheFolder);
    return fileCompilation(inner, rewrite, text, fileName, options);
  }

  // When it type-checks, ts-jest compiles a file that is new to it from disk, whatever text it is given.
  // Asked again, it takes the text. Hence the second attempts.
  return {
    getCacheKey(text, fileName, options) {
      const { transformer, input, cacheKey } = start(text, fileName, options);
      return cacheKey(transformer.getCacheKey?.(text, fileName, input[2]));
    },
    async getCacheKeyAsync(text, fileName, options) {
      const { transformer, input, cacheKey } = start(text, fileName, options);
      const getKey = (transformer.getCacheKeyAsync ?? transformer.getCacheKey)?.bind(transformer);
      return cacheKey(await getKey?.(text, fileName, input[2]));
    },
    process(...file) {
      const { transformer, input, lostRewrite, finish } = start(...file);
      const output = transformer.process(...input);
      return finish(lostRewrite(output) ? transformer.process(...input) : output);
    },
    async processAsync(...file) {
      const { transformer, input, lostRewrite, finish } = start(...file);
      const compile = (transformer.processAsync ?? transformer.process).bind(transformer);
      const output = await compile(...input);
      return finish(lostRewrite(output) ? await compile(...input) : output);
    },
  };
}

function fileCompilation(
  { name, transformer, config }: InnerTransformer,
  rewrite: Rewrite | undefined,
  text: string,
  fileName: string,
  options: TransformOptions,
): FileCompilation {
  const lostRewrite = ({ code }: TransformedSource): boolean => !!rewrite && !code.includes(rewrite.marker);
  return {
    transformer,
    input: [
      rewrite ? applyInsertions(text, rewrite.insertions) : text,
      fileName,
      // Jest adds coverage afterwards, once the source map is right again.
      { ...options, instrument: false, transformerConfig: config },
    ],
    lostRewrite,
    finish(output) {
      if (lostRewrite(output)) {
        throw new EntityGeneratorError(
          'TRANSFORM_MISSING',
          `entity-generator rewrote the type-only calls in ${fileName}, but ${name} compiled other text.\n` +
            'Set "isolatedModules": true in tsconfig.json, or pass classes: EntityGenerator.create(Customer).',
        );
      }
      return rewrite ? restoreSourceMap(output, text, rewrite.insertions) : output;
    },
    cacheKey: (innerKey) =>
      hashOf(innerKey ?? [text, fileName, options.configString], options.instrument, rewrite?.insertions),
  };
}
