import type ts from 'typescript';
import type { Compilation } from '../compilation';
import type { ProjectOptions } from '../project/tsconfig';
import type { Declarations } from './declarations';
import { findHoistedCall } from './hoisted-call';
import { toSource } from './to-source';

/** Stands for a module that threw. Whoever reads an export gets its error. */
const FAILED =
  '(error: unknown): unknown { return new (globalThis as any).Proxy({}, ' +
  '{ get: function (_: unknown, key: unknown) { if (key !== "then") throw { loadError: error }; return undefined; } }); }';

/** What `import * as` makes of a module that was written as CommonJS. */
const AS_NAMESPACE =
  '(loaded: any): unknown { return loaded.__esModule ? loaded : Object.create(loaded, { default: { value: loaded } }); }';

/** Writes the expression that gives a module's exports. A module that throws fails only the calls that need it. */
export class ModuleLoader {
  constructor(
    private readonly compilation: Compilation,
    private readonly declarations: Declarations,
    private readonly loading: ProjectOptions['loading'],
  ) {}

  /** Hoisted code can run before any of the file's imports, and may be replacing the class's own module. */
  moduleAt(call: ts.CallExpression, specifier: string, isRemote: boolean): string {
    const [path, hoisted] = [toSource(specifier), findHoistedCall(this.compilation, call)];
    if (!hoisted) return this.loading === 'require' ? this.required(path, isRemote) : this.imported(path);
    if (hoisted.name === 'jest.mock') return `jest.requireActual(${path})`;
    // Vitest hoists in text order. A factory runs later, so its import can wait until every mock is known.
    const at = hoisted.name === 'vi.hoisted' ? hoisted.statement.getStart() : undefined;
    return this.declarations.constant(`await vi.hoisted(() => vi.importActual(${path}))`, at);
  }

  private imported(path: string): string {
    if (this.loading !== 'await')
      return this.declarations.besideImports((name) => `import * as ${name} from ${path}`);
    const failed = this.declarations.function(() => FAILED);
    return this.declarations.besideImports(
      (name) => `const ${name} = await import(${path}).catch(${failed})`,
    );
  }

  /** Loaded with the file, a class is the one that the file's own imports have, even after `jest.resetModules()`. */
  private required(path: string, isLazy: boolean): string {
    const { declarations } = this;
    const [failed, asNamespace] = [FAILED, AS_NAMESPACE].map((text) => declarations.function(() => text));
    // A project need not have the types of `require`.
    const load = declarations.function(
      () =>
        `(): unknown { try {\n// @ts-ignore\nreturn ${asNamespace}(require(${path})); } catch (error) { return ${failed}(error); } }`,
    );
    return isLazy ? `${load}()` : declarations.besideImports((name) => `const ${name} = ${load}()`);
  }
}
