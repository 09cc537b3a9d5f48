import { countOf, listOf, show, withCommas } from '../core/errors/show';
import { groupBy } from '../core/support/group-by';
import { findingsOf } from '../db/coherence/findings';
import { totalsOf } from '../db/rows/inferred/call-inference';
import type { TableModel } from '../db/schema/table';
import type { SeedPlan } from '../db/seed-call';
import type { BatchStore } from '../db/stores/batch-store';
import { DryRunStore } from '../db/stores/dry-run-store';
import { ScriptStore } from '../db/stores/script-store';
import type { SeedCommand } from './arguments';
import { printable } from './progress';

/** What came of a run. */
export interface RunOutcome {
  readonly store: BatchStore;
  /** The counts that it was given. */
  readonly asked: ReadonlyMap<TableModel, number>;
  readonly plan: SeedPlan;
  /** By table name. */
  readonly skipped: ReadonlyMap<string, Error>;
  /** The tables that could be filled only with nothing inferred. */
  readonly exempt: readonly TableModel[];
}

/** A tenant with fewer rows than this in each table is of little use. */
const FEW_ROWS = 3;

/** What the command prints at its end. */
export function summary(
  { url, options, isDryRun, resets, output }: SeedCommand,
  outcome: RunOutcome,
): string {
  const { store, asked, skipped, plan, exempt } = outcome;
  const { written } = store;
  const wanted = [...asked.keys()].filter((table) => asked.get(table)! > 0 && !skipped.has(table.name));
  const counts = [...new Set([...written.keys(), ...wanted])].map(
    (table) => [table, written.get(table) ?? 0] as const,
  );
  const total = counts.reduce((sum, [, count]) => sum + count, 0);
  const width = Math.max(...counts.map(([{ name }]) => name.length));
  const lines = counts.flatMap(([table, count]) => {
    const remark = exempt.includes(table)
      ? 'filled with nothing inferred, since it failed otherwise'
      : remarkOn(table, store, !plan.pers?.has(table) && count < (asked.get(table) ?? 0));
    const sample = store instanceof DryRunStore ? store.samples.get(table) : undefined;
    return [
      `${table.name.padEnd(width)}  ${withCommas(count).padStart(withCommas(total).length)}${remark ? `  (${remark})` : ''}`,
      ...Object.entries(sample ?? {}).flatMap(([name, value]) =>
        value === undefined ? [] : `    ${name}: ${show(value)}`,
      ),
    ];
  });
  const reasons = [...skipped].flatMap(([name, { message }]) => [
    '',
    `${isDryRun ? 'Would skip' : 'Skipped'} ${name}.`,
    ...message.split('\n').map((line) => `  ${line}`),
  ]);
  const filled = counts.filter(([, count]) => count > 0);
  const rows = `${countOf(total, 'row')} to ${countOf(filled.length, 'table')}`;
  const others =
    skipped.size > 0 ? `, and ${isDryRun ? 'skip' : 'skipped'} ${countOf(skipped.size, 'table')}` : '';
  const ending = isDryRun
    ? `Nothing was written. A run would add ${rows} of ${url.description}${others}.`
    : output === undefined
      ? `${resets ? 'Deleted the old rows, and added' : 'Added'} ${rows} of ${url.description}${others}.`
      : `Wrote ${output}, which adds ${rows}${others}. The database is as it was.`;
  const now = options.now ? ` --now ${options.now.toISOString().replace('T00:00:00.000Z', '')}` : '';
  const again = `To get the same values again, add --seed ${options.seed}${now}.`;
  const all = [
    ...lines,
    ...reasons,
    ...(isDryRun ? inferred(outcome) : []),
    '',
    ending,
    ...tenantHint(outcome),
    again,
  ];
  return `${all.map(printable).join('\n')}\n`;
}

function inferred({ plan: { inferring = {} }, store, exempt }: RunOutcome): string[] {
  const tables = [...store.written.keys()].filter((each) => !exempt.includes(each));
  const findings = inferring.inference ? findingsOf(inferring.inference, tables, totalsOf(inferring)) : [];
  if (findings.length === 0) return [];
  return [
    ...[...groupBy(findings, ({ kind }) => kind)].flatMap(([kind, all]) => [
      '',
      `${kind}:`,
      ...all.map(({ text }) => `  ${text}`),
    ]),
    '',
    'To correct a guess, set tenant, references or overrides in a config file. With infer: false, nothing is guessed.',
  ];
}

function tenantHint({ plan, store: { written } }: RunOutcome): string[] {
  const tenant = plan.inferring?.inference?.scopes.tenant;
  const count = (tenant && plan.isUpperBound?.(tenant) && written.get(tenant)) || 0;
  return count > 10 && Math.max(...written.values()) < FEW_ROWS * count
    ? [
        `The rows are spread over ${count} tenants. For fewer and fuller ones, add ${tenant!.name}=5 --rows ${count}.`,
      ]
    : [];
}

function remarkOn(table: TableModel, store: BatchStore, isShort: boolean): string | undefined {
  if (store.dropped.has(table)) return 'a trigger dropped the others';
  if (isShort) return 'its unique values allow no more';
  if (store instanceof ScriptStore && store.batching.effects.hasTriggers(table))
    return 'its triggers will run when the file is loaded';
  if (!(store instanceof DryRunStore)) return undefined;
  const { triggers, rowSecurity } = store.batching.effects.of(table);
  const unknown = [
    ...(triggers.length > 0 ? ['its triggers'] : []),
    ...(rowSecurity ? ['its row-level security'] : []),
  ];
  return unknown.length > 0 ? `subject to ${listOf(unknown)}, which a dry run cannot try` : undefined;
}
