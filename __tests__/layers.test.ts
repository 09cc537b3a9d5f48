import ts from 'typescript';
import { findCycle, type Import, importsOf, MODULES } from './support/imports';

const BASE = ['support', 'errors', 'random', 'model'];
const ENGINE = [...BASE, 'validate', 'values', 'generate'];

/** What each folder may import besides itself. */
const LAYERS: Record<string, string[]> = {
  ...Object.fromEntries(ENGINE.map((layer, index) => [layer, ENGINE.slice(0, index)])),
  decorators: BASE,
  sources: [...BASE, 'decorators'],
  features: [...ENGINE, 'decorators'],
  seeding: ENGINE,
  database: [...ENGINE, 'seeding'],
  sql: ENGINE,
  'fast-check': ['errors', 'features'],
  'json-schema': [...BASE, 'sources'],
  typeorm: [...ENGINE, 'seeding'],
  seed: [...ENGINE, 'seeding'],
  cli: [...ENGINE, 'seeding', 'seed'],
  api: [...ENGINE, 'sources', 'features'],
  transform: ['support', 'errors'],
  strict: ['support'],
};

/** Each part of these folders may import only the parts before it. */
const ORDERED: Record<string, string> = {
  generate:
    'limits override-types options context plan-size plan overrides objects settle fill quick plans planner call',
};

/** No folder within these imports another. */
const INDEPENDENT = ['sources', 'features', 'seeding/dialects'];

/** The transform writes what these describe, and loads none of them. */
const TRANSFORM_TYPES = ['sources/typescript/descriptor', 'model/type-model', 'random/seed'];

/** Where each vendor's package may be imported. Our decorators register with class-validator, so that it enforces them. */
const VENDORS: Record<string, string[]> = {
  'class-validator': [
    'sources/class-validator/',
    'api/large-packages',
    'decorators/class-validator',
    'decorators/own-constraint',
    'generate/options/options',
  ],
  'class-transformer': ['sources/class-transformer/', 'generate/options/options'],
  ajv: ['sources/json-schema/'],
  'ajv-formats': ['sources/json-schema/'],
  zod: [],
  'fast-check': ['features/fast-check/', 'fast-check/'],
  typeorm: ['typeorm/', 'sources/typeorm/'],
};

const IMPORTS = [...MODULES].flatMap(([name, text]) => importsOf(name, text));
const OWN_IMPORTS = IMPORTS.filter(({ isPackage }) => !isPackage);

/** The folder in which two paths part, and the part of it that each is in. */
function fork({ from, to }: Import) {
  const [a, b] = [from.split('/'), to.split('/')];
  const depth = a.findIndex((name, index) => name !== b[index]);
  const isBetweenFolders = a.length > depth + 1 && b.length > depth + 1;
  return { folder: a.slice(0, depth).join('/'), from: a[depth]!, to: b[depth]!, isBetweenFolders };
}

function isAllowed(edge: Import): boolean {
  if (edge.isPackage)
    return VENDORS[edge.to.split('/')[0]!]?.some((start) => edge.from.startsWith(start)) ?? true;
  const { folder, from, to, isBetweenFolders } = fork(edge);
  const order = ORDERED[folder]?.split(' ');
  if (order) return order.includes(to) && order.indexOf(to) < order.indexOf(from);
  if (folder !== '') return !(INDEPENDENT.includes(folder) && isBetweenFolders);
  if (from === 'index' || from === 'light') return to !== 'transform';
  // An entry point brings the sources and the large packages with it.
  if (edge.from === `${from}/index` && ['api/sources', 'api/large-packages'].includes(edge.to)) return true;
  if (from === 'transform' && edge.isTypeOnly && TRANSFORM_TYPES.includes(edge.to)) return true;
  return LAYERS[from]?.includes(to) ?? false;
}

test('every import follows the layers', () => {
  expect(OWN_IMPORTS.length).toBeGreaterThan(1000);
  expect(IMPORTS.filter((edge) => !isAllowed(edge))).toEqual([]);
});

test.each([
  ['model/a', "import { b } from '../generate/b';"],
  ['values/a', "import type { B } from '../sources/typeorm/b';"],
  ['generate/fill/a', "import type { B } from '../planner/b';"],
  ['generate/unlisted/a', "import { b } from '../plan';"],
  ['sources/typeorm/a', "import { b } from '../runtime/b';"],
  ['features/cases/a', "export { b } from '../explain/b';"],
  ['database/table', "import '../api/sources';"],
  ['generate/call/a', "const b = require('class-validator/cjs/b.js');"],
  ['transform/a', "import { b } from '../model/type-model';"],
  ['index', "const t = require('./transform/jest');"],
])('%s may not have %s', (name, text) => {
  expect(importsOf(name, text).map(isAllowed)).toEqual([false]);
});

test('no module is part of an import cycle, though it be of types alone', () => {
  expect(OWN_IMPORTS.filter(({ to }) => !MODULES.has(to) && !MODULES.has(`${to}/index`))).toEqual([]);
  expect(
    findCycle(OWN_IMPORTS.map(({ from, to }) => ({ from, to: MODULES.has(to) ? to : `${to}/index` }))),
  ).toBeUndefined();
});

test('nor is any subfolder', () => {
  const forks = OWN_IMPORTS.map(fork).filter(({ folder, isBetweenFolders }) => folder && isBetweenFolders);
  expect(
    findCycle(forks.map(({ folder, from, to }) => ({ from: `${folder}/${from}`, to: `${folder}/${to}` }))),
  ).toBeUndefined();
});

test('a cycle is noticed', () => {
  const edges = [...importsOf('a', "import type { B } from './b';"), ...importsOf('b', "require('./a');")];
  expect(findCycle(edges)).toEqual(['a', 'b', 'a']);
});

test('the model and the solver name no vendor', () => {
  const inner = [...MODULES].filter(([name]) => /^(model|values|seeding)\//.test(name));
  const naming = inner.filter(([, text]) => /class-validator|class-transformer|typeorm/i.test(text));
  expect(naming.map(([name]) => name)).toEqual([]);
});

test('no type name is declared twice', () => {
  const isType = (node: ts.Node) =>
    ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isClassDeclaration(node);
  const names = [...MODULES].flatMap(([name, text]) =>
    ts
      .createSourceFile(name, text, ts.ScriptTarget.Latest)
      .statements.filter(isType)
      .map((node) => node.name!.text)
      // Declarations within one module merge into one type.
      .filter((each, index, own) => own.indexOf(each) === index),
  );
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});
