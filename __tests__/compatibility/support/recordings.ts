import { EntityGenerator, EntityGeneratorError } from 'entity-generator';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { print } from './print';

export type Cases = Record<string, () => unknown>;

const NOW = new Date('2024-05-06T07:08:09.123Z');

async function outcomeOf(run: () => unknown): Promise<string> {
  const undo = EntityGenerator.configure({ now: NOW });
  try {
    return print(await run());
  } catch (error) {
    if (!(error instanceof EntityGeneratorError)) throw error;
    return `throws ${error.code} at ${error.path}`;
  } finally {
    undo();
  }
}

/** Declares a test for each case, against its entry `name => outcome` in `released/values/<topic>.txt`. */
export function testAgainstRecordings(topic: string, cases: Cases): void {
  const text = readFileSync(path.join(__dirname, '../released/values', `${topic}.txt`), 'utf8');
  const entries = text.trimEnd().split(/\n(?![ \]}])/);
  const names = entries.map((entry) => entry.split(' => ')[0]);

  describe(topic, () => {
    test('has one recording for each case, and no other', () => {
      expect([...names].sort()).toEqual(Object.keys(cases).sort());
    });

    for (const [name, run] of Object.entries(cases)) {
      test(name, async () => {
        const entry = `${name} => ${await outcomeOf(run)}`;
        if (!names.includes(name)) throw new Error(`No recording. This build gives:\n${entry}`);
        expect(entry).toBe(entries[names.indexOf(name)]);
      });
    }
  });
}
