import { symlinkSync } from 'node:fs';
import type { Consumer } from '../support/consumer';
import { exampleProject, expectExamplesToPassIn } from '../support/doc-examples';
import { blocksOf, pages } from '../support/pages';
import { NO_DOWNLOADS } from '../support/prisma';

jest.setTimeout(300_000);

let consumer: Consumer;
beforeAll(() => {
  consumer = exampleProject();
  for (const name of ['jest', 'vitest', 'drizzle-kit']) consumer.link(`.bin/${name}`);
  // Prisma 6 is installed too, and either may have the checkout's own link.
  symlinkSync('../prisma/build/index.js', consumer.path('node_modules/.bin/prisma'));
});
afterAll(() => consumer.remove());

const nameOf = (page: string) => page.replace(/\.md$/, '').replaceAll('/', '-');

test('the examples of each page, taken together, compile and pass against the packed library', () => {
  const examples = pages.map((page): [string, string] => [
    nameOf(page),
    blocksOf(page, 'example')
      .map(({ code }) => code)
      .join('\n'),
  ]);
  expectExamplesToPassIn(
    consumer,
    examples.filter(([, code]) => code !== ''),
  );
});

test.each(pages.filter((page) => blocksOf(page, 'commands', 'transcript').length > 0))(
  'the commands in %s work on the files that it shows',
  (page) => {
    const folder = nameOf(page);
    consumer.write({ [`${folder}/package.json`]: {} });
    for (const { path, code } of blocksOf(page, 'file')) consumer.write({ [`${folder}/${path}`]: code });

    const run = (command: string) => {
      // Offline, so that npx fails on a missing program and does not download one.
      const result = consumer.run('sh', ['-c', `cd ${folder} && { ${command}; } 2>&1`], {
        npm_config_offline: 'true',
        ...NO_DOWNLOADS,
        TMPDIR: consumer.root,
      });
      if (result.status !== 0) throw new Error(`${command} failed:\n${result.output}`);
      return result.output;
    };
    for (const { kind, code } of blocksOf(page, 'commands', 'transcript')) {
      if (kind === 'commands') code.trim().split('\n').forEach(run);
      else {
        const prompts = [...code.matchAll(/^\$ (.*)\n/gm)];
        expect(prompts.map(([prompt, command]) => prompt + run(command!)).join('')).toBe(code);
      }
    }
  },
);
