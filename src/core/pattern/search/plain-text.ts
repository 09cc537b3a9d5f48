import { cached } from '../../support/cache';
import type { State } from '../automaton/move';
import { Kind, KINDS } from '../chars/char-kind';
import { contains } from '../chars/char-set';
import type { Paths } from './paths';
import type { Branch, SearchGraph } from './search-graph';

const PADDING = 'x';
const PREFERRED_KINDS: readonly Kind[] = [Kind.lower, Kind.upper, Kind.digit, ...KINDS.slice(Kind.script)];

export interface PlainMove {
  readonly char: string;
  readonly next: State;
}

/** A character for each way on from `state`, plainest first: x, a-z, A-Z, 1-9, 0, then kind by kind. */
export function plainMoves(graph: SearchGraph, state: State, limit: Kind): PlainMove[] {
  return PREFERRED_KINDS.filter((kind) => kind <= limit).flatMap((kind) =>
    graph
      .branches(state, kind)
      .map((branch) => ({ char: plainestChar(branch), next: branch.next }))
      .sort((a, b) => rank(a.char) - rank(b.char)),
  );
}

/** The plainest `length` characters that complete a match. There must be some. */
export function plainEnding(graph: SearchGraph, paths: Paths, from: State, length: number): string {
  const movesByState = new Map<State, PlainMove[]>();
  let text = '';
  for (let state = from, left = length - 1; left >= 0; left--) {
    const moves = cached(movesByState, state, () => plainMoves(graph, state, paths.limit));
    const move = moves.find(({ next }) => paths.canFinish(next, left))!;
    text += move.char;
    state = move.next;
  }
  return text;
}

/** The plainest member of exactly this length. */
export function plainText(graph: SearchGraph, length: number): string | undefined {
  const found = graph.pathsWithin({ min: length, max: length }, Kind.punctuation);
  return found && plainEnding(graph, found.paths, graph.start, length);
}

function plainestChar({ pool, kind }: Branch): string {
  if (kind === Kind.lower && contains(pool.set, PADDING.charCodeAt(0))) return PADDING;
  return pool.at(pool.size > 1 && pool.at(0) === '0' ? 1 : 0);
}

function rank(char: string): number {
  if (char === PADDING) return -1;
  return char === '0' ? '9'.charCodeAt(0) + 1 : char.codePointAt(0)!;
}
