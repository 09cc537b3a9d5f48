import { join, resolve } from 'node:path';
import { EntityGeneratorError, invalidOption } from '../../core/errors/errors';
import { findModule, loadModule } from '../project/find-module';
import { findTypeScript } from '../project/load-typescript';
import type { ProjectOptions } from '../project/tsconfig';
import type { JestTransformer, TransformerConfig } from './jest-types';

interface TransformerModule extends Partial<JestTransformer> {
  readonly default?: TransformerModule;
  readonly createTransformer?: (config: object) => Partial<JestTransformer>;
}

export interface InnerTransformer {
  readonly name: string;
  readonly transformer: JestTransformer;
  readonly config: object;
}

export function loadInnerTransformer(options: TransformerConfig, rootDir: string): InnerTransformer {
  const { transformer: name = 'ts-jest', tsconfig, ...rest } = options;
  if (typeof name !== 'string') {
    throw invalidOption(
      "The `transformer` option of entity-generator/jest must be a name, such as '@swc/jest'.",
    );
  }
  const isTsJest = /(?:^|[\\/])ts-jest(?:$|[\\/])/.test(name);
  // First, because npm refuses to install ts-jest beside TypeScript 7, and ts-jest's own error names no fix.
  if (isTsJest && !rest.compiler) findTypeScript(['typescript'], rootDir);
  const path = findModule(withRootDir(name, rootDir), rootDir);
  if (!path) {
    throw new EntityGeneratorError(
      'MISSING_DEPENDENCY',
      `entity-generator/jest compiles files with ${name}, but it is not installed in ${rootDir}.\n` +
        `Run: npm install --save-dev ${name}`,
    );
  }

  // Other transformers refuse an option that they do not know.
  const config = isTsJest && tsconfig !== undefined ? { ...rest, tsconfig } : rest;
  const loaded = loadModule(path) as TransformerModule;
  const module = loaded.default ?? loaded;
  const transformer = module.createTransformer?.(config) ?? module;
  if (typeof transformer.process !== 'function') {
    throw invalidOption(
      `entity-generator/jest cannot use ${name}: it is not a Jest transformer with \`process\`.`,
    );
  }
  return { name, transformer: transformer as JestTransformer, config };
}

/** Reads the same tsconfig and compiler as ts-jest would. */
export function projectOptions({ tsconfig, compiler }: TransformerConfig, rootDir: string): ProjectOptions {
  const path = typeof tsconfig === 'string' ? withRootDir(tsconfig, rootDir) : undefined;
  return {
    rootDir,
    tsconfig: path === undefined ? tsconfig : resolve(path),
    compiler: typeof compiler === 'string' ? compiler : undefined,
  };
}

function withRootDir(path: string, rootDir: string): string {
  return path.startsWith('<rootDir>') ? join(rootDir, path.slice('<rootDir>'.length)) : path;
}
