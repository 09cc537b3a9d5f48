import type { Circus } from '@jest/types';
import type { Scope } from '../../core/random/seed';
import { fullName, type Test, testsIn } from './circus';
import { fileCommand, type Replay, testCommand } from './replay-command';

const ADVICE = 'To replay its random data:';

/** Adds a command to each failure that had random data behind it. */
export function reportFailures(
  state: Circus.State,
  replay: Replay,
  scopesBehind: (test?: Test) => readonly Scope[],
): void {
  const wholeFile = fileCommand(replay, state.randomize);
  for (const test of testsIn(state.rootDescribeBlock)) {
    // A failed beforeAll leaves its error on skipped tests too.
    if (test.errors.length === 0 || test.status !== 'done') continue;
    const scopes = scopesBehind(test);
    if (!usedRandom(scopes)) continue;
    const hasOwnSeeds = scopes.some(({ kind }) => kind === 'test');
    const lines = [`${ADVICE} ${hasOwnSeeds ? testCommand(replay, fullName(test)) : wholeFile}`];
    if (hasOwnSeeds && scopes.some(({ sharesState }) => sharesState))
      lines.push(`It shares a generator with other tests. If it passes alone, replay them too: ${wholeFile}`);
    test.errors.push(note(lines.join('\n')));
  }
  if (state.unhandledErrors.length > 0 && usedRandom(scopesBehind()))
    state.unhandledErrors.push(note(`${ADVICE} ${wholeFile}`));
}

function usedRandom(scopes: readonly Scope[]): boolean {
  return scopes.some((scope) => scope.usedRandom);
}

/** An entry of its own, because what the test threw may be frozen, shared with other tests, or no error at all. */
function note(text: string): Error {
  return Object.assign(new Error(text), { stack: text });
}
