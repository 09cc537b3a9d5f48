// Node loads this file on a thread of its own, and calls its exports for every `import`.
import { type LoadHook, isBuiltin, type ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { commonJsFacade } from './commonjs-facade';
import { compileFile } from './compile-file';
import { resolveImport, sourceOfMissing } from './resolve-import';
import { formatOf, isOwnSource } from './source-files';

let entryPoint: string | undefined;

export const resolve: ResolveHook = async (specifier, context, next) => {
  const importer = pathOf(context.parentURL);
  const [, name = specifier, query = ''] = /^([^?]+)(\?.*)$/.exec(specifier) ?? [];
  // The path still goes through Node's resolver, which follows symbolic links.
  const urlOf = (path: string | undefined): string | undefined => path && pathToFileURL(path).href + query;
  const own = isBuiltin(name) ? undefined : urlOf(resolveImport(name, importer));
  try {
    const resolved = await next(own ?? specifier, context);
    if (context.parentURL === undefined) entryPoint = resolved.url;
    return resolved;
  } catch (error) {
    const source = urlOf(sourceOfMissing(error, importer));
    if (!source) throw error;
    return next(source, context);
  }
};

export const load: LoadHook = (url, context, next) => {
  const fileName = pathOf(url);
  if (!fileName || !isOwnSource(fileName)) return next(url, context);
  const format = formatOf(fileName);
  if (format === 'module') return { format, source: compileFile(fileName, format), shortCircuit: true };
  // Given no source, Node hands the file to `require`. Nothing imports names from it, and it stays `require.main`.
  if (url === entryPoint) return { format, shortCircuit: true };
  return { format: 'module', source: commonJsFacade(fileName), shortCircuit: true };
};

function pathOf(url: string | undefined): string | undefined {
  return url?.startsWith('file:') ? fileURLToPath(url) : undefined;
}
