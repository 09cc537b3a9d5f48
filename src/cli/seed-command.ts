import { createInterface } from 'node:readline/promises';
import { setImmediate } from 'node:timers/promises';
import { invalidArgument } from '../core/errors/errors';
import { countOf, show, withCommas } from '../core/errors/show';
import { globalSettings } from '../core/generate/options/global-settings';
import { checkedLayer, layerOptions } from '../core/generate/options/settings';
import { cached } from '../core/support/cache';
import { adapterFor } from '../db/adapters/find-adapter';
import { inSession } from '../db/adapters/in-session';
import type { TableModel } from '../db/schema/table';
import { seedTables } from '../db/seed-call';
import { countsFor } from '../db/seed-database';
import type { SeedProgress } from '../db/stores/batch-store';
import type { SeedCommand } from './arguments';
import { connect, withinSchema } from './connect';
import { printable, ProgressDisplay } from './progress';
import { RehearsedStatements } from './rehearsed-statements';

const INTERRUPTED = 130;

export async function runSeed(command: SeedCommand): Promise<void> {
  const { url, options, wanted, isDryRun } = command;
  const settings = layerOptions(globalSettings(), checkedLayer(options));
  if (needsConfirmation(command)) await confirm(url.description);
  const connection = await connect(url);
  const rehearsed = new Map<TableModel, RehearsedStatements>();
  let progress: ProgressDisplay | undefined;
  let isCommitting = false;
  process.on('SIGINT', () => {
    if (isCommitting) return;
    progress?.clear();
    process.stderr.write('Interrupted. Nothing was written.\n');
    connection.close();
    process.exit(INTERRUPTED);
  });
  try {
    const [{ written, dropped }, asked] = await inSession(
      withinSchema(adapterFor(connection.client), url.schema),
      'seed',
      async (session) => {
        const { tables, isUpperBound } = countsFor(session, wanted);
        if (!isDryRun)
          progress = new ProgressDisplay(
            process.stderr,
            [...tables].map(([{ name }, count]) => [name, count]),
          );
        // With a synchronous driver, a signal is only seen in such a pause.
        const report = (step: SeedProgress): Promise<void> => (progress?.show(step), setImmediate());
        const statementsOf = (table: TableModel): RehearsedStatements =>
          cached(rehearsed, table, () => new RehearsedStatements(table, session));
        const counts = await seedTables(session, tables, {
          settings,
          isUpperBound,
          report,
          ...(isDryRun && { statementsOf }),
        });
        await setImmediate();
        isCommitting = true;
        return [counts, tables] as const;
      },
    );
    progress?.clear();
    process.stdout.write(summary(command, written, dropped, asked, rehearsed));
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

function summary(
  { url, options, isDryRun }: SeedCommand,
  written: ReadonlyMap<TableModel, number>,
  dropped: ReadonlySet<TableModel>,
  asked: ReadonlyMap<TableModel, number>,
  rehearsed: ReadonlyMap<TableModel, RehearsedStatements>,
): string {
  const counts = [...new Set([...written.keys(), ...asked.keys()])].map(
    (table) => [table, written.get(table) ?? 0] as const,
  );
  const total = counts.reduce((sum, [, count]) => sum + count, 0);
  const width = Math.max(...counts.map(([{ name }]) => name.length));
  const lines = counts.flatMap(([table, count]) => {
    const isShort = count < (asked.get(table) ?? 0);
    const why = dropped.has(table)
      ? 'a trigger dropped the others'
      : isShort && 'its unique values allow no more';
    const sample = Object.entries(rehearsed.get(table)?.sample ?? {}).filter(
      ([, value]) => value !== undefined,
    );
    return [
      `${table.name.padEnd(width)}  ${withCommas(count).padStart(withCommas(total).length)}${why ? `  (${why})` : ''}`,
      ...sample.map(([name, value]) => `    ${name}: ${show(value)}`),
    ];
  });
  const rows = `${countOf(total, 'row')} to ${countOf(written.size, 'table')} of ${url.description}`;
  const ending = isDryRun ? `Nothing was written. A run would add ${rows}.` : `Added ${rows}.`;
  return `${[...lines, '', ending, `To get the same values again, add --seed ${options.seed}.`].map(printable).join('\n')}\n`;
}
