import { createRequire, isBuiltin } from 'node:module';
import { pathToFileURL } from 'node:url';
import { unlessThrown } from '../../core/support/attempt';
import { compileFile } from './compile-file';
import { resolveImport } from './resolve-import';
import { formatOf, isOwnSource } from './source-files';

// The forms in which TypeScript writes an export. A match elsewhere, as in a string, only adds an unused name.
const NAMED_EXPORT = /\bexports\.([\p{ID_Continue}$]+) =|\bObject\.defineProperty\(exports, "([^"]+)"/gu;
const STAR_EXPORT = /^(?:\w+\.)?__exportStar\(require\("([^"]+)"\), exports\)/gm;

/**
 * An ES module that stands for a CommonJS source. Left to itself, Node would look for the names of the exports
 * in the TypeScript and find none. Given the compiled code, it would run it with a `require` that lacks our hooks.
 */
export function commonJsFacade(fileName: string): string {
  const { names, modules } = exportsOf(fileName);
  const path = JSON.stringify(fileName);
  return [
    "import { createRequire } from 'node:module';",
    ...[...modules].map((url) => `export * from ${JSON.stringify(url)};`),
    `const all = createRequire(${path})(${path});`,
    'export default all;',
    ...[...names]
      .filter((name) => name !== 'default')
      .map((name) => JSON.stringify(name))
      .map((name, at) => `const value${at} = all?.[${name}]; export { value${at} as ${name} };`),
  ].join('\n');
}

/** The names that a file exports, and the modules, other than sources, that it exports whole. */
function exportsOf(fileName: string): { names: Set<string>; modules: Set<string> } {
  const [names, modules, files] = [new Set<string>(), new Set<string>(), new Set([fileName])];
  for (const file of files) {
    const code = compileFile(file, formatOf(file));
    for (const [, assigned, defined] of code.matchAll(NAMED_EXPORT)) names.add(assigned ?? defined ?? '');
    for (const [, specifier = ''] of code.matchAll(STAR_EXPORT)) {
      // What cannot be found is reported when the file runs.
      const path =
        resolveImport(specifier, file) ?? unlessThrown(() => createRequire(file).resolve(specifier));
      if (path && isOwnSource(path)) files.add(path);
      else if (path) modules.add(isBuiltin(path) ? path : pathToFileURL(path).href);
    }
  }
  return { names, modules };
}
