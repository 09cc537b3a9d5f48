import { cpSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { Consumer } from '../support/consumer';
import { expectExamplesToPass } from '../support/doc-examples';

jest.setTimeout(300_000);

const EXAMPLES = path.join(__dirname, 'released/examples');

test.each(readdirSync(EXAMPLES))('the examples in the docs of %s compile and pass', (release) => {
  const folder = path.join(EXAMPLES, release);
  const read = (file: string) => readFileSync(path.join(folder, file), 'utf8');
  expectExamplesToPass(readdirSync(folder).map((file) => [path.basename(file, '.ts'), read(file)]));
});

describe('types read by the transform give their recorded values', () => {
  let consumer: Consumer;
  beforeAll(() => {
    consumer = Consumer.withPackedLibrary();
    const support = ['support/print.ts', 'support/recordings.ts', 'released/values'];
    for (const part of ['cases/types.ts', 'cases/strict-types.ts', ...support])
      cpSync(path.join(__dirname, part), consumer.path(part), { recursive: true });
    consumer.write({
      'types.test.ts': `
        import { STRICT_TYPES } from './cases/strict-types';
        import { TYPES } from './cases/types';
        import { testAgainstRecordings } from './support/recordings';
        testAgainstRecordings('types', TYPES);
        testAgainstRecordings('strict-types', STRICT_TYPES);`,
    });
  });
  afterAll(() => consumer.remove());

  const COMPLETE = 'has one recording for each case, and no other';

  test('in Jest, with the preset', () => {
    const { failures, passed } = consumer.jest();
    expect(failures.join('\n')).toBe('');
    expect(passed).toEqual(expect.arrayContaining([`types ${COMPLETE}`, `strict-types ${COMPLETE}`]));
  });

  test('in node:test, with entity-generator/register', () => {
    consumer.write({
      'globals.cjs': `
        const { deepStrictEqual } = require('node:assert');
        const { describe, test } = require('node:test');
        const same = (actual) => (expected) => deepStrictEqual(actual, expected);
        Object.assign(globalThis, { describe, test, expect: (actual) => ({ toBe: same(actual), toEqual: same(actual) }) });`,
    });
    const flags = ['--require=./globals.cjs', '--import=entity-generator/register', '--test-reporter=tap'];
    const { status, output } = consumer.run(process.execPath, [...flags, '--test', 'types.test.ts']);
    expect(output).toContain(COMPLETE);
    expect(output).toContain('# fail 0\n');
    expect(status).toBe(0);
  });
});
