import { existsSync } from 'node:fs';
import path from 'node:path';
import { CHECKOUT } from './support/consumer';
import { pages, read } from './support/pages';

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
