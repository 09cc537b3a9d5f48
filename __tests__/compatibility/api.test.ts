import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import manifest from '../../package.json';
import entryPoints from './released/api/entry-points.json';
import { apiLosses } from './support/api-losses';

/** By entry point, because the report of one that was removed stays behind. One with no types has no report. */
function reportsIn(folder: string, entries: string[]): Record<string, string> {
  const read = (entry: string) => {
    const file = path.join(__dirname, folder, `${entry === '.' ? 'index' : entry}.api.md`);
    return existsSync(file) ? readFileSync(file, 'utf8') : '';
  };
  return Object.fromEntries(entries.map((entry) => [entry, read(entry)]));
}

const released = reportsIn('released/api', entryPoints);
const current = reportsIn('../../api', Object.keys(manifest.exports));

test('the API reports keep all that was released', () => {
  expect(apiLosses(released, current)).toEqual([]);
});

test.each([
  ['.', 'readonly maxDepth?: number;', '', 'maxDepth'],
  ['.', 'readonly maxDepth?: number;', '$& readonly extra: 1;', 'extra'],
  ['.', 'export { Required_2 as Required }', '', 'Required'],
  ['./database', 'clear(): void;', 'clear(all: true): void;', 'clear'],
  ['./sql', " | 'xml'", '', 'xml'],
])('a loss is seen in the real report of %s: %s to "%s"', (entry, from, to, culprit) => {
  const [before, after] = [released[entry]!, released[entry]!.replace(from, to)];
  expect(apiLosses({ [entry]: before }, { [entry]: after }).join()).toContain(culprit);
});
