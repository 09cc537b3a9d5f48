import type { Repertoire } from '../automaton/alphabet';
import { JointAutomaton, type PatternTest } from '../automaton/joint-automaton';
import { Kind } from '../chars/char-kind';
import { Effort, SEARCH_STEPS } from '../effort';
import { Membership } from '../membership';
import { plainText } from '../search/plain-text';
import { SearchGraph } from '../search/search-graph';
import type { LengthRange, TextSpace } from '../text-space';
import { ListedSpace } from './listed-space';
import { MendedSpace } from './mended-space';
import { RegularSpace } from './regular-space';

/** Up to this many candidates are simply all checked. */
const MAX_LISTED = 2048;

type SearchResult<Space = TextSpace> = Space | 'empty' | 'too-hard';

/** The strings of one repertoire that pass the tests within the range. */
export function findSpace(
  tests: readonly PatternTest[],
  range: LengthRange,
  repertoire: Repertoire,
): SearchResult {
  const membership = new Membership(tests, range);
  const candidates = findRegularSpace(tests, range, repertoire, membership);
  if (typeof candidates === 'string' || tests.every(({ pattern }) => pattern.regular)) return candidates;

  const members = listMembers(candidates, membership);
  if (members) return members.length > 0 ? new ListedSpace(members, candidates, membership) : 'empty';
  const mended = new MendedSpace(candidates, membership);
  return mended.isInhabited() ? mended : 'too-hard';
}

function findRegularSpace(
  tests: readonly PatternTest[],
  range: LengthRange,
  repertoire: Repertoire,
  membership: Membership,
): SearchResult<RegularSpace> {
  const build = (effort: Effort): SearchGraph | undefined => {
    const automaton = new JointAutomaton(tests, repertoire, effort);
    return automaton.start && new SearchGraph(automaton, automaton.start, range);
  };
  const effort = new Effort();
  const found = effort.attempt(() => {
    const graph = build(effort);
    const shortest = graph?.paths(Kind.any).firstLength(graph.start, range);
    if (!graph || shortest === undefined) return 'empty';
    const witness = effort.attempt(() => plainText(graph, shortest));
    if (witness === undefined) return 'too-hard';
    return new RegularSpace(graph, () => build(new Effort())!, membership, shortest, witness);
  });
  return found ?? 'too-hard';
}

function listMembers(candidates: RegularSpace, membership: Membership): string[] | undefined {
  if (candidates.nth(MAX_LISTED) !== undefined || candidates.size > MAX_LISTED) return undefined;
  const members: string[] = [];
  for (let index = 0; index < candidates.size; index++) {
    const candidate = candidates.nth(index);
    if (candidate === undefined || membership.effort.total > SEARCH_STEPS) return undefined;
    if (membership.has(candidate)) members.push(candidate);
  }
  return members;
}
