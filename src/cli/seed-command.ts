import { createInterface } from 'node:readline/promises';
import { setImmediate } from 'node:timers/promises';
import { invalidArgument } from '../core/errors/errors';
import { globalSettings } from '../core/generate/options/global-settings';
import { checkedLayer, layerOptions } from '../core/generate/options/settings';
import { adapterFor } from '../db/adapters/find-adapter';
import { howToGiveColumns, inSession } from '../db/adapters/in-session';
import { seedTables } from '../db/seed-call';
import { planSeeding } from '../db/seed-plan';
import type { SeedCommand } from './arguments';
import { connect, withinSchema } from './connect';
import { showingWaits } from './lock-waits';
import { printable, ProgressDisplay } from './progress';
import { summary } from './summary';
import { exitOnInterrupt } from './supervise';

export async function runSeed(command: SeedCommand): Promise<void> {
  const { url, options, wanted, isDryRun, keepsGoing } = command;
  const settings = layerOptions(globalSettings(), checkedLayer(options));
  if (needsConfirmation(command)) await confirm(url.description);
  let progress: ProgressDisplay | undefined;
  const tell = (text: string): void => {
    progress?.clear();
    process.stderr.write(`${printable(text)}\n`);
  };
  const connection = await connect(url, tell);
  const beforeCommit = exitOnInterrupt(() => connection.close());
  const skipped = new Map<string, Error>();
  try {
    const adapter = showingWaits(withinSchema(adapterFor(connection.client), url.schema), url, tell);
    const [store, asked] = await inSession({ ...adapter, howToGive }, 'seed', async (session) => {
      const { tables, plan } = await planSeeding(session, wanted, settings, options);
      const planned = [...tables].map(([{ name }, count]) => [name, count] as const);
      if (!isDryRun) progress = new ProgressDisplay(process.stderr, planned);
      const filled = await seedTables(session, tables, {
        ...plan,
        isDryRun,
        checksDeferred: true,
        // With a synchronous driver, a signal is only seen in such a pause.
        report: (step) => (progress?.show(step), setImmediate()),
        onSkip: keepsGoing ? ({ table, error }) => skipped.set(table, error) : undefined,
        howToSkip: (names) => `add --exclude ${shellWord(names.join())} or --keep-going to the command`,
      });
      await setImmediate();
      if (!isDryRun) await beforeCommit();
      return [filled, tables] as const;
    });
    progress?.clear();
    process.stdout.write(summary(command, store, asked, skipped));
  } finally {
    progress?.clear();
    await connection.close();
  }
}

export function needsConfirmation({ url, isConfirmed, isDryRun }: SeedCommand): boolean {
  return !url.isLocal && !isConfirmed && !isDryRun;
}

async function confirm(database: string): Promise<void> {
  const refusal = invalidArgument(
    `Nothing was written, since ${database} is not on this machine.\nAdd --yes to seed it.`,
  );
  if (!process.stdin.isTTY) throw refusal;
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal
    .question(`${database} is not on this machine. Add rows to it? [y/N] `)
    .catch(() => '');
  terminal.close();
  if (!/^y(es)?$/i.test(answer.trim())) throw refusal;
}

/** The command takes no values, so its users are shown the call that does. */
function howToGive(_: unknown, table: string, values: string): string {
  return `a script that calls ${howToGiveColumns('seed', table, values)}`;
}

/** Quotes a text that is to be pasted into a shell, if it needs that. */
function shellWord(text: string): string {
  return /^[\w.,-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
