import { basename, relative, sep } from 'node:path';
import { afterAll, expect, jest } from '@jest/globals';
import type { Scope } from '../../core/random/seed';
import { circusHandlers, circusState } from './circus';
import { reportFailures } from './report-failures';
import { type ExpectState, newScope, ScopeTracker } from './scope-tracker';

/** Where the library looks for a function that gives the current scope. It outlives `jest.resetModules`. */
const HOOK: unique symbol = Symbol.for('entity-generator.replay.v1');

/** Tells the library that an unread type argument is not for want of the preset. */
const JEST_MARK: unique symbol = Symbol.for('entity-generator.jest-set-up');

/** Makes chosen seeds follow Jest's, for one test file. */
export function installReplay(): void {
  Object.assign(globalThis, { [JEST_MARK]: true });
  const host = globalThis as { [HOOK]?: () => Scope };
  if (host[HOOK] || typeof jest.getSeed !== 'function') return;

  const expectState = (): ExpectState => expect.getState();
  const { testPath = '', snapshotState } = expectState();
  const from = (directory: string): string => relative(directory, testPath).replaceAll(sep, '/');
  const replay = { seed: jest.getSeed(), file: from(process.cwd()) };
  // Nothing of the machine or the working directory, so that a failure in CI replays anywhere.
  const name = snapshotState?._rootDir ? from(snapshotState._rootDir) : basename(testPath);
  const file = newScope('definition', replay.seed, name);

  const [handlers, state] = [circusHandlers(), circusState()];
  if (handlers && state) {
    const tracker = new ScopeTracker(file, state.rootDescribeBlock, expectState);
    host[HOOK] = () => tracker.current();
    handlers.push((event) => {
      if (event.name === 'run_finish') reportFailures(state, replay, (test) => tracker.behind(test));
      else tracker.handle(event, state);
    });
  } else {
    // With no events to follow, as in Jest 29, the whole file is one scope.
    host[HOOK] = () => file;
    if (state) afterAll(() => reportFailures(state, replay, () => [file]));
  }
}
