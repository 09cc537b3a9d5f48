import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const SOURCE = path.join(__dirname, '..', 'src');

const ORDER = ['support', 'errors', 'random', 'model', 'decorators', 'validate', 'values', 'generate'];

/** What each folder may import besides itself. */
const LAYERS: Record<string, string[]> = {
  ...Object.fromEntries(ORDER.map((layer, index) => [layer, ORDER.slice(0, index)])),
  features: ORDER,
  seeding: ORDER,
  sources: ORDER.slice(0, 5),
  api: [...ORDER, 'features', 'sources'],
  database: [...ORDER, 'seeding'],
  sql: ORDER,
  typeorm: [...ORDER, 'seeding'],
  transform: [],
};

/** Imports that leave nothing behind at run time. */
const TYPES_ONLY: Record<string, string[]> = {
  transform: ['sources/typescript/descriptor', 'model/type-model', 'random/seed'],
};

function breaches(file: string, text: string): string[] {
  const layer = file.split('/')[0]!;
  return ts.preProcessFile(text, true, true).importedFiles.flatMap(({ fileName, pos }) => {
    if (!fileName.startsWith('.') || fileName.includes('/vendor/')) return [];
    const target = path.posix.join(path.posix.dirname(file), fileName);
    const targetLayer = target.split('/')[0]!;
    const isTypeOnly = text.startsWith('import type', text.lastIndexOf('import ', pos));
    const allowed = file.endsWith('index.ts')
      ? targetLayer !== 'transform'
      : targetLayer === layer ||
        LAYERS[layer]?.includes(targetLayer) ||
        (isTypeOnly && TYPES_ONLY[layer]?.includes(target));
    return allowed ? [] : [`${file} imports ${target}`];
  });
}

test('every import follows the layers', () => {
  const files = readdirSync(SOURCE, { recursive: true, encoding: 'utf8' }).filter((file) =>
    file.endsWith('.ts'),
  );
  expect(files.length).toBeGreaterThan(50);
  expect(
    files.flatMap((file) =>
      breaches(file.replaceAll(path.sep, '/'), readFileSync(path.join(SOURCE, file), 'utf8')),
    ),
  ).toEqual([]);
});

test('an import against them is noticed', () => {
  expect(breaches('model/a.ts', "import { b } from '../generate/b';")).toHaveLength(1);
  expect(breaches('values/a.ts', "import { b } from '../sources/b';")).toHaveLength(1);
  expect(breaches('index.ts', "const t = require('./transform/jest');")).toHaveLength(1);
});
