import { join } from 'node:path';
import { EntityGeneratorError } from '../../errors/errors';
import { applyInsertions } from '../emit/insertions';
import { awaitsIn } from '../project/tsconfig';
import type { Rewrite } from '../rewrite';
import { cachedRewrite, hashOf } from '../rewrite-cache';
import { type InnerTransformer, loadInnerTransformer, projectOptions } from './inner-transformer';
import type { JestTransformer, TransformedSource, TransformerConfig, TransformOptions } from './jest-types';
import { restoreSourceMap } from './restore-source-map';

/** One file on its way through the inner transformer. */
interface FileCompilation {
  readonly inner: JestTransformer;
  /** The arguments to compile it with. */
  readonly input: Parameters<JestTransformer['process']>;
  lostRewrite(output: TransformedSource): boolean;
  finish(output: TransformedSource): TransformedSource;
  cacheKey(innerKey: string | undefined): string;
}

export function createJestTransformer(config: TransformerConfig): Required<JestTransformer> {
  // Loaded on first use, because only then does Jest say where the project is.
  let inner: InnerTransformer | undefined;

  function start(text: string, fileName: string, options: TransformOptions): FileCompilation {
    const { rootDir, cache, cacheDirectory } = options.config;
    inner ??= loadInnerTransformer(config, rootDir);
    const cacheFolder = cache ? join(cacheDirectory, 'entity-generator') : undefined;
    const loading = options.supportsStaticESM ? awaitsIn(fileName) : 'require';
    const rewrite = cachedRewrite(
      text,
      fileName,
      { ...projectOptions(config, rootDir), loading },
      cacheFolder,
    );
    return createJob(inner, rewrite, text, fileName, options);
  }

  // When it type-checks, ts-jest compiles a file that is new to it from disk, whatever text it is given.
  // Asked again, it takes the text. Hence the second attempts.
  return {
    getCacheKey(...file) {
      const compilation = start(...file);
      return compilation.cacheKey(compilation.inner.getCacheKey?.(file[0], file[1], compilation.input[2]));
    },
    async getCacheKeyAsync(...file) {
      const compilation = start(...file);
      const getKey = (compilation.inner.getCacheKeyAsync ?? compilation.inner.getCacheKey)?.bind(
        compilation.inner,
      );
      return compilation.cacheKey(await getKey?.(file[0], file[1], compilation.input[2]));
    },
    process(...file) {
      const compilation = start(...file);
      const output = compilation.inner.process(...compilation.input);
      return compilation.finish(
        compilation.lostRewrite(output) ? compilation.inner.process(...compilation.input) : output,
      );
    },
    async processAsync(...file) {
      const compilation = start(...file);
      const compile = (compilation.inner.processAsync ?? compilation.inner.process).bind(compilation.inner);
      const output = await compile(...compilation.input);
      return compilation.finish(
        compilation.lostRewrite(output) ? await compile(...compilation.input) : output,
      );
    },
  };
}

function createJob(
  { name, transformer, config }: InnerTransformer,
  rewrite: Rewrite | undefined,
  text: string,
  fileName: string,
  options: TransformOptions,
): FileCompilation {
  const lostRewrite = ({ code }: TransformedSource): boolean => !!rewrite && !code.includes(rewrite.marker);
  return {
    inner: transformer,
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
