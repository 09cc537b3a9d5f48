import { dirname, resolve } from 'node:path';
import type ts from 'typescript';
import { invalidOption } from '../../core/errors/errors';
import { cached } from '../../core/support/cache';
import type { TypeScript } from '../compilation';
import { cachedOnDisk } from '../project/disk-cache';
import type { Stamps } from '../project/file-stamps';
import { loadTypeScript } from '../project/load-typescript';
import { followReferences, parseConfig, type ProjectConfig, type ProjectOptions } from '../project/tsconfig';
import { cacheFolderOf, findAbove, isFile } from './source-files';

/** What governs one source file. */
export interface FileSettings {
  readonly project: ProjectOptions;
  /** As the user wrote them. Those that the rewrite reads types with would change `design:type`. */
  readonly options: ts.CompilerOptions;
}

/** `--import` takes no options, and node:test hands the environment on to the processes that it starts. */
const VARIABLE = 'ENTITY_GENERATOR_TSCONFIG';

/** TypeScript's codes for an `extends` that it cannot find or read. The options in it would be lost. */
const BROKEN_EXTENDS = [5083, 6053];

/** Taken now, because a test may change directory. */
const START_FOLDER = process.cwd();

const settings = new Map<string, FileSettings>();
const tsconfigs = new Map<string, ProjectConfig>();

export function settingsOf(fileName: string): FileSettings {
  return cached(settings, fileName, () => {
    const tsconfig = namedTsconfig() ?? findAbove(fileName, 'tsconfig.json');
    const project = {
      rootDir: dirname(tsconfig ?? findAbove(fileName, 'package.json') ?? fileName),
      tsconfig,
    };
    if (!tsconfig) return { project, options: {} };
    const { value: options } = cachedOnDisk(
      cacheFolderOf(fileName),
      ['options', fileName],
      tsconfig,
      (stamps) => readOptions(loadTypeScript(project, stamps), tsconfig, fileName, stamps),
    );
    return { project, options };
  });
}

function namedTsconfig(): string | undefined {
  const name = process.env[VARIABLE];
  if (!name) return undefined;
  const path = resolve(START_FOLDER, name);
  if (isFile(path)) return path;
  throw invalidOption(
    `${VARIABLE} names ${path}, but there is no such file.\n` +
      'Give it the path of a tsconfig file, or unset it to use the nearest tsconfig.json.',
  );
}

function readOptions(ts: TypeScript, tsconfig: string, fileName: string, stamps: Stamps): ts.CompilerOptions {
  const read = (path: string): ProjectConfig => cached(tsconfigs, path, () => readTsconfig(ts, path));
  const config = followReferences(ts, read(tsconfig), fileName.replaceAll('\\', '/'), read);
  Object.assign(stamps, config.stamps);
  return config.options;
}

function readTsconfig(ts: TypeScript, path: string): ProjectConfig {
  const config = parseConfig(ts, { rootDir: dirname(path), tsconfig: path });
  const error = config.readError ?? config.errors.find(({ code }) => BROKEN_EXTENDS.includes(code));
  if (!error) return config;
  throw invalidOption(
    `entity-generator/register cannot read ${path}: ${ts.flattenDiagnosticMessageText(error.messageText, '\n')}\n` +
      `Correct that file, or name another in ${VARIABLE}.`,
  );
}
