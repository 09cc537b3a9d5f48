import { Kind, KINDS } from '../chars/char-kind';
import { type CharSet, unionOf } from '../chars/char-set';
import type { Letter } from './alphabet';
import type { PatternState } from './pattern-automaton';
import type { RemainingLength } from './step';

/** One way on from a state. */
export class Move {
  constructor(
    readonly letter: Letter,
    readonly next: State,
    /** Whether an ASCII letter or digit could stand here. Another script is ordinary only where none can. */
    private readonly besideAscii: boolean,
  ) {}

  chars(kind: Kind): CharSet {
    const own = (wanted: Kind): CharSet => this.letter.chars(wanted);
    if (this.besideAscii && kind === Kind.script) return [];
    if (this.besideAscii && kind === Kind.otherLetter) return unionOf([own(Kind.script), own(kind)]);
    return own(kind);
  }

  isWithin(limit: Kind): boolean {
    return limit === Kind.any || KINDS.some((kind) => kind <= limit && this.chars(kind).length > 0);
  }
}

/** Where the text so far has left every pattern. Its bounds are in characters as length constraints count them. */
export interface State extends RemainingLength {
  readonly parts: readonly PatternState[];
  readonly ending: Ending;
  readonly accepting: boolean;
  /** The lengths that may remain, kept as a `CharSet` keeps characters. Its gaps spare searches dead ends. */
  readonly lengths: readonly number[];
  moves?: readonly Move[];
}

/** How the text so far ends, which decides whether the next character would merge into it. */
export type Ending = 'character' | 'high-surrogate' | 'nothing-or-selector';
