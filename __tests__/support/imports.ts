import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const SOURCE = path.join(__dirname, '..', '..', 'src');

/** Each module of the source, by its path without the extension. */
export const MODULES = new Map(
  readdirSync(SOURCE, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => [
      file.replaceAll(path.sep, '/').slice(0, -3),
      readFileSync(path.join(SOURCE, file), 'utf8'),
    ]),
);

export interface Import {
  readonly from: string;
  /** One of our modules, or else a package as it is written. */
  readonly to: string;
  readonly isPackage: boolean;
  readonly isTypeOnly: boolean;
}

/** Every `import`, `export from` and `require` in a module. */
export function importsOf(from: string, text: string): Import[] {
  return ts.preProcessFile(text, true, true).importedFiles.map(({ fileName, pos }) => {
    const isPackage = !fileName.startsWith('.') || fileName.includes('/vendor/');
    const to = isPackage ? fileName : path.posix.join(path.posix.dirname(from), fileName);
    return { from, to, isPackage, isTypeOnly: /(^|\n)import type [^;]*$/.test(text.slice(0, pos)) };
  });
}

/** One cycle among these edges, or undefined if they have none. */
export function findCycle(edges: readonly { from: string; to: string }[]): string[] | undefined {
  const done = new Set<string>();
  const visit = (node: string, trail: string[]): string[] | undefined => {
    if (trail.includes(node)) return [...trail.slice(trail.indexOf(node)), node];
    if (done.has(node)) return undefined;
    for (const { from, to } of edges) {
      const cycle = from === node ? visit(to, [...trail, node]) : undefined;
      if (cycle) return cycle;
    }
    done.add(node);
    return undefined;
  };
  return edges.reduce<string[] | undefined>((cycle, { from }) => cycle ?? visit(from, []), undefined);
}
