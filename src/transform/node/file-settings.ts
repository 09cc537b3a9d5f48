import { dirname, resolve } from 'node:path';
import type ts from 'typescript';
import { invalidOption } from '../../errors/errors';
import { cached } from '../../support/cache';
import type { TypeScript } from '../compilation';
import { cachedOnDisk } from '../project/disk-cache';
import { addStamp, type Stamps } from '../project/file-stamps';
import { loadTypeScript } from '../project/load-typescript';
import type { ProjectOptions } from '../project/tsconfig';
import { cacheFolderOf, findAbove, isFile } from './source-files';

/** What governs one source file. */
export interface FileSettings {
  readonly project: ProjectOptions;
  /** As the user wrote them. Those that the rewrite reads types with would change `design:type`. */
  readonly options: ts.CompilerOptions;
}

interface ParsedTsconfig {
  readonly parsed: ts.ParsedCommandLine;
  readonly stamps: Stamps;
}

/** `--import` takes no options, and node:test hands the environment on to the processes that it starts. */
const VARIABLE = 'ENTITY_GENERATOR_TSCONFIG';

/** TypeScript's codes for an `extends` that it cannot find or read. The options in it would be lost. */
const BROKEN_EXTENDS = [5083, 6053];

/** Taken now, because a test may change directory. */
const START_FOLDER = process.cwd();

const settings = new Map<string, FileSettings>();
const tsconfigs = new Map<string, ParsedTsconfig>();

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

/** A tsconfig.json with only `references` stands for the one that has the file, as it does in the rewrite. */
function readOptions(ts: TypeScript, tsconfig: string, fileName: string, stamps: Stamps): ts.CompilerOptions {
  const read = (path: string): ts.ParsedCommandLine => {
    const config = cached(tsconfigs, path, () => parseTsconfig(ts, path));
    Object.assign(stamps, config.stamps);
    return config.parsed;
  };
  const root = read(tsconfig);
  const references = root.fileNames.length > 0 ? [] : (root.projectReferences ?? []);
  const parts = references
    .map((reference) => ts.resolveProjectReferencePath(reference))
    .filter(isFile)
    .map(read);
  const name = fileName.replaceAll('\\', '/');
  return (parts.find(({ fileNames }) => fileNames.includes(name)) ?? parts[0] ?? root).options;
}

function parseTsconfig(ts: TypeScript, path: string): ParsedTsconfig {
  const stamps: Stamps = {};
  const readFile = (file: string): string | undefined => (addStamp(stamps, file), ts.sys.readFile(file));
  const read = ts.readConfigFile(path, readFile);
  const parsed = ts.parseJsonConfigFileContent(read.config, { ...ts.sys, readFile }, dirname(path), {}, path);
  const error = read.error ?? parsed.errors.find(({ code }) => BROKEN_EXTENDS.includes(code));
  if (error) {
    throw invalidOption(
      `entity-generator/register cannot read ${path}: ${ts.flattenDiagnosticMessageText(error.messageText, '\n')}\n` +
        `Correct that file, or name another in ${VARIABLE}.`,
    );
  }
  return { parsed, stamps };
}
