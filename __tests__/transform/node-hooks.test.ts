import { relative } from 'node:path';
import { compileFile } from '../../src/transform/node/compile-file';
import { settingsOf } from '../../src/transform/node/file-settings';
import { resolveImport } from '../../src/transform/node/resolve-import';
import { formatOf } from '../../src/transform/node/source-files';
import { errorOf } from '../support/entities';
import { Project } from './support/project';

const empty = (names: string): Record<string, string> =>
  Object.fromEntries(names.split(' ').map((name) => [name, '']));

afterEach(() => void delete process.env.ENTITY_GENERATOR_TSCONFIG);

describe('an import', () => {
  const paths = {
    '@/*': ['./absent/*', './lib/*'],
    '@/deep/*': ['./lib/folder/*.ts'],
    '@/exact': ['./lib/view.tsx'],
    typed: ['./lib/typed.d.ts'],
  };
  const project = new Project({
    ...empty('lib/a.ts lib/a.js lib/b.js lib/c.mts lib/view.tsx lib/a.dto.ts lib/typed.d.ts lib/exact.ts'),
    ...empty('lib/folder.ts lib/folder/index.ts lib/built/index.js lib/built/package.json'),
    'base.json': JSON.stringify({ compilerOptions: { paths } }),
    'lib/tsconfig.json': '{ "extends": "../base.json" }',
  });
  const resolved = (specifier: string, importer = 'lib/main.ts'): string | undefined => {
    const path = resolveImport(specifier, project.path(importer));
    return path && relative(project.rootDir, path);
  };

  test.each([
    ['./a', 'lib/a.ts'],
    ['./a.js', 'lib/a.ts'],
    ['./a.dto', 'lib/a.dto.ts'],
    ['./b', 'lib/b.js'],
    ['./c.mjs', 'lib/c.mts'],
    ['./view.js', 'lib/view.tsx'],
    ['./folder', 'lib/folder.ts'],
    ['./folder/', 'lib/folder/index.ts'],
    ['@/a', 'lib/a.ts'],
    ['@/deep/index', 'lib/folder/index.ts'],
    ['@/exact', 'lib/view.tsx'],
  ])('of %s leads to %s', (specifier, path) => expect(resolved(specifier)).toBe(path));

  test.each(['./absent', './built', '@/absent', 'typed', 'entity-generator'])(
    'of %s is left to Node',
    (specifier) => expect(resolved(specifier)).toBeUndefined(),
  );

  test("of '.' leads to the folder's index", () =>
    expect(resolved('.', 'lib/folder/main.ts')).toBe('lib/folder/index.ts'));

  test('in a package is left to Node', () =>
    expect(resolved('../../lib/a', 'node_modules/other/main.ts')).toBeUndefined());

  test('is looked for under baseUrl', () => {
    const based = new Project(empty('src/models/a.ts src/firebase.json src/redis'), { baseUrl: 'src' });
    expect(resolveImport('models/a', based.path('main.ts'))).toBe(based.path('src/models/a.ts'));
    expect(resolveImport('firebase', based.path('main.ts'))).toBeUndefined();
    expect(resolveImport('redis', based.path('main.ts'))).toBeUndefined();
  });
});

describe('the tsconfig', () => {
  const withFactory = (jsxFactory: string, include?: string[]): string =>
    JSON.stringify({ compilerOptions: { jsxFactory }, include });

  test('with only references stands for the one that has the file', () => {
    const project = new Project({
      ...empty('src/a.ts test/a.ts'),
      'tsconfig.json': '{ "files": [], "references": [{ "path": "./app.json" }, { "path": "./test.json" }] }',
      'app.json': withFactory('app', ['src']),
      'test.json': withFactory('test', ['test']),
    });
    expect(settingsOf(project.path('test/a.ts')).options.jsxFactory).toBe('test');
  });

  test('can be named in the environment', () => {
    const project = new Project({ 'other.json': withFactory('other') });
    process.env.ENTITY_GENERATOR_TSCONFIG = project.path('other.json');
    expect(settingsOf(project.path('a.ts')).options.jsxFactory).toBe('other');
    process.env.ENTITY_GENERATOR_TSCONFIG = project.path('absent.json');
    expect(errorOf(() => settingsOf(project.path('b.ts')))).toMatchObject({
      code: 'INVALID_OPTION',
      message: expect.stringContaining('absent.json, but there is no such file'),
    });
  });

  test.each(['{ "compilerOptions": ', '{ "extends": "./absent.json" }', '{ "extends": "absent" }'])(
    'is refused if it is %s',
    (text) => {
      const project = new Project({ 'tsconfig.json': text });
      expect(errorOf(() => settingsOf(project.path('a.ts')))).toMatchObject({
        code: 'INVALID_OPTION',
        message: expect.stringMatching(/cannot read .*tsconfig\.json: .*\nCorrect that file/),
      });
    },
  );
});

describe('the compiled code', () => {
  function compiled(name: string, text: string, options: object, type = 'commonjs'): string {
    const project = new Project({ [name]: text, 'package.json': JSON.stringify({ type }) }, options);
    return compileFile(project.path(name), formatOf(project.path(name)));
  }

  describe.each(['commonjs', 'esnext', 'preserve', 'nodenext'])('under module %s', (module) => {
    test.each([
      ['a.ts', 'commonjs', 'exports.a = 1'],
      ['a.ts', 'module', 'export const a'],
      ['a.tsx', 'commonjs', 'exports.a = 1'],
      ['a.tsx', 'module', 'export const a'],
      ['a.cts', 'module', 'exports.a = 1'],
      ['a.mts', 'commonjs', 'export const a'],
    ])('suits %s in a package of type %s', (name, type, code) => {
      expect(
        compiled(name, 'export const a: number = 1;', { module, verbatimModuleSyntax: true }, type),
      ).toContain(code);
    });
  });

  test('leaves nothing for a bundler', () => {
    const options = { target: 'esnext', jsx: 'preserve', experimentalDecorators: false, noEmit: true };
    const code = compiled('a.tsx', 'declare const d: any; @d class A {} export const b = <b />;', options);
    expect(code).toContain('__esDecorate');
    expect(code).toContain('require("react/jsx-runtime")');
  });

  test('keeps default imports working when an ES module is run as CommonJS', () => {
    const options = { module: 'esnext', esModuleInterop: false };
    expect(compiled('a.ts', "import os from 'node:os'; os.type();", options)).toContain('__importDefault');
  });

  test("has the design:type that the project's own strictness gives", () => {
    const text = 'declare const d: any; class A { @d name!: string | null }';
    expect(compiled('a.ts', text, { strict: false, emitDecoratorMetadata: true })).toContain(
      '"design:type", String',
    );
  });
});
