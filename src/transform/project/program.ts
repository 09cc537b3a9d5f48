import type ts from 'typescript';
import { invalidArgument } from '../../core/errors/errors';
import type { Compilation, LoadScope, TypeScript } from '../compilation';
import { addStamp, type Stamps } from './file-stamps';
import { configFor, type ProjectOptions } from './tsconfig';

interface SourceText {
  readonly fileName: string;
  readonly text: string;
}

/** Buffer is the one Node type that is common in entities, and too little reason to load all the others. */
const BUFFER_STAND_IN: SourceText = {
  fileName: '/entity-generator/buffer.d.ts',
  text: 'interface Buffer<TArrayBuffer = any> extends Uint8Array {}',
};

const parsedFiles = new Map<string, { stamp: string; file: ts.SourceFile }>();

/** Each file gets a program of its own, so its rewrite never depends on which files came before it. */
export function compile(
  ts: TypeScript,
  source: SourceText,
  project: ProjectOptions,
  scope: LoadScope,
  stamps: Stamps,
): Compilation {
  const main = { ...source, fileName: source.fileName.replaceAll('\\', '/') };
  const config = configFor(ts, project, main.fileName, scope === 'project');
  Object.assign(stamps, config.stamps);
  const lean = scope === 'imports';
  const options = {
    ...forReadingTypes(ts, config.options),
    ...(lean && { types: [], lib: ['lib.es2022.d.ts'] }),
  };
  const inMemory = lean ? [main, BUFFER_STAND_IN] : [main];
  const others = config.fileNames.filter((name) => scope === 'project' || /\.d\.[cm]?ts$/.test(name));

  const configKey = JSON.stringify([{ ...project, loading: undefined }, config.path, config.stamps]);
  const host = createHost(ts, options, inMemory, configKey, stamps);
  host.getCurrentDirectory = () => project.rootDir;
  const program = ts.createProgram([...inMemory.map(({ fileName }) => fileName), ...others], options, host);
  const file = program.getSourceFile(main.fileName);
  if (!file) throw invalidArgument(`entity-generator cannot read ${source.fileName} as TypeScript.`);
  return { ts, program, checker: program.getTypeChecker(), file, scope };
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

function createHost(
  ts: TypeScript,
  options: ts.CompilerOptions,
  inMemory: readonly SourceText[],
  configKey: string,
  stamps: Stamps,
): ts.CompilerHost {
  return {
    ...ts.createCompilerHost(options),
    // Absent before TypeScript 5.3.
    jsDocParsingMode: ts.JSDocParsingMode?.ParseForTypeInfo,
    readFile: (path) => (addStamp(stamps, path), ts.sys.readFile(path)),
    fileExists: (path) => {
      // A file made later may take over an import.
      if (!path.includes('/node_modules/')) addStamp(stamps, path);
      return ts.sys.fileExists(path);
    },
    getSourceFile: (path, parseOptions) => {
      const given = inMemory.find(({ fileName }) => fileName === path);
      if (given) return ts.createSourceFile(path, given.text, parseOptions);

      const format = typeof parseOptions === 'object' ? parseOptions.impliedNodeFormat : undefined;
      const stamp = `${addStamp(stamps, path)} ${format} ${configKey}`;
      const known = parsedFiles.get(path);
      if (known?.stamp === stamp) return known.file;
      const text = ts.sys.readFile(path);
      if (text === undefined) return undefined;
      const file = ts.createSourceFile(path, text, parseOptions);
      parsedFiles.set(path, { stamp, file });
      return file;
    },
  };
}
