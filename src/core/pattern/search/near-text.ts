import type { State } from '../automaton/move';
import { Kind } from '../chars/char-kind';
import type { Paths } from './paths';
import { plainEnding, plainMoves } from './plain-text';
import type { SearchGraph } from './search-graph';

/** Less of the hint than this would not be recognised after a lead-in. */
const RECOGNISABLE = 3;
const MAX_LEAD_INS = 300;
/** How far past the shortest possible ending one is looked for. */
const ENDING_SLACK = 20;

/** The beginning of a member. */
interface Prefix {
  readonly text: string;
  readonly length: number;
  readonly state: State;
}

/** The hint as it is, in lower case, capitalised and in upper case. */
export function casesOf(hint: string): string[] {
  return [hint, hint.toLowerCase(), hint.charAt(0).toUpperCase() + hint.slice(1), hint.toUpperCase()];
}

/** A non-empty member that holds as much of the beginning of `hint` as any can. */
export function nearText(graph: SearchGraph, hint: string): string | undefined {
  const ordinary = graph.ordinaryPaths(Kind.punctuation);
  return ordinary && new HintFitter(graph, ordinary.paths, ordinary.length).fit([...hint]);
}

class HintFitter {
  constructor(
    private readonly graph: SearchGraph,
    private readonly paths: Paths,
    private readonly shortest: number,
  ) {}

  fit(hint: readonly string[]): string {
    let best: Prefix = { text: '', length: 0, state: this.graph.start };
    let mostKept = 0;
    for (const leadIn of this.leadIns(best)) {
      const { draft, whole } = this.append(leadIn, hint);
      const kept = draft.length - leadIn.length;
      const needed = leadIn.length === 0 ? 1 : Math.min(RECOGNISABLE, hint.length);
      if (kept > mostKept && kept >= needed) [best, mostKept] = [draft, kept];
      if (whole && best === draft) break;
    }
    return best.text + plainEnding(this.graph, this.paths, best.state, this.endingLength(best)!);
  }

  /** The shortest and plainest text that reaches each state, nearest first. */
  private *leadIns(empty: Prefix): Generator<Prefix> {
    const drafts = new Map([[empty.state, empty]]);
    for (const draft of drafts.values()) {
      yield draft;
      if (draft.length >= this.graph.range.max) continue;
      for (const { char, next } of plainMoves(this.graph, draft.state, this.paths.limit)) {
        if (drafts.has(next) || drafts.size === MAX_LEAD_INS) continue;
        drafts.set(next, { text: draft.text + char, length: draft.length + 1, state: next });
      }
    }
  }

  /** Stops at the first letter that fits in neither case. Other characters that do not fit are dropped. */
  private append(leadIn: Prefix, hint: readonly string[]): { draft: Prefix; whole: boolean } {
    let draft = leadIn;
    for (const char of hint) {
      const longer =
        this.extend(draft, char) ??
        this.extend(draft, char.toLowerCase()) ??
        this.extend(draft, char.toUpperCase());
      if (longer) draft = longer;
      else if (/\p{L}/u.test(char)) return { draft, whole: false };
    }
    return { draft, whole: true };
  }

  private extend(draft: Prefix, char: string): Prefix | undefined {
    this.graph.effort.spend(1);
    const code = char.codePointAt(0)!;
    // A change of case can turn one character into two.
    if (String.fromCodePoint(code) !== char) return undefined;
    const state = this.graph.after(draft.state, code);
    const longer = state && { text: draft.text + char, length: draft.length + 1, state };
    return longer && this.endingLength(longer) !== undefined ? longer : undefined;
  }

  private endingLength({ state, length }: Prefix): number | undefined {
    const { range } = this.graph;
    const min = Math.max(Math.max(range.min, 1) - length, 0);
    const max = Math.min(range.max - length, Math.max(this.shortest, state.least) + ENDING_SLACK);
    return this.paths.firstLength(state, { min, max });
  }
}
