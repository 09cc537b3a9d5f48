import { Kind } from '../chars/char-kind';
import { countUpTo } from '../chars/char-set';
import { capped, Counter, EMPTY_TEXT, NONE, type Tally, unrank } from './tally';
import type { SearchGraph } from './search-graph';

/** Lengths this close to the shortest are used up, kind by kind, before any longer one. */
const ORDINARY_SPREAD = 20;

// Capitals come late because many databases compare without regard to case.
const PRINTABLE = [Kind.digit, Kind.upper, Kind.script, Kind.punctuation, Kind.space];
const UNUSUAL = [Kind.otherLetter, Kind.visible, Kind.any];

/** Numbers the members in blocks of one kind and length, counting a block only when an index reaches it. */
export class Ranking {
  private readonly blocks: Tally[] = [];
  private readonly firstIndexes: number[] = [];
  private readonly plan: Iterator<() => Tally, void>;
  private upcoming: IteratorResult<() => Tally, void>;
  private counted = 0;

  constructor(
    private readonly graph: SearchGraph,
    private readonly shortest: number,
    /** Only indexes below this may be asked for. */
    readonly cap: number,
  ) {
    this.plan = this.planBlocks();
    this.upcoming = this.plan.next();
  }

  /** Infinity beyond the cap. */
  size(): number {
    this.countPast(this.cap);
    return this.counted;
  }

  nth(index: number): string | undefined {
    this.countPast(index);
    if (index >= this.counted) return undefined;
    const block = countUpTo(this.firstIndexes, index) - 1;
    return unrank(this.blocks[block]!, index - this.firstIndexes[block]!);
  }

  private countPast(index: number): void {
    while (this.counted <= index && !this.upcoming.done) {
      this.graph.effort.spend(1);
      const block = this.upcoming.value();
      if (block.count > 0) {
        this.blocks.push(block);
        this.firstIndexes.push(this.counted);
        this.counted = capped(this.counted + block.count, this.cap);
      }
      this.upcoming = this.plan.next();
    }
  }

  /** Yields the counting still to do, since running out of effort in here would leave the generator closed. */
  private *planBlocks(): Generator<() => Tally, void> {
    const { graph } = this;
    const first = Math.max(this.shortest, 1);
    const lastOrdinary = Math.min(graph.range.max, graph.start.most, first + ORDINARY_SPREAD);
    const awaitingLong: Counter[] = [];
    for (const limits of [PRINTABLE, UNUSUAL]) {
      const paths = graph.paths(limits.at(-1)!);
      // One search rules a length out for all the kinds together.
      const block = (counter: Counter, length: number) => (): Tally =>
        paths.canFinish(graph.start, length) ? counter.tally(length) : NONE;
      for (const limit of limits) {
        const counter = new Counter(graph, limit === Kind.digit ? Kind.lower : limit, limit, this.cap);
        for (let length = first; length <= lastOrdinary; length++) yield block(counter, length);
        awaitingLong.push(counter);
      }
      // With no short printable member there may be no long one either, and looking could go on for ever.
      if (limits === PRINTABLE && this.counted === 0) continue;
      const counters = awaitingLong.splice(0);
      const last = paths.lastLength(graph.range);
      for (let length = lastOrdinary + 1; length <= last; length++) {
        for (const counter of counters) yield block(counter, length);
      }
    }
    if (this.shortest === 0) yield () => EMPTY_TEXT;
  }
}
