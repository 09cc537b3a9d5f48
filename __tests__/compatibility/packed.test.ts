import { cpSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { Consumer } from '../support/consumer';
import { expectExamplesToPass } from '../support/doc-examples';

jest.setTimeout(300_000);

test("the released docs' examples compile and pass", () => {
  const folder = path.join(__dirname, 'released/examples');
  const read = (file: string) => readFileSync(path.join(folder, file), 'utf8');
  expectExamplesToPass(readdirSync(folder).map((file) => [path.basename(file, '.ts'), read(file)]));
});

test('types read by the transform give their recorded values', () => {
  const consumer = Consumer.withPackedLibrary();
  try {
    for (const part of ['cases/types.ts', 'support', 'released/values'])
      cpSync(path.join(__dirname, part), consumer.path(part), { recursive: true });
    consumer.write({
      'types.test.ts': `
        import { TYPES } from './cases/types';
        import { testAgainstRecordings } from './support/recordings';
        testAgainstRecordings('types', TYPES);`,
    });
    const { failures, passed } = consumer.jest();
    expect(failures.join('\n')).toBe('');
    expect(passed).toContain('types has one recording for each case, and no other');
  } finally {
    consumer.remove();
  }
});
