import { textLength } from '../../support/text-length';
import type { PatternTest } from './automaton/joint-automaton';
import { PatternAutomaton } from './automaton/pattern-automaton';
import { matchesText, type Repair, repairText } from './backtrack/match-text';
import { Effort, SEARCH_STEPS } from './effort';
import { isWithin, type LengthRange } from './text-space';

const REPAIRS: readonly Repair[] = ['copy', 'group', 'resized-copy'];

/** Decides whether a string passes all the tests. One that takes too many steps to decide does not. */
export class Membership {
  /** The steps spent on backtracking. */
  readonly effort = new Effort();
  private building = new Effort();
  private automata: PatternAutomaton[] = [];

  constructor(
    private readonly tests: readonly PatternTest[],
    private readonly range: LengthRange,
  ) {}

  has(text: string): boolean {
    if (!isWithin(textLength(text), this.range)) return false;
    // Automata grow with each new text, so large ones are let go.
    if (this.building.total > SEARCH_STEPS) [this.building, this.automata] = [new Effort(), []];
    return this.tests.every((test, i) => this.matches(test, i, text) === !test.forbidden);
  }

  /** The text if it is a member, or else a member made by copying between its groups and their references. */
  mend(text: string): string | undefined {
    if (this.has(text)) return text;
    const irregular = this.tests.filter(({ pattern, forbidden }) => !pattern.regular && !forbidden);
    for (const repair of REPAIRS) {
      const mended = irregular.reduce(
        (draft, { pattern }) => repairText(pattern, draft, repair, this.effort),
        text,
      );
      if (mended !== text && this.has(mended)) return mended;
    }
    return undefined;
  }

  private matches({ pattern, forbidden }: PatternTest, index: number, text: string): boolean | undefined {
    const byAutomaton = (): boolean => {
      const automaton = (this.automata[index] ??= new PatternAutomaton(pattern, forbidden, this.building));
      return automaton.read(automaton.start, text).demand.metAtEnd;
    };
    const verdict = pattern.regular ? this.building.attempt(byAutomaton) : undefined;
    return verdict ?? matchesText(pattern, text, this.effort);
  }
}
