import { countOf, withCommas } from '../core/errors/show';
import type { SeedProgress } from '../db/stores/batch-store';

export interface ProgressOutput {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

const BAR_WIDTH = 20;
const CLEAR_LINE = '\r\x1b[K';
const [BAR_INTERVAL, LINE_INTERVAL] = [100, 5000];

/** A bar on a terminal. Elsewhere, a line when a table is done, and now and then before that. */
export class ProgressDisplay {
  private readonly done: Map<string, number> = new Map<string, number>();
  private readonly totals: Map<string, number>;
  private readonly start: number;
  private shownAt: number;

  constructor(
    private readonly output: ProgressOutput,
    planned: Iterable<readonly [string, number]>,
    private readonly clock: () => number = Date.now,
  ) {
    this.totals = new Map(planned);
    this.start = clock();
    this.shownAt = output.isTTY ? -Infinity : this.start;
  }

  show({ table, inserted, total }: SeedProgress): void {
    const { output } = this;
    const now = this.clock();
    this.done.set(table, inserted);
    this.totals.set(table, total);
    const isDue = now - this.shownAt >= (output.isTTY ? BAR_INTERVAL : LINE_INTERVAL);
    if (!isDue && (output.isTTY || inserted < total)) return;
    this.shownAt = now;
    const name = printable(table);
    if (!output.isTTY)
      return void output.write(`${name}: ${withCommas(inserted)} of ${countOf(total, 'row')}\n`);
    const [done, all] = [sum(this.done), sum(this.totals)];
    const rate = (1000 * done) / Math.max(1, now - this.start);
    const bar = '#'.repeat(Math.round((BAR_WIDTH * done) / all)).padEnd(BAR_WIDTH, '-');
    const line = `[${bar}] ${withCommas(Math.round(rate))} rows/s, ${duration((all - done) / rate)} left, ${name}`;
    output.write(CLEAR_LINE + line.slice(0, (output.columns || Infinity) - 1));
  }

  clear(): void {
    if (this.output.isTTY) this.output.write(CLEAR_LINE);
  }
}

/** A name may hold characters that a terminal would obey. */
export function printable(name: string): string {
  return name.replace(/\p{Cc}/gu, '?');
}

function sum(counts: ReadonlyMap<string, number>): number {
  return [...counts.values()].reduce((all, each) => all + each, 0);
}

function duration(seconds: number): string {
  const whole = Math.ceil(seconds);
  return whole < 60 ? `${whole} s` : `${Math.floor(whole / 60)} min ${whole % 60} s`;
}
