import { dirname } from 'node:path';
import type ts from 'typescript';
import { invalidOption } from '../../errors/errors';
import type { TypeScript } from '../compilation';
import { addStamp, areCurrent, type Stamps } from './file-stamps';

export interface ProjectOptions {
  readonly rootDir: string;
  /** An absolute path, or compiler options to lay over the nearest tsconfig.json. */
  readonly tsconfig?: string | object;
  /** The package to load in place of `typescript`. */
  readonly compiler?: string;
  /** How the rewritten file can load a module and outlive its failure. Without it, a plain import is written. */
  readonly loading?: 'require' | 'await';
}

/** In native ES modules, an awaited import within a cycle never ends. Nothing imports a test file, so it is safe there. */
export function awaitsIn(fileName: string): ProjectOptions['loading'] {
  return /[.-](?:test|spec)\.[cm]?tsx?$/.test(fileName) ? 'await' : undefined;
}

export interface ProjectConfig {
  readonly options: ts.CompilerOptions;
  readonly fileNames: readonly string[];
  /** The paths of the tsconfig files that it refers to. */
  readonly references: readonly string[];
  readonly stamps: Stamps;
}

const configs = new Map<string, ProjectConfig>();

/** A tsconfig.json with only `references`, as Vite's templates have, stands for the one that has the file. */
export function configFor(
  ts: TypeScript,
  project: ProjectOptions,
  fileName: string,
  fresh: boolean,
): ProjectConfig {
  const root = readConfig(ts, project, fresh);
  if (root.fileNames.length > 0) return root;
  const parts = root.references
    .filter((path) => ts.sys.fileExists(path))
    .map((tsconfig) => readConfig(ts, { ...project, tsconfig }, true));
  const part = parts.find(({ fileNames }) => fileNames.includes(fileName)) ?? parts[0];
  return part ? { ...part, stamps: { ...root.stamps, ...part.stamps } } : root;
}

/** Listing a project's files is slow, so the result is kept until a tsconfig changes or `fresh` is asked for. */
function readConfig(ts: TypeScript, project: ProjectOptions, fresh: boolean): ProjectConfig {
  const key = JSON.stringify({ ...project, loading: undefined });
  const known = configs.get(key);
  if (known && !fresh && areCurrent(known.stamps)) return known;
  const config = parseConfig(ts, project);
  configs.set(key, config);
  return config;
}

function parseConfig(ts: TypeScript, { rootDir, tsconfig }: ProjectOptions): ProjectConfig {
  const stamps: Stamps = {};
  const fileExists = (path: string): boolean => (addStamp(stamps, path), ts.sys.fileExists(path));
  const readFile = (path: string): string | undefined => (addStamp(stamps, path), ts.sys.readFile(path));

  const path = typeof tsconfig === 'string' ? tsconfig : ts.findConfigFile(rootDir, fileExists);
  const read = path === undefined ? { config: {} } : ts.readConfigFile(path, readFile);
  if (read.error) {
    const cause = ts.flattenDiagnosticMessageText(read.error.messageText, '\n');
    throw invalidOption(
      `entity-generator cannot read ${path}: ${cause}\nCorrect that file, or name another with the option tsconfig.`,
    );
  }
  const json = read.config as { compilerOptions?: object };
  const compilerOptions = { ...json.compilerOptions, ...(typeof tsconfig === 'object' ? tsconfig : {}) };
  const {
    options,
    fileNames,
    projectReferences = [],
  } = ts.parseJsonConfigFileContent(
    { ...json, compilerOptions },
    { ...ts.sys, readFile },
    path === undefined ? rootDir : dirname(path),
    undefined,
    path,
  );
  const references = projectReferences.map((reference) => ts.resolveProjectReferencePath(reference));
  return { options: forReadingTypes(ts, options), fileNames, references, stamps };
}

function forReadingTypes(ts: TypeScript, options: ts.CompilerOptions): ts.CompilerOptions {
  const { module = ts.ModuleKind.CommonJS, moduleResolution } = options;
  const impliesResolution = module >= ts.ModuleKind.Node16;
  return {
    target: ts.ScriptTarget.ES2022,
    ...options,
    // TypeScript 5 would otherwise fall back on a resolution that cannot find packages.
    ...(moduleResolution === undefined &&
      !impliesResolution && {
        module: ts.ModuleKind.ESNext,
        moduleResolution: ts.ModuleResolutionKind.Bundler,
      }),
    // Without this, `T | null` is just T.
    strictNullChecks: true,
    noEmit: true,
  };
}
