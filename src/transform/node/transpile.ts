import { pathToFileURL } from 'node:url';
import type ts from 'typescript';
import { invalidArgument } from '../../core/errors/errors';
import type { TypeScript } from '../compilation';
import type { RunFormat } from './source-files';

/** Compiles one file alone, with no type check, and ends it with its source map. */
export function transpile(
  ts: TypeScript,
  text: string,
  fileName: string,
  format: RunFormat,
  options: ts.CompilerOptions,
): string {
  // transpileModule reads no package.json, so only this extension tells it that a file is an ES module.
  const name = format === 'module' ? fileName.replace(/\.ts$/, '.mts') : fileName;
  const output = ts.transpileModule(text, {
    fileName: name,
    compilerOptions: { ...forNode(ts, options), module: moduleKind(ts, options, format, name) },
    reportDiagnostics: true,
  });
  // Diagnostics with no file are about options, and are for tsc to report.
  const error = output.diagnostics?.find(({ file }) => file);
  if (error?.file) {
    const line = error.file.getLineAndCharacterOfPosition(error.start ?? 0).line + 1;
    throw invalidArgument(
      `entity-generator/register cannot compile ${fileName}:${line}: ` +
        `${ts.flattenDiagnosticMessageText(error.messageText, '\n')}\nCorrect the syntax there.`,
    );
  }

  const map = { ...(JSON.parse(output.sourceMapText ?? '{}') as object), sources: [pathToFileURL(fileName)] };
  const code = output.outputText.replace(/\/\/# sourceMappingURL=.*\s*$/, '');
  const data = Buffer.from(JSON.stringify(map)).toString('base64');
  return `${code}//# sourceMappingURL=data:application/json;base64,${data}`;
}

/** A tsconfig may leave work to a bundler. Here, nothing comes between the compiler and Node. */
function forNode(ts: TypeScript, options: ts.CompilerOptions): ts.CompilerOptions {
  const {
    target = ts.ScriptTarget.ES2022,
    jsx = ts.JsxEmit.Preserve,
    module = ts.ModuleKind.CommonJS,
  } = options;
  const keepsJsx = jsx === ts.JsxEmit.Preserve || jsx === ts.JsxEmit.ReactNative;
  return {
    ...options,
    // A later target would keep standard decorators and `using`, which Node 20 cannot run.
    target: Math.min(target, ts.ScriptTarget.ES2022),
    jsx: keepsJsx ? ts.JsxEmit.ReactJSX : jsx,
    // Code written as ES modules expects default imports to work, though it may run as CommonJS here.
    esModuleInterop: module >= ts.ModuleKind.ES2015 || options.esModuleInterop,
    sourceMap: true,
    inlineSources: true,
    inlineSourceMap: false,
    sourceRoot: undefined,
    mapRoot: undefined,
    emitBOM: false,
  };
}

/** Node's own kinds are kept where they can be, because they alone leave `import()` and `import x = require()` working. */
function moduleKind(
  ts: TypeScript,
  { module = ts.ModuleKind.CommonJS }: ts.CompilerOptions,
  format: RunFormat,
  name: string,
): ts.ModuleKind {
  const followsNode = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  if (format === 'commonjs') return followsNode ? module : ts.ModuleKind.CommonJS;
  return followsNode && name.endsWith('.mts') ? module : ts.ModuleKind.ESNext;
}
