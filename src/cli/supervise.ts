import { fork } from 'node:child_process';

// Node handles a signal only between two pieces of work, and a query of SQLite can take any time. So the command runs
// in a second process, which the first can always end.

const MARK = 'ENTITY_GENERATOR_SUPERVISED';
const INTERRUPTED = 130;
/** How long the command has to close its connection, in milliseconds. */
const GRACE = 1500;

export function isSupervised(): boolean {
  return process.env[MARK] !== undefined && process.send !== undefined;
}

/** Runs this script again with the same arguments, and ends it on Ctrl-C. */
export function supervise(script: string): void {
  const child = fork(script, process.argv.slice(2), { env: { ...process.env, [MARK]: '1' } });
  let [isInterrupted, isCommitting] = [false, false];
  child.on('message', () => (isCommitting = true));
  process.on('SIGINT', () => {
    isInterrupted = true;
    child.kill('SIGINT');
    setTimeout(() => child.kill('SIGKILL'), GRACE).unref();
  });
  process.on('SIGTERM', () => child.kill('SIGKILL'));
  child.on('close', (code) => {
    process.exitCode = isInterrupted && code !== 0 ? INTERRUPTED : (code ?? 1);
    if (process.exitCode !== INTERRUPTED) return;
    const outcome = isCommitting
      ? 'The commit had begun, so the rows may have been written'
      : 'Nothing was written';
    process.stderr.write(`${process.stderr.isTTY ? '\r\x1b[K' : ''}Interrupted. ${outcome}.\n`);
  });
}

/** In the command's own process: ends it on Ctrl-C, or if the first process is gone. Gives what to call before the commit. */
export function exitOnInterrupt(close: () => unknown): () => Promise<void> {
  let isCommitting = false;
  const exit = (): void => {
    if (isCommitting) return;
    close();
    process.exit(INTERRUPTED);
  };
  process.on('SIGINT', exit).on('disconnect', exit);
  process.channel?.unref();
  return () => {
    isCommitting = true;
    return new Promise((resolve) =>
      process.connected ? process.send!('commit', () => resolve()) : resolve(),
    );
  };
}
