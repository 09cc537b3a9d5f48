import { countOf, listOf, show, withCommas } from '../core/errors/show';
import type { TableModel } from '../db/schema/table';
import type { BatchStore } from '../db/stores/batch-store';
import { DryRunStore } from '../db/stores/dry-run-store';
import type { SeedCommand } from './arguments';
import { printable } from './progress';

/** What the command prints at its end. `asked` has the counts that it was given, and `skipped` is by table name. */
export function summary(
  { url, options, isDryRun }: SeedCommand,
  store: BatchStore,
  asked: ReadonlyMap<TableModel, number>,
  skipped: ReadonlyMap<string, Error>,
): string {
  const { written } = store;
  const wanted = [...asked.keys()].filter((table) => asked.get(table)! > 0 && !skipped.has(table.name));
  const counts = [...new Set([...written.keys(), ...wanted])].map(
    (table) => [table, written.get(table) ?? 0] as const,
  );
  const total = counts.reduce((sum, [, count]) => sum + count, 0);
  const width = Math.max(...counts.map(([{ name }]) => name.length));
  const lines = counts.flatMap(([table, count]) => {
    const remark = remarkOn(table, store, count < (asked.get(table) ?? 0));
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
  const rows = `${countOf(total, 'row')} to ${countOf(filled.length, 'table')} of ${url.description}`;
  const others =
    skipped.size > 0 ? `, and ${isDryRun ? 'skip' : 'skipped'} ${countOf(skipped.size, 'table')}` : '';
  const ending = isDryRun
    ? `Nothing was written. A run would add ${rows}${others}.`
    : `Added ${rows}${others}.`;
  const again = `To get the same values again, add --seed ${options.seed}.`;
  return `${[...lines, ...reasons, '', ending, again].map(printable).join('\n')}\n`;
}

function remarkOn(table: TableModel, store: BatchStore, isShort: boolean): string | undefined {
  if (store.dropped.has(table)) return 'a trigger dropped the others';
  if (isShort) return 'its unique values allow no more';
  if (!(store instanceof DryRunStore)) return undefined;
  const { triggers, rowSecurity } = store.batching.effects.of(table);
  const unknown = [
    ...(triggers.length > 0 ? ['its triggers'] : []),
    ...(rowSecurity ? ['its row-level security'] : []),
  ];
  return unknown.length > 0 ? `subject to ${listOf(unknown)}, which a dry run cannot try` : undefined;
}
