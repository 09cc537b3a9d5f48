import { dirname, extname, isAbsolute, join, resolve } from 'node:path';
import type ts from 'typescript';
import { settingsOf } from './file-settings';
import { isFile, isOwnSource } from './source-files';

const RELATIVE = /^\.\.?(?:[\\/]|$)/;
/** As in TypeScript, no `.json`: under `baseUrl`, firebase.json would hide the package firebase. */
const IMPLIED_ENDINGS = ['.ts', '.tsx', '.js'];

/** The file that TypeScript means by an import in one of the project's sources. Undefined leaves it to Node. */
export function resolveImport(specifier: string, importer: string | undefined): string | undefined {
  if (!importer || !isOwnSource(importer)) return undefined;
  if (RELATIVE.test(specifier)) return fileAt(join(dirname(importer), asFolder(specifier)));
  if (isAbsolute(specifier) || /^(?:node|file|data):/.test(specifier)) return undefined;
  return aliasedPaths(specifier, settingsOf(importer).options).map(fileAt).find(Boolean);
}

/**
 * The source of a file that Node looked for in vain. This serves JavaScript files, and the `imports` and
 * `exports` of a package.json, where only the message tells which path they led to.
 */
export function sourceOfMissing(error: unknown, importer: string | undefined): string | undefined {
  const message = error instanceof Error ? error.message : '';
  const missing = /^(?:Cannot find module|Directory import) '(.+?)'(?:$|\s)/.exec(message)?.[1] ?? '';
  const path = importer && RELATIVE.test(missing) ? join(dirname(importer), missing) : missing;
  const file = isAbsolute(path) ? fileAt(path) : undefined;
  return file && isOwnSource(file) ? file : undefined;
}

/** '.' and '..' name a folder, even where a file has the folder's name. */
function asFolder(specifier: string): string {
  return /(?:^|\/)\.\.?$/.test(specifier) ? `${specifier}/` : specifier;
}

/** A source comes before compiled output beside it, since that is where the rewrite read the types. */
function fileAt(path: string): string | undefined {
  const sources = [path.replace(/\.([cm]?)js$/, '.$1ts'), path.replace(/\.jsx?$/, '.tsx')].filter(
    isOwnSource,
  );
  const files = [
    ...sources,
    ...(extname(path) ? [path] : []),
    ...IMPLIED_ENDINGS.map((ending) => path + ending),
  ];
  // A folder with a package.json names its own entry point, and Node knows how to read that.
  const indexes = IMPLIED_ENDINGS.map((ending) => join(path, `index${ending}`));
  const index = (): string | undefined =>
    (isFile(join(path, 'package.json')) ? indexes.filter(isOwnSource) : indexes).find(isFile);
  return files.find(isFile) ?? index();
}

/** Where `paths` and then `baseUrl` say to look. An exact pattern wins, and then the longest prefix. */
function aliasedPaths(
  specifier: string,
  { paths = {}, baseUrl, pathsBasePath }: ts.CompilerOptions,
): string[] {
  const [best] = Object.entries(paths)
    .flatMap(([pattern, targets]) => {
      const [prefix = '', suffix] = pattern.split('*');
      if (suffix === undefined) return pattern === specifier ? [{ rank: Infinity, targets }] : [];
      const rest = specifier.slice(prefix.length);
      if (!specifier.startsWith(prefix) || !rest.endsWith(suffix)) return [];
      const star = rest.slice(0, rest.length - suffix.length);
      return [{ rank: prefix.length, targets: targets.map((target) => target.replace('*', () => star)) }];
    })
    .sort((a, b) => b.rank - a.rank);
  // TypeScript notes here the folder of the tsconfig that has `paths`, which may be an extended one.
  const base = baseUrl ?? (typeof pathsBasePath === 'string' ? pathsBasePath : '');
  const aliased = (best?.targets ?? []).map((target) => resolve(base, target));
  // A path to a declaration file, or into a package, is there for the types.
  return [...aliased, ...(baseUrl ? [join(baseUrl, specifier)] : [])].filter(
    (path) => !/\.d\.[cm]?ts$|[\\/]node_modules[\\/]/.test(path),
  );
}
