import { cached } from '../../support/cache';
import type { JointAutomaton } from '../automaton/joint-automaton';
import type { State } from '../automaton/move';
import type { RemainingLength } from '../automaton/step';
import type { Kind } from '../chars/char-kind';
import { contains } from '../chars/char-set';
import type { LengthRange } from '../text-space';
import { type Survey, survey } from './survey';

/** No longer string is searched for. */
const MAX_TEXT_LENGTH = 1_000_000;

// Beyond these, a survey is likely to cost less than the dead ends it rules out.
const LONG_SEARCH = 128;
const MANY_MISSES = 24;
const DEAD: RemainingLength = { least: Infinity, most: -1 };

interface Junction {
  readonly state: State;
  successors?: readonly Junction[];
  /** By remaining length. */
  readonly finishes: Map<number, boolean>;
}

/** Which lengths lead to a match, using only characters up to one kind. */
export class Paths {
  private readonly junctions = new Map<State, Junction>();
  private surveyed = false;
  private survey: Survey | undefined;

  constructor(
    readonly automaton: JointAutomaton,
    readonly start: State,
    readonly limit: Kind,
  ) {}

  /** Whether exactly `length` more characters can complete a match. */
  canFinish(state: State, length: number): boolean {
    if (length > LONG_SEARCH) this.takeSurvey();
    const first = this.junction(state);
    const known = this.known(first, length);
    if (known !== undefined) return known;
    if (length > MAX_TEXT_LENGTH) this.automaton.effort.spend(Infinity);

    const path = [first];
    const tried = [0];
    while (path.length > 0) {
      this.automaton.effort.spend(2);
      const depth = path.length - 1;
      const next = this.successors(path[depth]!)[tried[depth]!++];
      if (!next) {
        path.pop()!.finishes.set(length - depth, false);
        tried.pop();
        continue;
      }
      const finishes = this.known(next, length - depth - 1);
      if (finishes) {
        path.forEach((junction, i) => junction.finishes.set(length - i, true));
        return true;
      }
      if (finishes === undefined) {
        path.push(next);
        tried.push(0);
      }
    }
    return false;
  }

  /** The least length in the range that completes a match. */
  firstLength(state: State, { min, max }: LengthRange): number | undefined {
    for (let length = min, misses = 0; ; length++, misses++) {
      if (misses === MANY_MISSES) this.takeSurvey();
      const { least, most } = this.bounds(state);
      if (length < least) length = least;
      if (length > max || length > most) return undefined;
      if (this.canFinish(state, length)) return length;
      this.automaton.effort.spend(1);
    }
  }

  /** The greatest length of a member in the range, or -1. An upper bound if the search cannot settle it. */
  lastLength({ min, max }: LengthRange): number {
    this.takeSurvey();
    let length = Math.min(max, this.bounds(this.start).most);
    if (length > MAX_TEXT_LENGTH || length >= (this.survey?.everyLengthFrom ?? Infinity)) return length;
    this.automaton.effort.attempt(() => {
      while (length >= min && !this.canFinish(this.start, length)) length--;
    });
    return length >= min ? length : -1;
  }

  private known({ state, finishes }: Junction, length: number): boolean | undefined {
    if (length === 0) return state.accepting;
    const { least, most } = this.bounds(state);
    return length < least || length > most || !contains(state.lengths, length) ? false : finishes.get(length);
  }

  private bounds(state: State): RemainingLength {
    return this.survey ? (this.survey.bounds.get(state) ?? DEAD) : state;
  }

  private junction(state: State): Junction {
    return cached(this.junctions, state, () => ({ state, successors: undefined, finishes: new Map() }));
  }

  private successors(junction: Junction): readonly Junction[] {
    if (!junction.successors) {
      const moves = this.automaton.moves(junction.state).filter((move) => move.isWithin(this.limit));
      junction.successors = [...new Set(moves.map(({ next }) => this.junction(next)))];
    }
    return junction.successors;
  }

  private takeSurvey(): void {
    if (this.surveyed) return;
    this.surveyed = true;
    const successors = (from: State): State[] =>
      this.successors(this.junction(from)).map(({ state }) => state);
    this.survey = this.automaton.effort.attempt(() => survey(this.start, successors));
  }
}
