import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { CHECKOUT } from './consumer';

export const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(path.join(CHECKOUT, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name.replaceAll(path.sep, '/')}`),
];
export const read = (page: string) => readFileSync(path.join(CHECKOUT, page), 'utf8');

/** How a code block is tested. CONTRIBUTING.md describes each kind. */
type BlockKind = 'example' | 'file' | 'excerpt' | 'commands' | 'transcript' | 'install' | 'text' | 'untested';

export interface CodeBlock {
  readonly kind: BlockKind;
  /** The file to write, or the file that an excerpt is from. */
  readonly path: string;
  readonly code: string;
}

const FENCED = /^[ >]*(`{3,}|~{3,})(.*)\n([^]*?)^[ >]*\1$/gm;
const INSTALL = /^npm (install( [^\s;&|]+)+|ci)( && npm (test|run demo))?\n$/;

export function codeBlocks(markdown: string): CodeBlock[] {
  return [...markdown.matchAll(FENCED)].map(([, , info = '', code = '']) => ({
    kind: kindOf(info, code),
    path: info.split('=')[1] ?? '',
    code,
  }));
}

function kindOf(info: string, code: string): BlockKind {
  if (/^\w+ file=\S+$/.test(info)) return 'file';
  if (/^\w+ from=(examples|__tests__)\/\S+$/.test(info)) return 'excerpt';
  if (info === 'ts') return 'example';
  if (info === 'sh') return INSTALL.test(code) ? 'install' : 'commands';
  if (info === 'console') return 'transcript';
  return info === 'text' ? 'text' : 'untested';
}

export const blocksOf = (page: string, ...kinds: BlockKind[]) =>
  codeBlocks(read(page)).filter(({ kind }) => kinds.includes(kind));
