import type { State } from '../automaton/move';
import type { RemainingLength } from '../automaton/step';

const MAX_STATES = 5000;

/** What a look at the whole automaton shows. */
export interface Survey {
  /** Exact bounds for each state from which a match can be reached. The others are absent. */
  readonly bounds: ReadonlyMap<State, RemainingLength>;
  /** There is a member of this length and of every greater one. May be Infinity. */
  readonly everyLengthFrom: number;
}

type Successors = (state: State) => readonly State[];

/** Undefined when the automaton is too large to build whole. */
export function survey(start: State, successors: Successors): Survey | undefined {
  const depths = new Map([[start, 0]]);
  const predecessors = new Map<State, State[]>([[start, []]]);
  for (const [state, depth] of depths) {
    if (depths.size > MAX_STATES) return undefined;
    for (const next of successors(state)) {
      if (!depths.has(next)) {
        depths.set(next, depth + 1);
        predecessors.set(next, []);
      }
      predecessors.get(next)!.push(state);
    }
  }

  const least = new Map([...depths.keys()].filter(({ accepting }) => accepting).map((state) => [state, 0]));
  for (const [state, distance] of least) {
    for (const before of predecessors.get(state)!) if (!least.has(before)) least.set(before, distance + 1);
  }

  const most = longestPaths(least, successors, predecessors);
  const bounds = new Map<State, RemainingLength>();
  let everyLengthFrom = Infinity;
  for (const [state, distance] of least) {
    bounds.set(state, { least: distance, most: most.get(state) ?? Infinity });
    if (successors(state).includes(state)) {
      everyLengthFrom = Math.min(everyLengthFrom, depths.get(state)! + distance);
    }
  }
  return { bounds, everyLengthFrom };
}

/** Works back from the last states. Those that lead to a cycle are never settled, and are left out. */
function longestPaths(
  live: ReadonlyMap<State, unknown>,
  successors: Successors,
  predecessors: ReadonlyMap<State, readonly State[]>,
): Map<State, number> {
  const unsettled = new Map<State, number>();
  const longest = new Map<State, number>();
  for (const state of live.keys()) {
    const count = successors(state).filter((next) => live.has(next)).length;
    unsettled.set(state, count);
    if (count === 0) longest.set(state, 0);
  }
  for (const [state, length] of longest) {
    for (const before of predecessors.get(state)!) {
      const count = unsettled.get(before)! - 1;
      unsettled.set(before, count);
      // States settle in order of length, so the last successor to settle is the longest.
      if (count === 0) longest.set(before, length + 1);
    }
  }
  return longest;
}
