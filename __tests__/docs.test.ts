import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { CHECKOUT, Consumer } from './support/consumer';

const pages = ['README.md', ...readdirSync(path.join(CHECKOUT, 'docs')).map((name) => `docs/${name}`)];
const read = (page: string) => readFileSync(path.join(CHECKOUT, page), 'utf8');
const examplesOf = (page: string) =>
  [...read(page).matchAll(/^```ts\n([\s\S]*?)^```$/gm)].map(([, code]) => code);

test('the examples of each page, taken together, compile and pass against the packed library', () => {
  const consumer = Consumer.withPackedLibrary();
  for (const name of ['mssql', '@types/mssql', 'typeorm', 'better-sqlite3']) consumer.link(name);
  try {
    const withExamples = pages.filter((page) => examplesOf(page).length > 0);
    for (const page of withExamples) {
      const code = [...examplesOf(page), `test(${JSON.stringify(page)}, () => {});`].join('\n');
      consumer.write({ [`${path.basename(page, '.md')}.test.ts`]: code });
    }
    const { failures, passed } = consumer.jest();
    expect(failures.join('\n')).toBe('');
    expect(passed).toEqual(expect.arrayContaining(withExamples));
  } finally {
    consumer.remove();
  }
}, 300_000);

test.each(pages)('the links in %s lead somewhere', (page) => {
  const links = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)];
  const broken = links.filter(([, file, anchor]) => {
    const target = file ? path.join(path.dirname(page), file) : page;
    if (!existsSync(path.join(CHECKOUT, target))) return true;
    const slug = (heading: string) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-');
    return (
      anchor !== undefined &&
      ![...read(target).matchAll(/^#+ (.*)$/gm)].some(([, heading]) => slug(heading!) === anchor)
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the README lists every page', () => {
  expect(pages.slice(1).filter((page) => !read('README.md').includes(`](${page})`))).toEqual([]);
});
