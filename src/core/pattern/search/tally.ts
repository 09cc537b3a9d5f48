import { cached } from '../../support/cache';
import type { State } from '../automaton/move';
import { type Kind, KINDS } from '../chars/char-kind';
import type { CharPool } from '../chars/char-pool';
import type { Branch, SearchGraph } from './search-graph';

/** The endings of one length from one state, counted and in order. */
export interface Tally {
  /** Infinity beyond the cap, where counting stops. The order below it does not depend on the cap. */
  count: number;
  readonly parts: { readonly pool: CharPool; readonly rest: Tally }[];
}

interface Pending {
  readonly state: State;
  readonly left: number;
  /** Whether a character of the defining kinds has yet to appear. */
  readonly owed: boolean;
  readonly tally: Tally;
  branch: number;
}

export const NONE: Tally = { count: 0, parts: [] };
export const EMPTY_TEXT: Tally = { count: 1, parts: [] };

export function capped(count: number, cap: number): number {
  return count > cap ? Infinity : count;
}

/** The string at `index` among those that `tally` counts. */
export function unrank(tally: Tally, index: number): string {
  let text = '';
  for (let { parts } = tally, left = index; parts.length > 0;) {
    let part = parts[0]!;
    for (let i = 1; left >= part.pool.size * part.rest.count; i++) {
      left -= part.pool.size * part.rest.count;
      part = parts[i]!;
    }
    const { count } = part.rest;
    const within = left < count ? left : left % count;
    text += part.pool.at(left < count ? 0 : (left - within) / count);
    left = within;
    parts = part.rest.parts;
  }
  return text;
}

/** Counts the members whose least ordinary character is of a kind from `lowest` to `limit`. */
export class Counter {
  private readonly tallies = new Map<State, Map<number, Tally>>();
  private readonly branchesByState = new Map<State, readonly Branch[]>();

  constructor(
    private readonly graph: SearchGraph,
    private readonly lowest: Kind,
    private readonly limit: Kind,
    private readonly cap: number,
  ) {}

  tally(length: number): Tally {
    const stack: Pending[] = [];
    const find = (state: State, left: number, owed: boolean): Tally | undefined => {
      const known = this.known(state, left, owed);
      if (!known) stack.push({ state, left, owed, tally: { count: 0, parts: [] }, branch: 0 });
      return known;
    };
    const root = find(this.graph.start, length, true) ?? stack[0]!.tally;
    while (stack.length > 0) {
      this.graph.effort.spend(1);
      const top = stack[stack.length - 1]!;
      const branch = top.tally.count < Infinity ? this.branches(top.state)[top.branch] : undefined;
      if (!branch) {
        this.talliesOf(top.state).set(top.owed ? -top.left : top.left, top.tally);
        stack.pop();
        continue;
      }
      const rest = find(branch.next, top.left - 1, top.owed && branch.kind < this.lowest);
      if (!rest) continue;
      top.branch++;
      if (rest.count === 0) continue;
      top.tally.parts.push({ pool: branch.pool, rest });
      top.tally.count = capped(top.tally.count + branch.pool.size * rest.count, this.cap);
    }
    return root;
  }

  private known(state: State, left: number, owed: boolean): Tally | undefined {
    if (left === 0) return state.accepting && !owed ? EMPTY_TEXT : NONE;
    const counted = this.talliesOf(state).get(owed ? -left : left);
    return counted ?? (this.graph.paths(this.limit).canFinish(state, left) ? undefined : NONE);
  }

  private talliesOf(state: State): Map<number, Tally> {
    return cached(this.tallies, state, () => new Map<number, Tally>());
  }

  private branches(state: State): readonly Branch[] {
    return cached(this.branchesByState, state, () =>
      KINDS.slice(0, this.limit + 1).flatMap((kind) => this.graph.branches(state, kind)),
    );
  }
}
