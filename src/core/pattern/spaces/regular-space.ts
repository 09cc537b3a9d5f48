import type { Chooser } from '../../random/chooser';
import { cached } from '../../support/cache';
import { Kind } from '../chars/char-kind';
import { SEARCH_STEPS } from '../effort';
import type { Membership } from '../membership';
import { casesOf, nearText } from '../search/near-text';
import { plainText } from '../search/plain-text';
import { Ranking } from '../search/ranking';
import { Sampler } from '../search/sampler';
import type { SearchGraph } from '../search/search-graph';
import { isWithin, type TextSpace } from '../text-space';

/** Roughly bounds memory: after this many steps of building, all is dropped and built again on demand. */
const STEPS_KEPT = 3 * SEARCH_STEPS;

const QUICK_COUNT_STEPS = 20_000;
/** Counting only as far as an index needs serves the first members even of a space too intricate to count. */
const COUNTING_CAPS = [2 ** 8, 2 ** 12, 2 ** 16, 2 ** 24, 2 ** 53];

const { isSafeInteger } = Number;

/** The strings that an automaton accepts. Each part is worked out when it is first asked for. */
export class RegularSpace implements TextSpace {
  private ranking: Ranking | undefined;
  private sampler: Sampler | undefined;
  private firstIndexOutOfReach = Infinity;
  private knownSize: number | undefined;
  private knownLongest: number | undefined;
  private readonly nearest = new Map<string, string>();

  constructor(
    private graph: SearchGraph,
    private readonly rebuild: () => SearchGraph,
    private readonly membership: Membership,
    readonly shortest: number,
    /** A member to fall back on when a search runs out of effort. */
    private readonly witness: string,
  ) {}

  get size(): number {
    if (this.knownSize === undefined) {
      // Counting soon passes 2^53 unless members are sparse, and only then is `longest` worth its cost.
      const ranking = new Ranking(this.graph, this.shortest, 2 ** 53);
      const { effort } = this.graph;
      const count = (): number => ranking.size();
      const quickly = effort.attempt(count, QUICK_COUNT_STEPS);
      this.knownSize = quickly ?? (this.longest === Infinity ? undefined : effort.attempt(count)) ?? Infinity;
    }
    return this.knownSize;
  }

  get longest(): number {
    return (this.knownLongest ??= this.graph.paths(Kind.any).lastLength(this.graph.range));
  }

  has(text: string): boolean {
    return this.membership.has(text);
  }

  near(hint: string): string {
    const find = (): string =>
      casesOf(hint).find((text) => text !== '' && this.has(text)) ??
      this.search(() => nearText(this.graph, hint)) ??
      this.witness;
    return cached(this.nearest, hint, find, 1000);
  }

  nth(index: number): string | undefined {
    if (!isSafeInteger(index) || index < 0 || index >= this.firstIndexOutOfReach) return undefined;
    const member = this.search(() => this.rankingFor(index).nth(index));
    if (member === undefined) [this.firstIndexOutOfReach, this.ranking] = [index, undefined];
    return member;
  }

  sample(chooser: Chooser): string {
    return this.search(() => (this.sampler ??= this.ordinarySampler())?.sample(chooser)) ?? this.witness;
  }

  ofLength(length: number): string | undefined {
    if (!isSafeInteger(length) || !isWithin(length, this.graph.range)) return undefined;
    return length === this.shortest ? this.witness : this.search(() => plainText(this.graph, length));
  }

  /** Varied members of one length, for as long as they are asked for and can be found. */
  *samplesOfLength(length: number, chooser: Chooser): Generator<string, void> {
    const { graph } = this;
    const found = graph.effort.attempt(() => graph.pathsWithin({ min: length, max: length }, Kind.space));
    if (!found) return;
    const sampler = new Sampler(graph, found.paths, length);
    for (;;) {
      const text = graph.effort.attempt(() => sampler.sampleOfLength(length, chooser));
      if (text === undefined) return;
      yield text;
    }
  }

  /** The least length of a member that is at least `min`. */
  lengthFrom(min: number): number | undefined {
    const { max } = this.graph.range;
    return this.search(() => this.graph.paths(Kind.any).firstLength(this.graph.start, { min, max }));
  }

  private rankingFor(index: number): Ranking {
    if (this.ranking && index < this.ranking.cap) return this.ranking;
    const cap = COUNTING_CAPS.find((candidate) => index < candidate)!;
    return (this.ranking = new Ranking(this.graph, this.shortest, cap));
  }

  private ordinarySampler(): Sampler | undefined {
    const ordinary = this.graph.ordinaryPaths(Kind.space);
    return ordinary && new Sampler(this.graph, ordinary.paths, ordinary.length);
  }

  private search<T>(find: () => T): T | undefined {
    if (this.graph.effort.total > STEPS_KEPT) {
      this.graph = this.rebuild();
      this.ranking = this.sampler = undefined;
    }
    return this.graph.effort.attempt(find);
  }
}
