import { Kind, KINDS } from '../chars/char-kind';
import { type CharSet, unionOf } from '../chars/char-set';
import type { Letter } from './alphabet';
import type { State } from './joint-automaton';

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
