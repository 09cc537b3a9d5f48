import { textLength } from '../support/text-length';
import type { PatternTest } from './automaton/joint-automaton';
import { PatternAutomaton } from './automaton/pattern-automaton';
import { matchesText, type Repair, repairText } from './backtrack/match-text';
import { Effort, SEARCH_STEPS } from './effort';
import type { ParsedPattern } from './syntax/parse-pattern';
import { isWithin, type LengthRange } from './text-space';

const REPAIRS: readonly Repair[] = ['copy', 'group', 'resized-copy'];

/** Decides whether a string passes all the tests. One that takes too many steps to decide does not. */
export class Membership {
  /** The steps spent on backtracking. */
  readonly effort = new Effort();
  private readonly matchers: readonly PatternMatcher[];

  constructor(
    private readonly tests: readonly PatternTest[],
    private readonly range: LengthRange,
  ) {
    this.matchers = tests.map(({ pattern, forbidden }) => new PatternMatcher(pattern, forbidden));
  }

  has(text: string): boolean {
    if (!isWithin(textLength(text), this.range)) return false;
    return this.matchers.every((each) => each.matches(text, this.effort) === !each.forbidden);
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
}

/** Matches one pattern: by its automaton where that is exact, and otherwise by bounded backtracking. */
export class PatternMatcher {
  private building = new Effort();
  private automaton: PatternAutomaton | undefined;

  constructor(
    private readonly pattern: ParsedPattern,
    readonly forbidden: boolean,
  ) {}

  /** Undefined if finding out takes too many steps. `effort` counts those of backtracking. */
  matches(text: string, effort: Effort): boolean | undefined {
    const { pattern, forbidden } = this;
    // An automaton grows with each new text, so a large one is let go.
    if (this.building.total > SEARCH_STEPS) [this.building, this.automaton] = [new Effort(), undefined];
    const byAutomaton = (): boolean => {
      const automaton = (this.automaton ??= new PatternAutomaton(pattern, forbidden, this.building));
      return automaton.read(automaton.start, text).demand.metAtEnd;
    };
    const verdict = pattern.regular ? this.building.attempt(byAutomaton) : undefined;
    return verdict ?? matchesText(pattern, text, effort);
  }
}
