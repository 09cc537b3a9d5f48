import path from 'node:path';
import { expectExamplesToPass } from '../support/doc-examples';
import { pages, read } from '../support/pages';

const examplesOf = (page: string) =>
  [...read(page).matchAll(/^```ts\n([\s\S]*?)^```$/gm)].map(([, code]) => code);

test('the examples of each page, taken together, compile and pass against the packed library', () => {
  const withExamples = pages.filter((page) => examplesOf(page).length > 0);
  expectExamplesToPass(withExamples.map((page) => [path.basename(page, '.md'), examplesOf(page).join('\n')]));
}, 300_000);
