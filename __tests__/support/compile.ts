import ts from 'typescript';
import * as library from '../../src';

/** The ways a project's settings change what is left of a class at run time. */
export const TARGETS = {
  'native fields': { target: ts.ScriptTarget.ES2022, useDefineForClassFields: true },
  'assigned fields': { target: ts.ScriptTarget.ES2022, useDefineForClassFields: false },
  ES2017: { target: ts.ScriptTarget.ES2017 },
};

/** Compiles and runs TypeScript source, with our exports in scope, and returns what it exports. */
export function compile(source: string, options: ts.CompilerOptions) {
  const { outputText } = ts.transpileModule(source, {
    compilerOptions: {
      module: ts.ModuleKind.CommonJS,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      ...options,
    },
  });
  const exported = {};
  new Function('exports', 'require', ...Object.keys(library), outputText)(
    exported,
    require,
    ...Object.values(library),
  );
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the classes exist only at run time
  return exported as Record<string, any>;
}
