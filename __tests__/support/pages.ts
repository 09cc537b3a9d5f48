import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { CHECKOUT } from './consumer';

export const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(path.join(CHECKOUT, 'docs')).map((name) => `docs/${name}`),
];
export const read = (page: string) => readFileSync(path.join(CHECKOUT, page), 'utf8');
