import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CHECKOUT, Consumer } from '../support/consumer';

const NOT_COMMITTED = ['.git', '.tmp', 'coverage', 'dist', 'node_modules', 'vendor'];

const consumer = new Consumer();
afterAll(() => consumer.remove());

it('builds itself when installed from a git URL', () => {
  // A repository of the working files, so that the test sees changes that are not committed yet.
  const repository = consumer.path('repository');
  for (const name of readdirSync(CHECKOUT).filter((entry) => !NOT_COMMITTED.includes(entry))) {
    cpSync(join(CHECKOUT, name), join(repository, name), { recursive: true });
  }
  const git = (...args: string[]) => consumer.mustRun('git', ['-C', repository, ...args]);
  git('init', '--quiet');
  git('add', '.');
  git('-c', 'user.name=Test', '-c', 'user.email=test@example.com', 'commit', '--no-gpg-sign', '-m', 'Copy');

  consumer.install(`git+${pathToFileURL(repository).href}`);
  consumer.write({
    'main.js': `
      const { EntityGenerator } = require('entity-generator');
      const preset = require('entity-generator/jest-preset');
      class Customer { name = ''; }
      console.log(JSON.stringify([EntityGenerator.create(Customer), Object.values(preset.transform)[0][0]]));`,
  });
  expect(JSON.parse(consumer.mustRun(process.execPath, ['main.js']))).toEqual([
    { name: 'name' },
    consumer.path('node_modules/entity-generator/dist/entries/jest.js'),
  ]);
}, 300_000);
