import ts from 'typescript';
import manifest from '../package.json';
import { findCycle, type Import, importsOf, MODULES } from './support/imports';

const inCore = (names: string) => names.split(' ').map((name) => `core/${name}`);
const BASE = inCore('support errors random pattern model');
const ENGINE = [...BASE, ...inCore('validate values generate')];

/** What each folder may import besides itself. */
const LAYERS: Record<string, string[]> = {
  ...Object.fromEntries(ENGINE.map((layer, index) => [layer, ENGINE.slice(0, index)])),
  'core/decorators': BASE,
  sources: [...BASE, 'core/decorators'],
  // An OpenAPI document is JSON Schema with operations around it.
  'features/openapi': [...ENGINE, 'sources/json-schema'],
  features: [...ENGINE, 'core/decorators'],
  // Drizzle's tables are read in one way, whether or not there is a database.
  'db/adapters/drizzle': [...ENGINE, 'sources/drizzle'],
  db: ENGINE,
  'fake-mssql': ENGINE,
  cli: [...ENGINE, 'db', 'entries/wiring'],
  transform: inCore('support errors'),
};

/** Each part of these folders may import only the parts before it. */
const ORDERED: Record<string, string> = {
  'core/generate':
    'limits override-types options context plan-size plan overrides objects repair fill quick plans planner call',
  db: 'schema dialects coherence rows stores memory adapters',
};

/** No folder within these imports another. */
const INDEPENDENT = ['sources', 'features', 'db/dialects', 'db/adapters'];

/** `EntityGenerator` and `defineFactory` offer the other features as their methods. */
const FACADE = 'features/generator/';

/** The transform writes what these describe, and loads none of them. */
const TRANSFORM_TYPES = ['sources/typescript/descriptor', 'core/model/type-model', 'core/random/seed'];

/** Where each vendor's package may be imported. Our decorators register with class-validator, so that it enforces them. */
const VENDORS: Record<string, string[]> = {
  'class-validator': [
    'sources/class-validator/',
    'entries/wiring/large-packages',
    'core/decorators/class-validator',
    'core/decorators/own-constraint',
    'core/generate/options/options',
  ],
  'class-transformer': ['sources/class-transformer/', 'core/generate/options/options'],
  ajv: ['sources/json-schema/'],
  'ajv-formats': ['sources/json-schema/'],
  'js-yaml': ['features/openapi/files/'],
  zod: [],
  'fast-check': ['features/fast-check/'],
  typeorm: ['db/adapters/typeorm/', 'sources/typeorm/'],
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

const layerOf = (name: string) => Object.keys(LAYERS).find((layer) => name.startsWith(`${layer}/`));

function isAllowed(edge: Import): boolean {
  if (edge.isPackage)
    return VENDORS[edge.to.split('/')[0]!]?.some((start) => edge.from.startsWith(start)) ?? true;
  const { folder, from, to, isBetweenFolders } = fork(edge);
  const order = ORDERED[folder]?.split(' ');
  // The files at the top of db/ put a call together, and may use any part.
  if (order && (folder !== 'db' || isBetweenFolders))
    return order.includes(to) && order.indexOf(to) < order.indexOf(from);
  if (folder !== '' && folder !== 'core')
    return !(INDEPENDENT.includes(folder) && isBetweenFolders) || edge.from.startsWith(FACADE);
  if (from === 'index') return to !== 'transform';
  if (from === 'entries') return true;
  if (from === 'transform' && edge.isTypeOnly && TRANSFORM_TYPES.includes(edge.to)) return true;
  return LAYERS[layerOf(edge.from)!]?.some((layer) => edge.to.startsWith(`${layer}/`)) ?? false;
}

test('every import follows the layers', () => {
  expect(OWN_IMPORTS.length).toBeGreaterThan(1000);
  expect(IMPORTS.filter((edge) => !isAllowed(edge))).toEqual([]);
});

test.each([
  ['core/model/a', "import { b } from '../generate/b';"],
  ['core/values/a', "import type { B } from '../../sources/typeorm/b';"],
  ['core/generate/fill/a', "import type { B } from '../planner/b';"],
  ['core/generate/unlisted/a', "import { b } from '../plan';"],
  ['sources/typeorm/a', "import { b } from '../runtime/b';"],
  ['features/cases/a', "export { b } from '../explain/b';"],
  ['db/memory/table', "import '../../entries/wiring/sources';"],
  ['core/generate/call/a', "const b = require('class-validator/cjs/b.js');"],
  ['db/rows/a', "import { b } from '../stores/b';"],
  ['transform/a', "import { b } from '../core/model/type-model';"],
  ['index', "const t = require('./transform/rewrite');"],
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
  const inner = [...MODULES].filter(([name]) =>
    /^(core\/(model|values)|db\/(schema|rows|stores|dialects))\//.test(name),
  );
  const naming = inner.filter(([, text]) => /class-validator|class-transformer|typeorm/i.test(text));
  expect(naming.map(([name]) => name)).toEqual([]);
});

test('each export of package.json has one file in entries/', () => {
  const exported = Object.entries(manifest.exports).filter(
    ([name, to]) => name !== '.' && typeof to === 'object',
  );
  expect([...MODULES.keys()].filter((name) => /^entries\/[^/]+$/.test(name)).sort()).toEqual(
    exported.map(([name]) => name.replace('.', 'entries')).sort(),
  );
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
