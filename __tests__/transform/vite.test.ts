import { SourceMap, type SourceMapping } from 'node:module';
import { applyInsertions } from '../../src/transform/emit/insertions';
import { insertionSourceMap } from '../../src/transform/runner/insertion-source-map';
import { createVitePlugin } from '../../src/transform/runner/vite-plugin';
import { entityGenerator } from '../../src/entries/vite';
import { errorOf } from '../support/entities';
import { Project } from './support/project';

const MAIN = `import { typeOf } from 'entity-generator';
import type { Size } from '@/size';
export const size = typeOf<Size>();`;

const project = new Project({
  'main.ts': MAIN,
  'size.ts': "export type Size = 'small';",
  'tsconfig.app.json': JSON.stringify({ compilerOptions: { paths: { '@/*': ['./*'] } } }),
});

function transform(id: string): { code: string | undefined; watched: string[] } {
  const plugin = createVitePlugin({ tsconfig: 'tsconfig.app.json' });
  plugin.configResolved({ root: project.rootDir, cacheDir: project.path('node_modules/.vite') });
  const watched: string[] = [];
  const result = plugin.transform.call({ addWatchFile: (path) => void watched.push(path) }, MAIN, id);
  return { code: result?.code, watched };
}

it("reads the given tsconfig, and watches the user's files that the types came from", () => {
  const { code, watched } = transform(project.path('main.ts?worker_file'));
  expect(code).toContain('"small"');
  expect(watched).toEqual([project.path('tsconfig.app.json'), project.path('size.ts')]);
});

it("keeps its files out of Vitest's cache, through the name that is not deprecated", () => {
  const [current, older] = [jest.fn(), jest.fn()];
  const plugin = createVitePlugin({});
  plugin.configureVitest({ defineCacheKeyGenerator: current, experimental_defineCacheKeyGenerator: older });
  expect(current.mock.calls[0][0]({ id: project.path('main.ts'), sourceCode: MAIN })).toBe(false);
  expect(older).not.toHaveBeenCalled();
  plugin.configureVitest({ experimental_defineCacheKeyGenerator: older });
  expect(older).toHaveBeenCalledTimes(1);
});

it.each(['\0virtual.ts', '/node_modules/other/main.ts', '/main.js'])('leaves %j alone', (id) => {
  expect(transform(id)).toEqual({ code: undefined, watched: [] });
});

it.each([
  [{ tsConfig: 'a.json' }, 'has no option `tsConfig`'],
  [{ tsconfig: {} }, 'must be a path'],
  ['a.json', 'takes an object'],
])('refuses the options %j', (options, message) => {
  expect(() => entityGenerator(options as object)).toThrow(message);
  expect(errorOf(() => entityGenerator(options as object)).code).toBe('INVALID_OPTION');
});

it('maps every token of the rewritten text back to itself', () => {
  const original = 'a(b, c);\r\n\r\n  d(é);';
  // The first character of an insertion stands for the end of the text before it.
  const insertions = [
    { at: 0, text: 'first;' },
    { at: 2, text: ' ...x(),' },
    { at: 16, text: ' ...y(),' },
    { at: original.length, text: '\nlast\n' },
  ];
  const map = new SourceMap(JSON.parse(insertionSourceMap('a.ts', original, insertions).toString()));
  const [before, after] = [original, applyInsertions(original, insertions)].map((text) => text.split('\n'));
  const pairs = after!.flatMap((text, line) =>
    [...text.matchAll(/\S/g)].flatMap(({ 0: token, index }) => {
      const { generatedLine, originalLine, originalColumn } = map.findEntry(line, index) as SourceMapping;
      const isMapped = generatedLine === line && originalLine !== undefined;
      return isMapped ? [[token, before![originalLine]![originalColumn]]] : [];
    }),
  );
  expect(pairs).toEqual([...'a(b,c);d(é);'].map((token) => [token, token]));
});
