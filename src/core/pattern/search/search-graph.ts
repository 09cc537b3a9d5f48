import { cached } from '../../support/cache';
import type { JointAutomaton } from '../automaton/joint-automaton';
import type { State } from '../automaton/move';
import { Kind, KINDS } from '../chars/char-kind';
import { CharPool } from '../chars/char-pool';
import { type CharSet, contains, unionOf } from '../chars/char-set';
import type { Effort } from '../effort';
import type { LengthRange } from '../text-space';
import { Paths } from './paths';

/** How much longer a string may be for the sake of more ordinary characters. */
const DETOUR = 64;

/** The characters of one kind that lead to one state. */
export interface Branch {
  readonly pool: CharPool;
  readonly kind: Kind;
  readonly next: State;
}

/** An automaton and a length range, with the look-ups that every way of making strings shares. */
export class SearchGraph {
  readonly effort: Effort;
  private readonly pathsByLimit: Paths[] = [];
  private readonly branchesByState = new Map<State, (readonly Branch[])[]>();
  private readonly pools = new Map<string, CharPool>();

  constructor(
    private readonly automaton: JointAutomaton,
    readonly start: State,
    readonly range: LengthRange,
  ) {
    this.effort = automaton.effort;
  }

  paths(limit: Kind): Paths {
    return (this.pathsByLimit[limit] ??= new Paths(this.automaton, this.start, limit));
  }

  /** The most ordinary paths, from `lowest` up, to a non-empty member, and the least length they reach. */
  ordinaryPaths(lowest: Kind): { paths: Paths; length: number } | undefined {
    const { min, max } = this.range;
    const shortest = this.paths(Kind.any).firstLength(this.start, { min: Math.max(min, 1), max });
    if (shortest === undefined) return undefined;
    return this.pathsWithin({ min: shortest, max: Math.min(max, shortest + DETOUR) }, lowest);
  }

  pathsWithin(lengths: LengthRange, lowest: Kind): { paths: Paths; length: number } | undefined {
    for (const limit of KINDS.slice(lowest)) {
      const paths = this.paths(limit);
      const length = paths.firstLength(this.start, lengths);
      if (length !== undefined) return { paths, length };
    }
    return undefined;
  }

  after(state: State, char: number): State | undefined {
    return this.automaton.moves(state).find(({ letter }) => !letter.suffix && contains(letter.set, char))
      ?.next;
  }

  /** In order of their first characters. */
  branches(state: State, kind: Kind): readonly Branch[] {
    const byKind = cached(this.branchesByState, state, () => []);
    return (byKind[kind] ??= this.findBranches(state, kind));
  }

  private findBranches(state: State, kind: Kind): Branch[] {
    const groups: { next: State; suffix: string; sets: CharSet[] }[] = [];
    for (const move of this.automaton.moves(state)) {
      const { letter, next } = move;
      const set = move.chars(kind);
      if (set.length === 0) continue;
      const group = groups.find((other) => other.next === next && other.suffix === letter.suffix);
      if (group) group.sets.push(set);
      else groups.push({ next, suffix: letter.suffix, sets: [set] });
    }
    return groups
      .map(({ next, suffix, sets }) => ({ pool: this.pool(sets, suffix), kind, next }))
      .sort((a, b) => a.pool.set[0]! - b.pool.set[0]!);
  }

  private pool(sets: readonly CharSet[], suffix: string): CharPool {
    // The sets never overlap, so their first characters identify them.
    const key = suffix + sets.map((set) => set[0]).join();
    return cached(this.pools, key, () => new CharPool(unionOf(sets), suffix));
  }
}
