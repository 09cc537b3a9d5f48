import Module, { isBuiltin } from 'node:module';
import { pathToFileURL } from 'node:url';
import { invalidArgument } from '../../core/errors/errors';
import { compileFile } from './compile-file';
import { resolveImport, sourceOfMissing } from './resolve-import';
import { formatOf, isOwnSource } from './source-files';

interface LoadingModule {
  readonly filename?: string | null;
  readonly parent?: LoadingModule | null;
  exports: unknown;
  _compile(code: string, fileName: string): unknown;
}

type LoadFile = (module: LoadingModule, fileName: string) => unknown;

/** The parts of the CommonJS loader that every require hook patches. Node 20 has no public API for this. */
interface CommonJsLoader {
  readonly _extensions: { readonly '.js': LoadFile } & Record<string, LoadFile | undefined>;
  _resolveFilename: (request: string, parent?: LoadingModule | null, ...rest: unknown[]) => string;
}

const loader = Module as unknown as CommonJsLoader;

const MOCHA_LOADER = /[\\/]mocha[\\/]lib[\\/]nodejs[\\/]esm-utils\.c?js$/;

export function hookRequire(): void {
  hookResolution();
  for (const extension of ['.ts', '.tsx', '.cts', '.mts']) {
    const earlier = loader._extensions[extension];
    const load: LoadFile = (module, fileName) =>
      isOwnSource(fileName)
        ? loadSource(module, fileName)
        : (earlier ?? loader._extensions['.js'])(module, fileName);
    // Node tries the enumerable extensions on every import, those of packages included.
    Object.defineProperty(loader._extensions, extension, { value: load, writable: true, configurable: true });
  }
}

function hookResolution(): void {
  const earlier = loader._resolveFilename;
  loader._resolveFilename = (request, parent, ...rest) => {
    const importer = parent?.filename ?? undefined;
    // The path still goes through Node's resolver, which follows symbolic links.
    const resolve = (path: string): string => earlier.call(loader, path, parent, ...rest);
    const hasOwnPaths = (rest[1] as { paths?: unknown } | undefined)?.paths !== undefined;
    if (isBuiltin(request) || hasOwnPaths) return resolve(request);
    try {
      return resolve(resolveImport(request, importer) ?? request);
    } catch (error) {
      const source = sourceOfMissing(error, importer);
      if (!source) throw error;
      return resolve(source);
    }
  };
}

function loadSource(module: LoadingModule, fileName: string): void {
  const format = formatOf(fileName);
  if (format === 'commonjs') {
    module._compile(compileFile(fileName, format), fileName);
  } else if (MOCHA_LOADER.test(module.parent?.filename ?? '')) {
    // Mocha tries `require` first, and awaits what it gives. If we threw, it would import the file, but
    // then report our error in place of any that the file has.
    module.exports = import(pathToFileURL(fileName).href);
  } else {
    // Node 20 can require an ES module, but then loads that module's imports without any hook.
    throw invalidArgument(
      `entity-generator/register cannot require ${fileName}, because it is an ES module.\n` +
        'Import it from an ES module, or give it the extension .cts. import() works too, under "module": "nodenext".',
    );
  }
}
