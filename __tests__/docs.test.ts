import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { HELP } from '../src/cli/arguments';
import { ApiReport } from './compatibility/support/api-report';
import { CHECKOUT } from './support/consumer';
import { blocksOf, codeBlocks, pages, read } from './support/pages';

const manifest = JSON.parse(read('package.json')) as { files: string[]; exports: object };

describe('links', () => {
  /** npm packs the first three whatever `files` says. */
  const PACKED = ['README.md', 'LICENSE', 'package.json', ...manifest.files];
  const isPacked = (file: string) =>
    existsSync(path.join(CHECKOUT, file)) && PACKED.some((entry) => `${file}/`.startsWith(`${entry}/`));

  const linksOf = (page: string) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].map(([link, file, anchor]) => ({
      link,
      target: file ? path.posix.join(path.posix.dirname(page), file) : page,
      anchor,
    }));
  const anchorsOf = (page: string) =>
    [...read(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
      heading!
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );

  test.each(pages)('in %s lead to something in the packed library', (page) => {
    const broken = linksOf(page).filter(
      ({ target, anchor }) =>
        !isPacked(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor)),
    );
    expect(broken.map(({ link }) => link)).toEqual([]);
  });

  test('in the index lead to every other page', () => {
    const listed = linksOf('docs/README.md').map(({ target }) => target);
    expect(pages.filter((page) => !listed.includes(page))).toEqual(['README.md', 'docs/README.md']);
  });
});

describe('code blocks', () => {
  test.each([
    ['```typescript\nrun();\n```', 'untested'],
    ['```js\nrun();\n```', 'untested'],
    ['~~~\nrun();\n~~~', 'untested'],
    ['- A list\n\n  ```json\n  {}\n  ```', 'untested'],
    ['```ts from=src/index.ts\nrun();\n```', 'untested'],
    ['```sh\nnpm install zod && rm a\n```', 'commands'],
    ['```sh\nnpm install zod\n```', 'install'],
  ])('%j is of the kind %s', (markdown, kind) => {
    expect(codeBlocks(markdown)).toMatchObject([{ kind }]);
  });

  test.each(pages)('in %s are all tested', (page) => {
    expect(blocksOf(page, 'untested')).toEqual([]);
    if (blocksOf(page, 'commands', 'transcript').length === 0) expect(blocksOf(page, 'file')).toEqual([]);
  });

  /** The toolchain tests hold a config in a template literal or an object, so layout, quotes and escapes differ. */
  const bare = (code: string) =>
    code
      .replace(/^\/\/ \S+\n/, '')
      .replace(/[\s'"]/g, '')
      .replace(/,(?=[}\])])/g, '');

  test.each(pages.filter((page) => blocksOf(page, 'excerpt').length > 0))(
    'in %s match the tested files that they are from',
    (page) => {
      const stale = blocksOf(page, 'excerpt').filter(({ path, code }) => {
        const source = path.startsWith('__tests__/') ? read(path).replaceAll('\\\\', '\\') : read(path);
        return !bare(source).includes(bare(code));
      });
      expect(stale).toEqual([]);
    },
  );
});

describe('the reference', () => {
  const sections = read('docs/reference/api.md').split(/^## /m);
  const section = (heading: string) => sections.find((text) => text.startsWith(`${heading}\n`));
  const report = (name: string) => new ApiReport(read(`api/${name}.api.md`));
  const main = report('index');

  /** The names that the text does not have as a word in code style. */
  function missingFrom(text: string | undefined, names: string[]): string[] {
    const code = text?.replace(/^```[^]*?^```$/gm, '').match(/`[^`]+`/g) ?? [];
    const words = code.flatMap((span) => span.split(/[^\w-]+/));
    return names.filter((name) => !words.includes(name));
  }

  /** The members of a class or an interface, and those of any options that are written inline in a signature. */
  function memberNames(node: ts.Node): string[] {
    const isOptions = ts.isParameter(node) && node.name.getText() === 'options';
    const holder = isOptions ? node.type : node;
    const hasMembers =
      holder &&
      (ts.isClassDeclaration(holder) ||
        ts.isInterfaceDeclaration(holder) ||
        (isOptions && ts.isTypeLiteralNode(holder)));
    const members: readonly ts.NamedDeclaration[] = hasMembers
      ? (holder as ts.InterfaceDeclaration).members
      : [];
    const names = members.flatMap(({ name }) => (name && ts.isIdentifier(name) ? [name.text] : []));
    node.forEachChild((child) => void names.push(...memberNames(child)));
    return names;
  }

  const OPTION_TYPES = /(Options|Definition|SqlErrorDetails|Outcome|Waiting)$/;
  /** It marks a token at run time, and is not for users to read. */
  const TOKEN_BRAND = 'entityGeneratorType';

  const entryPoints = Object.keys(manifest.exports).filter((entry) => !/\.js(on)?$/.test(entry));

  test.each(entryPoints)('lists the exports, members and options of the entry point %s', (entry) => {
    const text = section(`\`entity-generator${entry.slice(1)}\``);
    expect(text).toBeDefined();
    if (entry === './jest-preset') return;

    const own = entry === '.' ? main : report(entry.slice(2));
    const exported = [...own.exports.values()];
    const members = [...own.declarations]
      .filter(([name]) => exported.includes(name) || OPTION_TYPES.test(name))
      .filter(([name]) => own === main || !main.declarations.has(name))
      .flatMap(([, nodes]) => nodes.flatMap(memberNames))
      .filter((name) => name !== TOKEN_BRAND);
    expect(missingFrom(text, [...own.exports.keys(), ...members])).toEqual([]);
  });

  test('has a row for each generator option, and no other', () => {
    const table = /^### Generator options\n[^#]*?((?:^\|.*\n)+)/m.exec(read('docs/reference/api.md'))![1]!;
    const rows = [...table.matchAll(/^\| `(\w+)`/gm)].map(([, name]) => name);
    expect(rows.sort()).toEqual(main.declarations.get('GeneratorOptions')!.flatMap(memberNames).sort());
  });

  test('lists every flag of the command', () => {
    expect(missingFrom(section('The command line'), HELP.match(/--[\w-]+/g)!)).toEqual([]);
  });

  test('lists every error code', () => {
    const codes = main.declarations
      .get('ErrorCode')![0]!
      .getText()
      .match(/(?<=')[A-Z_]+/g)!;
    expect(missingFrom(read('docs/reference/errors.md'), codes)).toEqual([]);
  });
});

test('each message that heads a troubleshooting section is in an example on that page, or in the source', () => {
  const page = 'docs/guides/troubleshooting.md';
  const sources = readdirSync(path.join(CHECKOUT, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => read(`src/${name}`));
  const texts = [...blocksOf(page, 'example').map(({ code }) => code), ...sources];
  const messages = [...read(page).matchAll(/^### "(.*)"$/gm)].map(([, message]) => message!);
  const isReal = (message: string) =>
    texts.some((text) => message.split('…').every((part) => text.includes(part)));

  expect(messages).not.toEqual([]);
  expect(messages.filter((message) => !isReal(message))).toEqual([]);
});
