import ts from 'typescript';
import factory from '../../src/entries/jest';
import { findTypeScript, loadTypeScript } from '../../src/transform/project/load-typescript';
import type { TransformerConfig } from '../../src/transform/runner/jest-types';
import { errorOf } from '../support/entities';
import { Project } from './support/project';

const FILES = {
  'main.ts': `import { typeOf } from 'entity-generator';
    import type { Customer } from './models';
    typeOf<Customer>();`,
  'models/index.ts': "export type { Customer } from './customer';",
  'models/customer.ts': 'export interface Customer { first: string }',
  // Gives back what it was given, with its options.
  'echo.js': `exports.createTransformer = (config) => ({
    process: (text) => ({ code: text + JSON.stringify(config) }) });`,
  'from-disk.js': "exports.process = (_, path) => ({ code: require('fs').readFileSync(path, 'utf8') });",
};

/** A transformer as a new Jest process would have it: only the cache on disk is left of earlier ones. */
function startRun(project: Project, config: TransformerConfig = { transformer: './echo.js' }) {
  const compiler = { loads: 0 };
  let fresh = factory;
  jest.isolateModules(() => {
    jest.doMock('typescript', () => (compiler.loads++, ts));
    fresh = jest.requireActual('../../src/entries/jest');
  });
  const transformer = fresh.createTransformer(config);
  const jestConfig = { rootDir: project.rootDir, cache: true, cacheDirectory: project.path('cache') };
  const file = (name = 'main.ts') =>
    [
      project.read(name),
      project.path(name),
      { config: jestConfig, configString: '', instrument: false },
    ] as const;
  return { transformer, file, compiler, key: (name?: string) => transformer.getCacheKey(...file(name)) };
}

beforeEach(() => jest.resetModules());

describe('the cache key', () => {
  it.each([
    ['a type two imports away', { 'models/customer.ts': 'export interface Customer { other: string }' }],
    ['a file that takes over an import', { 'models.ts': 'export interface Customer { other: string }' }],
  ])('changes with %s, in this run and the next', (_, edit) => {
    const project = new Project(FILES);
    const run = startRun(project);
    const before = run.key();
    project.write(edit);
    expect(startRun(project).key()).not.toBe(before);
    expect(run.key()).not.toBe(before);
    expect(run.transformer.process(...run.file()).code).toContain('"other"');
  });

  it('stays when an edit leaves the type as it was', () => {
    const project = new Project(FILES);
    const before = startRun(project).key();
    project.write({ 'models/customer.ts': `// A comment\n${FILES['models/customer.ts']}` });
    expect(startRun(project).key()).toBe(before);
  });

  it('follows the tsconfig that the options name', () => {
    const paths = (target: string) => JSON.stringify({ compilerOptions: { paths: { '@m': [target] } } });
    const project = new Project({
      ...FILES,
      'main.ts': FILES['main.ts'].replace('./models', '@m'),
      'v2.ts': 'export interface Customer { second: string }',
      'spec.json': '{ "extends": "./base.json" }',
      'base.json': paths('./models/index.ts'),
    });
    const run = startRun(project, { transformer: './echo.js', tsconfig: '<rootDir>/spec.json' });
    expect(run.transformer.process(...run.file()).code).toContain('"first"');
    project.write({ 'base.json': paths('./v2.ts') });
    expect(run.transformer.process(...run.file()).code).toContain('"second"');
  });

  it('changes when another of the referenced tsconfigs takes the file', () => {
    const part = (target: string, files: string[]) =>
      JSON.stringify({ compilerOptions: { paths: { '@m': [target] } }, files });
    const project = new Project({
      ...FILES,
      'main.ts': FILES['main.ts'].replace('./models', '@m'),
      'v2.ts': 'export interface Customer { second: string }',
      'tsconfig.json': '{ "files": [], "references": [{ "path": "./app.json" }, { "path": "./test.json" }] }',
      'app.json': part('./models/index.ts', ['models/index.ts']),
      'test.json': part('./v2.ts', ['v2.ts']),
    });
    const run = startRun(project);
    expect(run.transformer.process(...run.file()).code).toContain('"first"');
    project.write({ 'test.json': part('./v2.ts', ['v2.ts', 'main.ts']) });
    expect(run.transformer.process(...run.file()).code).toContain('"second"');
  });
});

describe('TypeScript', () => {
  it('is not loaded by a warm run', () => {
    const project = new Project(FILES);
    const cold = startRun(project);
    const key = cold.key();
    expect(cold.compiler.loads).toBe(1);

    jest.resetModules();
    const warm = startRun(project);
    expect(warm.key()).toBe(key);
    expect(warm.compiler.loads).toBe(0);
  });

  it('is not loaded for a file with no type-only call', () => {
    const text = 'EntityGenerator.create(Customer); new Map<string, number>();';
    const run = startRun(new Project({ ...FILES, 'main.ts': text }));
    expect(run.transformer.process(...run.file()).code).toBe(`${text}{}`);
    expect(run.compiler.loads).toBe(0);
  });

  const version7 = {
    'node_modules/typescript/package.json': '{ "version": "7.0.0" }',
    'node_modules/typescript/index.js': '',
  };

  it('is refused at version 7, with what to install', () => {
    const { rootDir } = new Project(version7);
    expect(() => loadTypeScript({ rootDir }, {})).toThrow(
      /needs TypeScript 5 or 6.*typescript 7\.0\.0 is installed.*\nRun: npm install .*@typescript\/typescript6/,
    );
    expect(errorOf(() => loadTypeScript({ rootDir }, {})).code).toBe('MISSING_DEPENDENCY');
  });

  it('is taken from a second package beside version 7', () => {
    const project = new Project({ ...version7, 'node_modules/six/index.js': '' });
    expect(findTypeScript(['typescript', 'six'], project.rootDir)).toBe(
      project.path('node_modules/six/index.js'),
    );
  });
});

describe('the inner transformer', () => {
  const project = new Project(FILES);

  it('gets the rewritten text and the options that are not ours', async () => {
    const run = startRun(project, { transformer: '<rootDir>/echo.js', tsconfig: {}, own: 1 });
    const { code } = await run.transformer.processAsync(...run.file());
    expect(code).toMatch(/entityGeneratorType[^]*\{"own":1\}$/);
    expect(await run.transformer.getCacheKeyAsync(...run.file())).toBe(run.key());
  });

  it.each([
    [
      './from-disk.js',
      /rewrote the type-only calls in .*main\.ts, but \.\/from-disk\.js compiled other text/,
    ],
    ['absent-jest', /absent-jest, but it is not installed.*\nRun: npm install --save-dev absent-jest/],
    ['entity-generator', /cannot use entity-generator: it is not a Jest transformer/],
  ])('is refused when it is %s', (transformer, message) => {
    const run = startRun(project, { transformer });
    expect(() => run.transformer.process(...run.file())).toThrow(message);
    expect(() => run.transformer.process(...run.file())).toThrow(
      expect.objectContaining({ name: 'EntityGeneratorError', code: expect.any(String) }),
    );
  });
});
