import { join } from 'node:path';
import { CHECKOUT, Consumer } from '../support/consumer';

const consumer = new Consumer();
let tarball: string;
beforeAll(() => void (tarball = consumer.packLibrary()));
afterAll(() => consumer.remove());

const run = (tool: string, args: string[]) =>
  consumer.run(join(CHECKOUT, 'node_modules', '.bin', tool), args, { NO_COLOR: '1' });

test('publint has no errors or warnings', () => {
  expect(run('publint', ['run', tarball, '--strict', '--level=warning'])).toMatchObject({
    status: 0,
    output: expect.stringContaining('All good'),
  });
});

test('every entry point has the right types under every module resolution', () => {
  expect(run('attw', [tarball, '--no-definitely-typed', '--format=ascii'])).toMatchObject({
    status: 0,
    output: expect.stringContaining('No problems found'),
  });
});
