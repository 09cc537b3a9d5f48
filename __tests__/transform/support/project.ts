import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import type { TypeDescriptor } from '../../../src/sources/typescript/descriptor';
import { applyInsertions } from '../../../src/transform/emit/insertions';
import { cachedRewrite } from '../../../src/transform/rewrite-cache';

type Files = Record<string, string>;
type Exports = Record<string, unknown>;

const METHODS = 'create createMany stream populate createPlain createFromTable violations boundaries explain';
const forEachMethod = (write: (name: string) => string): string =>
  METHODS.split(' ')
    .flatMap((name) => [`static ${write(name)}`, write(name)])
    .join('\n');

/** Stands in for the runtime: `typeOf` gives back its argument, and all else the list of its arguments. */
const ECHO_LIBRARY: Files = {
  'node_modules/entity-generator/package.json': '{ "name": "entity-generator", "main": "dist/index.js" }',
  'node_modules/entity-generator/dist/index.d.ts': `
    export interface TypeToken<T> { readonly entityGeneratorType: 1; readonly type?: T }
    export type Source<T> = (Function & { prototype: T }) | TypeToken<T>;
    export declare function typeOf<T>(): TypeToken<T>;
    export declare function defineFactory<T>(defaults?: Partial<T>): T;
    export declare function Key(): PropertyDecorator;
    export declare class EntityGenerator {
      ${forEachMethod((name) => `${name}<T>(first?: Source<T> | Partial<T> | ((t: T) => void), more?: unknown): T;`)}
    }`,
  'node_modules/entity-generator/dist/index.js': `
    exports.typeOf = (descriptor) => descriptor;
    exports.defineFactory = (...args) => args;
    exports.Key = () => () => {};
    exports.EntityGenerator = class { ${forEachMethod((name) => `${name}(...args) { return args; }`)} };`,
};

const OPTIONS = { target: 'es2022', module: 'commonjs', strict: true, experimentalDecorators: true };
const folders: string[] = [];

afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A project in a temporary folder, whose files can be rewritten and run in this process. */
export class Project {
  readonly rootDir = realpathSync(mkdtempSync(join(tmpdir(), 'entity-generator-')));
  private readonly modules = new Map<string, Exports>();

  constructor(files: Files, compilerOptions: object = {}) {
    folders.push(this.rootDir);
    const tsconfig = JSON.stringify({ compilerOptions: { ...OPTIONS, ...compilerOptions } });
    this.write({ ...ECHO_LIBRARY, 'tsconfig.json': tsconfig, ...files });
  }

  path(name: string): string {
    return join(this.rootDir, name);
  }

  read(name: string): string {
    return readFileSync(this.path(name), 'utf8');
  }

  write(files: Files): void {
    this.modules.clear();
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), text);
    }
  }

  rewritten(name = 'main.ts'): string {
    const text = this.read(name);
    const rewrite = cachedRewrite(text, this.path(name), { rootDir: this.rootDir }, undefined);
    return applyInsertions(text, rewrite?.insertions ?? []);
  }

  /** Runs a file after the rewrite, and gives its exports. */
  run<T = Record<string, TypeDescriptor>>(name = 'main.ts'): T {
    const known = this.modules.get(name);
    if (known) return known as T;
    const exports: Exports = {};
    this.modules.set(name, exports);
    const { options } = ts.convertCompilerOptionsFromJson(OPTIONS, this.rootDir);
    const code = name.endsWith('.ts') ? ts.transpile(this.rewritten(name), options) : this.read(name);
    const load = (request: string): unknown => {
      const base = request.startsWith('.') ? join(dirname(name), request) : `node_modules/${request}/dist`;
      const found = ['.ts', '.js', '/index.ts', '/index.js'].find((end) => existsSync(this.path(base + end)));
      if (!found) throw new Error(`Cannot find ${request} from ${name}`);
      return this.run(base + found);
    };
    new Function('exports', 'require', code)(exports, load);
    return exports as T;
  }
}

/** The descriptors of some types, by their text, given the declarations that they need. */
export function describeTypes(declarations: string, types: string[], files: Files = {}) {
  const calls = types.map((type) => `${JSON.stringify(type)}: () => typeOf<${type}>(),`).join('\n');
  const main = `import { typeOf, Key } from 'entity-generator';\n${declarations}\nexport const all = {\n${calls}\n};`;
  const project = new Project({ ...files, 'main.ts': main });
  return (type: string): TypeDescriptor =>
    project.run<{ all: Record<string, () => TypeDescriptor> }>().all[type]!();
}
