import { cached } from '../../support/cache';
import { contains, intersect, unionOf } from '../chars/char-set';
import type { Effort } from '../effort';
import type { ParsedPattern } from '../syntax/parse-pattern';
import {
  alphabetOf,
  HIGH_SURROGATES,
  type Letter,
  LOW_SURROGATES,
  type Repertoire,
  SELECTORS,
} from './alphabet';
import { type Ending, Move, type State } from './move';
import { PatternAutomaton, type PatternState } from './pattern-automaton';
import type { RemainingLength } from './step';

export interface PatternTest {
  readonly pattern: ParsedPattern;
  readonly forbidden: boolean;
}

/** Runs all the tests side by side, one counted character to a move. */
export class JointAutomaton {
  /** Undefined when it is plain from the outset that nothing matches. */
  readonly start: State | undefined;
  private readonly automata: readonly PatternAutomaton[];
  private readonly alphabet: readonly Letter[];
  private readonly states = new Map<string, State>();

  constructor(
    tests: readonly PatternTest[],
    private readonly repertoire: Repertoire,
    readonly effort: Effort,
  ) {
    this.automata = tests.map(({ pattern, forbidden }) => new PatternAutomaton(pattern, forbidden, effort));
    this.alphabet = alphabetOf(
      tests.map(({ pattern }) => pattern),
      repertoire,
    );
    this.start = this.state(
      this.automata.map(({ start }) => start),
      repertoire.selectors ? 'nothing-or-selector' : 'character',
    );
  }

  moves(state: State): readonly Move[] {
    if (state.moves) return state.moves;
    const open = this.alphabet.flatMap((letter) => {
      const next = this.follow(state, letter);
      return next ? [{ letter, next }] : [];
    });
    const besideAscii = open.some(({ letter }) => letter.hasAsciiLetterOrDigit());
    return (state.moves = open.map(({ letter, next }) => new Move(letter, next, besideAscii)));
  }

  private follow({ parts, ending }: State, { set, suffix, example }: Letter): State | undefined {
    const char = set[0]!;
    const isSelector = contains(SELECTORS, char);
    if (isSelector && ending !== 'nothing-or-selector') return undefined;
    if (ending === 'high-surrogate' && contains(LOW_SURROGATES, char)) return undefined;

    this.effort.spend(1 + parts.length);
    const next: PatternState[] = [];
    for (const [i, automaton] of this.automata.entries()) {
      const part = automaton.read(parts[i]!, example);
      if (part.verdict === automaton.forbidden) return undefined;
      next.push(part);
    }
    if (isSelector || suffix) return this.state(next, 'nothing-or-selector');
    return this.state(next, contains(HIGH_SURROGATES, char) ? 'high-surrogate' : 'character');
  }

  private state(parts: readonly PatternState[], ending: Ending): State | undefined {
    const key = ending[0]! + parts.map(({ id }) => id).join();
    const state = cached(this.states, key, () => this.describe(parts, ending));
    return state.lengths.length > 0 ? state : undefined;
  }

  private describe(parts: readonly PatternState[], ending: Ending): State {
    const { astral, selectors } = this.repertoire;
    let lengths: readonly number[] = [0, Infinity];
    let accepting = true;
    for (const [i, { pattern, forbidden }] of this.automata.entries()) {
      const { demand, verdict } = parts[i]!;
      accepting &&= demand.metAtEnd !== forbidden;
      if (verdict === forbidden) lengths = [];
      if (forbidden) continue;
      const unitsPerCharacter = (astral && !pattern.unicode ? 2 : 1) + (selectors ? 1 : 0);
      lengths = intersect(lengths, lengthsOf(demand.threads, unitsPerCharacter));
      this.effort.spend(4 + (demand.threads.length >> 2));
    }
    const [least, most] = [lengths[0] ?? Infinity, (lengths.at(-1) ?? 0) - 1];
    return { parts, ending, accepting, lengths, least, most, moves: undefined };
  }
}

function lengthsOf(threads: readonly RemainingLength[], unitsPerCharacter: number): readonly number[] {
  return unionOf(threads.map(({ least, most }) => [Math.ceil(least / unitsPerCharacter), most + 1]));
}
