export interface Replay {
  readonly seed: number;
  /** From the directory that Jest was started in. */
  readonly file: string;
}

/** Replays every test of the file, in the same order. */
export function fileCommand({ seed, file }: Replay, randomize: boolean = false): string {
  // A bare path is read as a pattern, which `[id].test.ts` would not match.
  const path = /^\w[\w./-]*$/.test(file) ? file : `--runTestsByPath ${quoted(file)}`;
  return `npx jest --seed=${seed}${randomize ? ' --randomize' : ''} ${path}`;
}

export function testCommand(replay: Replay, testName: string): string {
  // A dot stands in for whatever a pattern or some shell would read as syntax. Matching too much does no harm.
  const pattern = testName.replace(/[^\p{L}\p{N} _,:;=/'@#-]|[\u{10000}-\u{10ffff}]/gu, (character) =>
    /\s/.test(character) ? '\\s' : '.'.repeat(character.length),
  );
  return `${fileCommand(replay)} -t "^${pattern}$"`;
}

function quoted(path: string): string {
  return /["$`!\\]/.test(path) ? `'${path.replaceAll("'", "'\\''")}'` : `"${path}"`;
}
