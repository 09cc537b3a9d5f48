import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unlessThrown } from '../../core/support/attempt';
import { cached } from '../../core/support/cache';
import { readJson } from '../project/read-json';

/** How Node runs a file. */
export type RunFormat = 'commonjs' | 'module';

const packageFormats = new Map<string, RunFormat>();

/** Whether the hook compiles this file: it is TypeScript, and no part of an installed package. */
export function isOwnSource(path: string): boolean {
  return /\.(?:[cm]?ts|tsx)$/.test(path) && !/[\\/]node_modules[\\/]/.test(path);
}

/** As in Node, the extension decides, or else the nearest package.json. */
export function formatOf(fileName: string): RunFormat {
  if (fileName.endsWith('.mts')) return 'module';
  if (fileName.endsWith('.cts')) return 'commonjs';
  return cached(packageFormats, dirname(fileName), () => {
    const manifest = findAbove(fileName, 'package.json');
    return manifest && readJson<{ type?: string }>(manifest)?.type === 'module' ? 'module' : 'commonjs';
  });
}

export function cacheFolderOf(fileName: string): string | undefined {
  const packages = findAbove(fileName, 'node_modules');
  return packages && join(packages, '.cache', 'entity-generator');
}

/** The nearest file or folder of this name, beside `fileName` or above it. */
export function findAbove(fileName: string, name: string): string | undefined {
  const folder = dirname(fileName);
  if (folder === fileName) return undefined;
  const path = join(folder, name);
  return unlessThrown(() => statSync(path, { throwIfNoEntry: false })) ? path : findAbove(folder, name);
}

export function isFile(path: string): boolean {
  return unlessThrown(() => statSync(path, { throwIfNoEntry: false })?.isFile()) ?? false;
}
