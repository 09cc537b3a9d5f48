import { dirname } from 'node:path';
import type ts from 'typescript';
import { invalidOption } from '../../core/errors/errors';
import type { TypeScript } from '../compilation';
import { addStamp, areCurrent, type Stamps } from './file-stamps';

export interface ProjectOptions {
  readonly rootDir: string;
  /** An absolute path, or compiler options that override those of the nearest tsconfig.json. */
  readonly tsconfig?: string | object;
  /** The package to load in place of `typescript`. */
  readonly compiler?: string;
  /** How the rewritten file can load a module and still run if that module throws. Without it, a plain import is written. */
  readonly loading?: 'require' | 'await';
}

/** In native ES modules, an awaited import within a cycle never ends. Nothing imports a test file, so it is safe there. */
export function awaitsIn(fileName: string): ProjectOptions['loading'] {
  return /[.-](?:test|spec)\.[cm]?tsx?$/.test(fileName) ? 'await' : undefined;
}

export interface ProjectConfig {
  readonly path: string | undefined;
  /** Why the file cannot be read. */
  readonly readError: ts.Diagnostic | undefined;
  /** What is wrong with its contents. */
  readonly errors: readonly ts.Diagnostic[];
  readonly options: ts.CompilerOptions;
  readonly fileNames: readonly string[];
  /** The paths of the tsconfig files that it refers to. */
  readonly references: readonly string[];
  readonly stamps: Stamps;
}

const configs = new Map<string, ProjectConfig>();

export function configFor(
  ts: TypeScript,
  project: ProjectOptions,
  fileName: string,
  fresh: boolean,
): ProjectConfig {
  const root = readConfig(ts, project, fresh);
  return followReferences(ts, root, fileName, (tsconfig) => readConfig(ts, { ...project, tsconfig }, true));
}

/** A tsconfig.json with only `references`, as Vite's templates have, stands for the one that has the file. */
export function followReferences(
  ts: TypeScript,
  root: ProjectConfig,
  fileName: string,
  read: (path: string) => ProjectConfig,
): ProjectConfig {
  if (root.fileNames.length > 0) return root;
  const parts = root.references.filter((path) => ts.sys.fileExists(path)).map(read);
  const part = parts.find(({ fileNames }) => fileNames.includes(fileName)) ?? parts[0] ?? root;
  // An edit to any of them may change which one has the file.
  return { ...part, stamps: parts.reduce((all, { stamps }) => ({ ...all, ...stamps }), root.stamps) };
}

/** Listing a project's files is slow, so the result is kept until a tsconfig changes or `fresh` is asked for. */
function readConfig(ts: TypeScript, project: ProjectOptions, fresh: boolean): ProjectConfig {
  const key = JSON.stringify({ ...project, loading: undefined });
  const known = configs.get(key);
  if (known && !fresh && areCurrent(known.stamps)) return known;
  const config = parseConfig(ts, project);
  if (config.readError) {
    const cause = ts.flattenDiagnosticMessageText(config.readError.messageText, '\n');
    throw invalidOption(
      `entity-generator cannot read ${config.path}: ${cause}\nCorrect that file, or name another with the option tsconfig.`,
    );
  }
  configs.set(key, config);
  return config;
}

export function parseConfig(ts: TypeScript, { rootDir, tsconfig }: ProjectOptions): ProjectConfig {
  const stamps: Stamps = {};
  const fileExists = (path: string): boolean => (addStamp(stamps, path), ts.sys.fileExists(path));
  const readFile = (path: string): string | undefined => (addStamp(stamps, path), ts.sys.readFile(path));

  const path = typeof tsconfig === 'string' ? tsconfig : ts.findConfigFile(rootDir, fileExists);
  const read = path === undefined ? { config: {} } : ts.readConfigFile(path, readFile);
  const json = read.config as { compilerOptions?: object };
  const compilerOptions = { ...json.compilerOptions, ...(typeof tsconfig === 'object' ? tsconfig : {}) };
  const parsed = ts.parseJsonConfigFileContent(
    { ...json, compilerOptions },
    { ...ts.sys, readFile },
    path === undefined ? rootDir : dirname(path),
    undefined,
    path,
  );
  const { options, fileNames, errors, projectReferences = [] } = parsed;
  const references = projectReferences.map((reference) => ts.resolveProjectReferencePath(reference));
  return { path, readError: read.error, errors, options, fileNames, references, stamps };
}
